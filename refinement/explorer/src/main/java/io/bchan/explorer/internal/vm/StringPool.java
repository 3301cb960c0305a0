package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Fidelity;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Restart;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Mode;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Simplification;

/**
 * The JVM's table of interned strings. The first string of a text to be interned, or to be loaded
 * as a literal, stands for that text from then on. If a thread calls {@code intern}, which one that
 * is depends on the schedule, so the text is <i>timed</i>: it gets a location of its own, unless it
 * turns out to be one that the JVM has had all along.
 */
final class StringPool {
  private static final String TIMED = "timed ";
  private static final String OF_THE_JVM = "the JVM's ";

  private record Entry(String text) {}

  private StringPool() {}

  static long intern(NativeCall call) {
    Machine machine = call.machine;
    String text = call.string(0);
    if (call.isFromTheJdk()) { // It might have done so before the program began.
      return machine.objects.reference(text);
    }
    if (!isSettled(machine, text)) {
      call.memory.profile.simplify(Simplification.STRING_POOL);
    }
    if (machine.fidelity.isTimed(OF_THE_JVM + text)) {
      return machine.objects.canonical(text);
    }
    if (!machine.alone.started) {
      return machine.objects.internIfFirst(call.obj(0));
    }
    if (!isTimed(machine.fidelity, text) && !isSettled(machine, text)) {
      throw Restart.timing(TIMED + text);
    }
    return first(machine, text, call.value(0));
  }

  static boolean isTimed(Fidelity fidelity, String text) {
    return !fidelity.timed().isEmpty()
        && fidelity.isTimed(TIMED + text)
        && !fidelity.isTimed(OF_THE_JVM + text);
  }

  /** Says that the JVM or the JDK has a string of this text, such as a class's name. */
  static void belongsToTheJvm(Fidelity fidelity, String text) {
    if (isTimed(fidelity, text)) {
      throw Restart.timing(OF_THE_JVM + text);
    }
  }

  /** Returns the string that stands for a text; if none does yet, the candidate. */
  static long first(Machine machine, String text, long candidate) {
    Memory memory = machine.memory;
    if (!machine.alone.started || isSettled(machine, text)) {
      return machine.objects.canonical(text);
    }
    if (memory.isDirect()) {
      memory.isolation.broken();
      return machine.objects.reference(text);
    }
    Obj entry =
        machine.objects.get(machine.objects.intern(Classes.GUEST + "Interned", new Entry(text)));
    // Nobody acquires this, so interning orders nothing.
    long earlier = memory.update(entry, Klass.HEADER, Mode.RELEASE, 0L, none -> candidate);
    return earlier == 0 ? candidate : earlier;
  }

  private static boolean isSettled(Machine machine, String text) {
    Obj known = machine.objects.findInterned(text);
    return known != null && (!machine.alone.started || known.id < machine.cast.objectCount);
  }
}
