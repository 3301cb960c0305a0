package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Obj;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the set-up makes of a program: its threads, what each runs, and the object they share. */
final class Cast {
  private final Program program;
  private final boolean assertions;
  private final Set<String> asserting = new HashSet<>();

  /** The last is the thread that runs at the end. */
  final long[] threads;

  final long[] bodies;
  long shared;
  int interruptSlot;

  /** How many objects the set-up made. */
  int objectCount;

  Cast(Program program, boolean assertions) {
    this.program = program;
    this.assertions = assertions;
    threads = new long[program.names().size() + 1];
    bodies = new long[threads.length];
  }

  /** Copies the lambdas in, and runs the factory. */
  void assemble(Machine machine) {
    Importer importer = new Importer(machine);
    Classes classes = machine.classes;
    Method newThread = classes.guest("ModelThread", "create");
    for (int t = 0; t < threads.length; t++) {
      long name = machine.objects.reference(machine.nameOf(t));
      threads[t] = machine.alone.run("a thread", newThread, t, name);
    }
    interruptSlot = GuestObjects.slotOf(newThread.owner, "interrupted");
    long factory = importer.copy(program.factory());
    for (int t = 0; t < bodies.length; t++) {
      List<?> actions =
          t == bodies.length - 1 ? program.ending() : List.of(program.bodies().get(t));
      bodies[t] = importer.copy(actions.toArray());
    }
    shared =
        machine.alone.run(
            "the constructor or factory", classes.guest("Drivers", "create"), factory);
    if (shared == 0) {
      throw new Refusal("the factory returned null; return the object that the threads share");
    }
    objectCount = machine.memory.store.heap.count();
  }

  /** Returns the name of the class under test. */
  String subject(Machine machine) {
    Obj obj = machine.objects.get(shared);
    if (obj.type.isSubtypeOf(machine.classes.get(Classes.GUEST + "Rig"))) {
      obj = machine.objects.get(obj.base[GuestObjects.slotOf(obj.type, "subject")]);
    }
    return obj.type.simpleName();
  }

  long thread(int thread) {
    if (thread < 0 || thread >= program.names().size()) {
      throw new Thrown(IndexOutOfBoundsException.class, "the scenario has no thread " + thread);
    }
    return threads[thread];
  }

  long currentThread(Memory memory) {
    memory.isolation.broken();
    int main = threads.length - 1;
    int thread = memory.direct ? main : memory.thread;
    boolean ending = !memory.direct && thread == main && program.endingThread() >= 0;
    return threads[ending ? program.endingThread() : thread];
  }

  /** Turns assertions on in the top-level class around this one. */
  void assertIn(String className) {
    asserting.add(className.replaceFirst("\\$.*", ""));
  }

  boolean assertsIn(Klass type) {
    return !type.system && (assertions || asserting.contains(type.name));
  }
}
