package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.memory.Profile;
import io.bchan.explorer.internal.memory.Simplification;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Notes when a program comes to depend on something that differs from one JVM to the next. */
final class Assumptions implements Opcodes {
  private static final String SALTED = "java/util/ImmutableCollections";

  private final Profile profile;
  private final Map<Field, Simplification> ofTheMachine = new HashMap<>();
  private final Set<Klass> seeded = new HashSet<>();
  private final Set<Field> read = new HashSet<>();

  Assumptions(Profile profile) {
    this.profile = profile;
  }

  /** Says that a field is about to be read. Once is enough for each instruction. */
  void reads(Field field) {
    if (!read.contains(field)) {
      profile.growth.announce();
      read.add(field);
    }
    Simplification how = ofTheMachine.get(field);
    if (how != null) {
      profile.simplify(how);
    }
    Klass owner = field.owner();
    if (owner.stage != Klass.Stage.DONE) {
      return;
    }
    if (owner.name.equals(SALTED)) {
      if (field.name().matches("SALT.*|REVERSE")) {
        profile.simplify(Simplification.SET_ORDER);
      }
    } else if (seeded.contains(owner)) {
      profile.simplify(Simplification.SEED);
    }
  }

  /** Says that an initialiser of the JDK's has taken a seed from the clock. */
  void seeds(Klass type) {
    profile.growth.announce();
    seeded.add(type);
  }

  /** Returns whether this is the JDK's own code, and not a stub through which a user calls it. */
  static boolean isTheJdks(Klass caller) {
    return (caller.name.startsWith("java/") || caller.name.startsWith("jdk/"))
        && !caller.name.contains("$$");
  }

  /**
   * Says that the running instruction asks about the machine. If the answer only goes into a
   * constant, that matters once the constant is read. The JDK's concurrent classes tune themselves
   * by it, and promise the same whatever it is.
   */
  void asksTheMachine(Insn call) {
    if (call.method.owner.name.startsWith("java/util/concurrent/")
        && isTheJdks(call.method.owner)) {
      return;
    }
    profile.growth.announce();
    Field constant = constantMadeOf(call);
    Simplification how =
        asksIfThereIsOne(call) ? Simplification.MANY_PROCESSORS : Simplification.MACHINE;
    if (constant == null || read.contains(constant)) {
      profile.simplify(how);
    } else {
      ofTheMachine.put(constant, how);
    }
  }

  /** Returns whether the number of processors is only compared so as to tell one from more. */
  private static boolean asksIfThereIsOne(Insn call) {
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
  private static @Nullable Field constantMadeOf(Insn call) {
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
