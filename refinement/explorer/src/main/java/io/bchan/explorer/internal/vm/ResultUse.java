package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.code.Klass;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Reads the instructions after a call, to see what becomes of its result. */
final class ResultUse implements Opcodes {
  private ResultUse() {}

  /** Returns whether the number of processors is only compared so as to tell one from more. */
  static boolean asksIfThereIsOne(Insn call) {
    Insn[] code = call.method.body().code;
    int constant = code[call.index + 1].opcode;
    if (!(call.node instanceof MethodInsnNode node && node.name.equals("availableProcessors"))
        || (constant != ICONST_1 && constant != ICONST_2)) {
      return false;
    }
    return switch (code[call.index + 2].opcode) {
      case IF_ICMPEQ, IF_ICMPNE, IF_ICMPGT, IF_ICMPLE -> constant == ICONST_1;
      case IF_ICMPLT, IF_ICMPGE -> constant == ICONST_2;
      default -> false;
    };
  }

  /** Finds the constant, if any, that plain arithmetic makes of a call's result. */
  static @Nullable Field constantMadeOf(Insn call) {
    Insn[] code = call.method.body().code;
    int reach = 0;
    int at = call.index + 1;
    for (; isArithmetic(code[at]); at++) {
      if (code[at].opcode >= IFEQ && code[at].opcode <= GOTO) {
        reach = Math.max(reach, code[at].operand > at ? code[at].operand : code.length);
      }
    }
    Klass owner = call.method.owner;
    Field field =
        code[at].node instanceof FieldInsnNode put
                && put.getOpcode() == PUTSTATIC
                && put.owner.equals(owner.name)
            ? owner.field(put.name)
            : null;
    return field != null && field.isFinal() && reach <= at ? field : null;
  }

  /** Returns whether it has no effect but on the stack, and cannot throw. */
  private static boolean isArithmetic(Insn insn) {
    int op = insn.opcode;
    return (op >= ICONST_M1 && op <= LDC)
        || (op >= IADD && op <= GOTO && op != IINC && !(op >= IDIV && op <= DREM))
        || (insn.node instanceof MethodInsnNode call
            && call.owner.equals("java/lang/Math")
            && call.name.matches("min|max"));
  }
}
