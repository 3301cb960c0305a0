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

/** Notes when a program comes to depend on something that differs from one JVM to the next. */
final class Assumptions {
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
    read.add(field);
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
    seeded.add(type);
  }

  /**
   * Says that the running instruction asks about the machine. If the answer only goes into a
   * constant, that matters once the constant is read. The JDK's concurrent classes tune themselves
   * by it, and promise the same whatever it is.
   */
  void asksTheMachine(Insn call) {
    if (call.method.owner.name.startsWith("java/util/concurrent/")
        && call.method.owner.isTheJdks()) {
      return;
    }
    Field constant = ResultUse.constantMadeOf(call);
    Simplification how =
        ResultUse.asksIfThereIsOne(call) ? Simplification.MANY_PROCESSORS : Simplification.MACHINE;
    if (constant == null || read.contains(constant)) {
      profile.simplify(how);
    } else {
      ofTheMachine.put(constant, how);
    }
  }
}
