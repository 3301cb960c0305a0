package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Fidelity;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Heap;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Pacer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the set-up makes of a program: its threads, what each runs, and the object they share. */
final class Cast {
  private static final String THREAD = "java/lang/Thread";

  private final Machine machine;
  private final Program program;
  private final boolean assertions;
  private final Set<String> asserting = new HashSet<>();

  /** For each of the scenario's threads and the main one, an array of its actions. */
  private final long[] bodies;

  /** An array of one element: the object that the threads share, once the factory has made it. */
  private final Obj shared;

  private long factory;
  private String subject = "The factory";

  /** How many objects the set-up made. */
  int objectCount;

  Cast(Machine machine, boolean assertions) {
    this.machine = machine;
    this.assertions = assertions;
    program = machine.program;
    bodies = new long[program.names().size() + 1];
    shared = machine.memory.store.heap.permanent(machine.classes.get("[Ljava/lang/Object;"), 1);
    shared.interned = true;
  }

  /** Makes the threads, copies the lambdas in, and runs the factory unless that must wait. */
  void assemble() {
    makeThreads();
    Importer importer = new Importer(machine);
    factory = importer.copy(program.factory());
    for (int t = 0; t < bodies.length; t++) {
      List<?> actions =
          t == bodies.length - 1 ? program.ending() : List.of(program.bodies().get(t));
      bodies[t] = importer.copy(actions.toArray());
    }
    if (!machine.fidelity.has(Fidelity.Need.TIMED_SET_UP)) {
      Method create = machine.classes.guest("Drivers", "create");
      share(machine.alone.run("the constructor or factory", create, factory));
    }
    objectCount = machine.memory.store.heap.count();
  }

  /** As in the JVM, the main thread is its own parent, and is current before it is constructed. */
  private void makeThreads() {
    Classes classes = machine.classes;
    Klass type = classes.get(THREAD);
    Klass groups = classes.get("java/lang/ThreadGroup");
    machine.initialisers.require(type);
    machine.initialisers.require(groups);
    Heap heap = machine.memory.store.heap;
    long root = heap.permanent(groups, groups.fields.size()).ref();
    Obj main = heap.permanent(type, type.fields.size());
    machine.threads.define(machine.threads.main, main.ref());
    if (type.field("priority") != null) {
      machine.objects.preset(main, "priority", Thread.NORM_PRIORITY);
    }
    machine.alone.run("a thread", classes.method(groups, "<init>", "()V"), root);
    machine.alone.run(
        "a thread",
        classes.method(type, "<init>", "(Ljava/lang/ThreadGroup;Ljava/lang/String;)V"),
        main.ref(),
        root,
        machine.objects.reference("main"));
    machine.objects.preset(main, "contextClassLoader", LoaderNatives.programLoader(machine));
    for (int t = 0; t < machine.threads.main; t++) {
      long name = machine.objects.reference(machine.nameOf(t));
      machine.threads.define(
          t, machine.alone.run("a thread", classes.guest("Threads", "create"), name));
    }
  }

  private void share(long made) {
    if (made == 0) {
      throw new Refusal("the factory returned null; return the object that the threads share");
    }
    machine.memory.overwrite(shared, Klass.HEADER, made);
    Obj obj = machine.objects.get(made);
    if (obj.type.isSubtypeOf(machine.classes.get(Classes.GUEST + "Rig"))) {
      obj = machine.objects.get(machine.objects.latest(obj, "subject"));
    }
    subject = obj.type.simpleName();
  }

  /** Returns the object that the threads share, or 0 while a timed factory is still running. */
  long shared() {
    return machine.memory.latest(shared, Klass.HEADER);
  }

  boolean isLaunched() {
    return shared() != 0;
  }

  /** Returns the stack with which one of the scenario's threads, or the main one, begins. */
  Snapshot firstStack(int thread, Time time) {
    Classes classes = machine.classes;
    if (!isLaunched()) {
      return thread < machine.threads.main
          ? Snapshot.ENDED
          : Frames.starting(classes.guest("Drivers", "setUp"), time, factory, bodies[thread]);
    } else if (thread == machine.threads.main && program.ending().isEmpty()) {
      return Snapshot.ENDED;
    }
    boolean marksItsEnd = thread < machine.threads.main && machine.threads.isOpen();
    return Frames.starting(
        classes.guest("Drivers", marksItsEnd ? "runAndEnd" : "run"),
        time,
        bodies[thread],
        shared());
  }

  /** Ends a timed set-up: starts the scenario's threads, and leaves the main one to wait. */
  void launch(long made, Frames frames) {
    if (machine.memory.pass(Pacer.Point.ORDERED, 0)) {
      share(made);
      for (int t = 0; t < machine.threads.main; t++) {
        machine.threads.begin(t, firstStack(t, frames.time.ofAChild()));
      }
      machine.threads.running &= ~(1 << machine.threads.main);
      machine.jury.observe();
      frames.complete(1, 0, 0);
      machine.memory.stop();
    }
  }

  /** Returns the name of the class under test. */
  String subject() {
    return subject;
  }

  /** Turns assertions on in the top-level class around this one. */
  void assertIn(String className) {
    asserting.add(className.replaceFirst("\\$.*", ""));
  }

  /** Returns whether the class is, or is nested in, one that has the scenario's lambdas. */
  boolean isOfTheScenario(Klass type) {
    return asserting.contains(type.name.replaceFirst("\\$.*", ""));
  }

  boolean assertsIn(Klass type) {
    return !type.system && (assertions || asserting.contains(type.name));
  }
}
