package io.bchan.explorer.internal.code;

import static io.bchan.explorer.internal.code.Classes.OBJECT;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Writes out what a switch on patterns links to: a search for the first label that matches. */
final class Switches implements Opcodes {
  private Switches() {}

  static ClassNode classFor(String name, InvokeDynamicInsnNode site) {
    Type selector = Type.getArgumentTypes(site.desc)[0];
    if (selector.getSort() < Type.ARRAY) {
      throw Refusal.unsupported("a switch on patterns of primitives");
    }
    ClassNode node = Synthetics.newClass(name);
    MethodVisitor code = node.visitMethod(ACC_STATIC, Synthetics.LINK, site.desc, null, null);
    Label present = new Label();
    code.visitVarInsn(ALOAD, 0);
    code.visitJumpInsn(IFNONNULL, present);
    answer(code, -1);
    code.visitLabel(present);
    for (int i = 0; i < site.bsmArgs.length; i++) {
      Label next = new Label();
      code.visitVarInsn(ILOAD, 1); // Where to go on, after a guard has failed.
      code.visitLdcInsn(i);
      code.visitJumpInsn(IF_ICMPGT, next);
      test(code, site.bsmArgs[i], site.bsm.getName().equals("enumSwitch") ? selector : null);
      code.visitJumpInsn(IFEQ, next);
      answer(code, i);
      code.visitLabel(next);
    }
    answer(code, site.bsmArgs.length);
    code.visitMaxs(4, 2);
    return node;
  }

  private static void answer(MethodVisitor code, int index) {
    code.visitLdcInsn(index);
    code.visitInsn(IRETURN);
  }

  private static void test(MethodVisitor code, Object label, @Nullable Type enumType) {
    code.visitVarInsn(ALOAD, 0);
    if (label instanceof Type type) {
      code.visitTypeInsn(INSTANCEOF, type.getInternalName());
      return;
    }
    if (label instanceof ConstantDynamic constant) {
      ConstantDynamic owner = (ConstantDynamic) constant.getBootstrapMethodArgument(1);
      String className = owner.getBootstrapMethodArgument(1).toString().replace('.', '/');
      enumConstant(code, Type.getObjectType(className), constant.getBootstrapMethodArgument(2));
    } else if (enumType != null) {
      enumConstant(code, enumType, label);
    } else {
      code.visitLdcInsn(label);
    }
    boolean number = label instanceof Integer;
    code.visitMethodInsn(
        INVOKESTATIC,
        number ? Classes.GUEST + "Replacements" : "java/util/Objects",
        number ? "isNumber" : "equals",
        "(L" + OBJECT + ";" + (number ? "I" : "L" + OBJECT + ";") + ")Z",
        false);
  }

  private static void enumConstant(MethodVisitor code, Type type, Object name) {
    code.visitFieldInsn(GETSTATIC, type.getInternalName(), name.toString(), type.getDescriptor());
  }
}
