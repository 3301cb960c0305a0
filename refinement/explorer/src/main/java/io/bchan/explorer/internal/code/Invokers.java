package io.bchan.explorer.internal.code;

import static io.bchan.explorer.internal.code.Synthetics.LINK;
import static io.bchan.explorer.internal.code.Synthetics.OBJECT_TYPE;
import static io.bchan.explorer.internal.code.Synthetics.convert;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Writes the bytecode between ordinary calls and the guest interface Invoker. */
public final class Invokers implements Opcodes {
  /** The static field that holds what a call site calls. */
  public static final String TARGET = "target";

  private static final String INVOKER = Classes.GUEST + "Invoker";
  private static final String INVOKE = "([Ljava/lang/Object;)Ljava/lang/Object;";

  private Invokers() {}

  /** Returns a class of Invoker that calls this method or constructor. */
  public static Klass calling(Classes classes, Method method) {
    String owner = method.owner.name;
    String name = owner + "$$Invoker" + Integer.toHexString(method.stableHash);
    ClassNode node = Synthetics.newClass(name, INVOKER);
    MethodVisitor code = node.visitMethod(ACC_PUBLIC, "invoke", INVOKE, null, null);
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(method.descriptor)));
    Type result = Type.getReturnType(method.descriptor);
    int opcode = method.is(ACC_STATIC) ? INVOKESTATIC : INVOKEVIRTUAL;
    if (method.name.equals("<init>")) {
      opcode = INVOKESPECIAL;
      result = OBJECT_TYPE;
      code.visitTypeInsn(NEW, owner);
      code.visitInsn(DUP);
    } else if (opcode == INVOKEVIRTUAL) {
      wanted.add(0, Type.getObjectType(owner));
    }
    for (int i = 0; i < wanted.size(); i++) {
      code.visitVarInsn(ALOAD, 1);
      code.visitLdcInsn(i);
      code.visitInsn(AALOAD);
      convert(code, OBJECT_TYPE, wanted.get(i));
    }
    code.visitMethodInsn(opcode, owner, method.name, method.descriptor, false);
    if (result.getSort() == Type.VOID) {
      code.visitInsn(ACONST_NULL);
    } else {
      convert(code, result, OBJECT_TYPE);
    }
    code.visitInsn(ARETURN);
    code.visitMaxs(2 * wanted.size() + 5, 2);
    return classes.define(node);
  }

  /** Returns a static method for a call of a method handle, which is its first argument. */
  public static Method ofHandle(Classes classes, Insn insn, String descriptor) {
    return boxing(classes, insn, "(L" + INVOKER + ";" + descriptor.substring(1), true);
  }

  /** Returns a static method for a call site, which calls its class's {@link #TARGET}. */
  public static Method ofSite(Classes classes, Insn insn, String descriptor) {
    return boxing(classes, insn, descriptor, false);
  }

  private static Method boxing(Classes classes, Insn insn, String descriptor, boolean given) {
    ClassNode node = Synthetics.newClass(Synthetics.nameAt(insn));
    MethodVisitor code = node.visitMethod(ACC_STATIC, LINK, descriptor, null, null);
    Type[] parameters = Type.getArgumentTypes(descriptor);
    int first = given ? 1 : 0;
    if (given) {
      code.visitVarInsn(ALOAD, 0);
    } else {
      node.visitField(ACC_STATIC | ACC_FINAL, TARGET, "L" + INVOKER + ";", null, null);
      code.visitFieldInsn(GETSTATIC, node.name, TARGET, "L" + INVOKER + ";");
    }
    int local = boxArguments(code, parameters, first, first);
    code.visitMethodInsn(INVOKEINTERFACE, INVOKER, "invoke", INVOKE, true);
    Type result = Type.getReturnType(descriptor);
    if (result.getSort() != Type.VOID) {
      convert(code, OBJECT_TYPE, result);
    }
    code.visitInsn(result.getOpcode(IRETURN));
    code.visitMaxs(7, local);
    return classes.method(classes.define(node), LINK, descriptor);
  }

  /** Pushes an array of the parameters from {@code first} on, and returns the next free local. */
  static int boxArguments(MethodVisitor code, Type[] parameters, int first, int firstLocal) {
    code.visitLdcInsn(parameters.length - first);
    code.visitTypeInsn(ANEWARRAY, Classes.OBJECT);
    int local = firstLocal;
    for (int i = first; i < parameters.length; local += parameters[i++].getSize()) {
      code.visitInsn(DUP);
      code.visitLdcInsn(i - first);
      code.visitVarInsn(parameters[i].getOpcode(ILOAD), local);
      convert(code, parameters[i], OBJECT_TYPE);
      code.visitInsn(AASTORE);
    }
    return local;
  }
}
