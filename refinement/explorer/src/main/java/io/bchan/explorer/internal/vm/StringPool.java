package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Restart;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Mode;
import io.bchan.explorer.internal.memory.Obj;

/**
 * The JVM's table of interned strings. The first string of a text to be interned, or to be loaded
 * as a literal, stands for that text from then on. If a thread calls {@code intern}, which one that
 * is depends on the schedule, so the text is <i>timed</i>: it gets a location of its own.
 */
final class StringPool {
  private record Entry(String text) {}

  private StringPool() {}

  static long intern(NativeCall call) {
    Machine machine = call.machine;
    String text = call.string(0);
    if (!machine.alone.started) {
      return machine.objects.internIfFirst(call.obj(0));
    }
    if (!isTimed(machine, text) && !isSettled(machine, text)) {
      throw Restart.timing(nameOf(text));
    }
    return first(machine, text, call.value(0));
  }

  static boolean isTimed(Machine machine, String text) {
    return !machine.fidelity.timed().isEmpty() && machine.fidelity.isTimed(nameOf(text));
  }

  /** Returns the string that stands for a text; if none does yet, the candidate. */
  static long first(Machine machine, String text, long candidate) {
    Memory memory = machine.memory;
    if (isSettled(machine, text)) {
      return machine.objects.reference(text);
    }
    if (memory.direct) {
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
    return known != null && known.id < machine.cast.objectCount;
  }

  private static String nameOf(String text) {
    return '"' + text;
  }
}
