package io.bchan.explorer.internal.vm;

import static io.bchan.explorer.internal.vm.NativeCall.truth;

import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.code.Restart;
import io.bchan.explorer.internal.guest.Vm;
import io.bchan.explorer.internal.judge.Violation;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Mode;
import io.bchan.explorer.internal.memory.Monitors;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Pacer.Choice;
import io.bchan.explorer.internal.memory.Pacer.Point;
import io.bchan.explorer.internal.memory.Simplification;
import java.util.Objects;
import java.util.function.Consumer;

/** The methods of the guest class Vm, where each is described. */
final class VmNatives {
  private static final String PROPERTIES = "system properties";

  private VmNatives() {}

  static Native named(String name) {
    return switch (name) {
      case "thread" -> call -> call.machine.cast.thread(call.integer(0));
      case "currentThread" -> call -> call.machine.cast.currentThread(call.memory);
      case "threadCount" -> call -> call.memory.store.threads;
      case "threadNumber" -> call -> call.memory.thread;
      case "initialiseSupertypes" ->
          action(
              call ->
                  call.klass(0).initialisedBefore().forEach(call.machine.initialisers::require));
      case "useRealLocks" ->
          call -> {
            throw Restart.withRealLocks();
          };
      case "lock" -> action(call -> call.machine.monitors.lock(call.obj(0), call.integer(1)));
      case "unlock" -> action(call -> call.machine.monitors.unlock(call.obj(0), call.integer(1)));
      case "tryLock" -> call -> truth(call.machine.monitors.tryLock(call.obj(0)));
      case "lockOrGiveUp" -> VmNatives::lockOrGiveUp;
      case "insteadOfParking" -> action(call -> call.machine.lockModels.noteWait());
      case "ignoreFairness" -> action(call -> call.machine.lockModels.noteLaxity());
      case "givesAnId" -> call -> truth(simplifiesForUser(call, Simplification.IDENTITY));
      case "guessesTheTime" -> call -> truth(simplifiesForUser(call, Simplification.CLOCK));
      case "property" -> call -> call.objects.setting(System.getProperty(call.string(0)));
      case "propertyNames" ->
          call ->
              HostValues.in(
                  call, System.getProperties().stringPropertyNames().toArray(String[]::new));
      case "hasCopiedProperties" -> call -> truth(call.machine.fidelity.isTimed(PROPERTIES));
      case "copyProperties" ->
          action(
              call -> {
                if (!call.machine.fidelity.isTimed(PROPERTIES)) {
                  throw Restart.timing(PROPERTIES);
                }
              });
      case "format" -> HostValues::format;
      case "depth" -> call -> call.machine.monitors.depth(call.obj(0));
      case "enlist" -> action(call -> call.machine.monitors.enlist(call.obj(0)));
      case "signal" ->
          action(call -> call.machine.monitors.signal(call.obj(0), call.flag(1), call.flag(2)));
      case "await" -> call -> await(call, call.value(1), call.flag(3));
      case "park" -> VmNatives::park;
      case "unpark" ->
          action(
              call -> {
                call.machine.lockModels.noteUnpark();
                call.machine.monitors.unpark(call.obj(0));
              });
      case "sleep" -> action(call -> runOut(call, call.value(0), "sleep"));
      case "choose" -> call -> choose(call, call.integer(0), false);
      case "chooseEnd" -> call -> choose(call, 2, true);
      case "rarely" -> call -> truth(call.memory.rarely());
      case "load" ->
          call -> call.memory.read(call.obj(0), Klass.HEADER + call.integer(1), Mode.PLAIN);
      case "store" -> action(VmNatives::store);
      case "length" -> call -> call.obj(0).length();
      case "blank" ->
          call ->
              call.objects
                  .allocate(call.frames.place(), call.obj(0).type, call.obj(0).length())
                  .ref();
      case "handle" -> VmNatives::updatersHandle;
      case "method" -> Reflection::findMethod;
      case "invoker" -> Reflection::invoker;
      case "begin" -> action(call -> call.memory.pass(Point.LOCAL, 0));
      case "turn" -> action(call -> call.machine.jury.turn(call.frames, call.integer(0)));
      case "dwell" ->
          action(
              call -> {
                if (call.memory.pass(Point.ORDERED, 0)) {
                  call.memory.pacer().givesWay();
                }
              });
      case "giveWay" -> action(call -> call.memory.pacer().givesWay());
      case "report" ->
          action(
              call ->
                  call.machine.jury.report(call.integer(0), call.integer(1), call.integer(2), ""));
      case "reportText" ->
          action(
              call ->
                  call.machine.jury.report(
                      call.integer(0), call.integer(1), call.integer(2), call.string(3)));
      case "numberOf" -> call -> call.obj(0).id;
      case "overrides" ->
          call ->
              truth(
                  Objects.requireNonNull(call.obj(0).type.method(call.string(1))).owner.parent
                      != null);
      case "refuse" ->
          call -> {
            throw new Refusal(call.string(0));
          };
      case "fail" ->
          call -> {
            throw new Violation(Fault.INVARIANT, "at the end it is not so that " + call.string(0));
          };
      default -> throw new IllegalArgumentException(name);
    };
  }

  static long now(NativeCall call) {
    Memory memory = call.memory;
    Klass initialising = memory.store.heap.maker;
    if (initialising != null && initialising.system) { // It only wants a seed.
      call.machine.assumptions.seeds(initialising);
      return call.frames.time.now();
    }
    memory.isolation.broken();
    Time time = call.frames.time;
    boolean jumps = time.mayJump() && memory.rarely();
    if (!memory.stopped) {
      memory.profile.simplify(Simplification.CLOCK);
      if (jumps && memory.recorder != null) {
        memory.recorder.action("a long time passes", null);
      }
      call.machine.clockReads++;
      call.frames.time = jumps ? time.jumped() : time.read();
    }
    return call.frames.time.now();
  }

  /** The JDK's own use of a model does not depend on what it leaves out. */
  private static boolean simplifiesForUser(NativeCall call, Simplification how) {
    Klass caller = call.frames.places[call.frames.depth - 2].method.owner;
    boolean forUser = !Assumptions.isTheJdks(caller);
    if (forUser) {
      call.memory.profile.simplify(how);
    }
    return forUser;
  }

  private static long updatersHandle(NativeCall call) {
    Field field = call.klass(0).field(call.string(1));
    if (field == null || field.owner() != call.klass(0)) {
      throw new Thrown(RuntimeException.class, "java.lang.NoSuchFieldException: " + call.string(1));
    }
    if (call.machine.classes.ofDescriptor(field.descriptor()) != call.klass(2)) {
      throw new Thrown(
          call.klass(2).isPrimitive() ? IllegalArgumentException.class : ClassCastException.class,
          "Must be of type " + call.klass(2).simpleName());
    }
    if (!field.isVolatile() || field.isStatic()) {
      throw new Thrown(IllegalArgumentException.class, "Must be volatile type");
    }
    return JdkNatives.handle(call, field);
  }

  private static Native action(Consumer<NativeCall> action) {
    return call -> {
      action.accept(call);
      return 0;
    };
  }

  private static void store(NativeCall call) {
    int slot = Klass.HEADER + call.integer(1);
    Obj obj = call.obj(0);
    call.memory.write(obj, slot, Mode.PLAIN, call.objects.storable(obj, slot, call.value(2)));
  }

  private static boolean isInterrupted(NativeCall call) {
    return call.objects.latest(self(call), call.machine.cast.interruptSlot) != 0;
  }

  private static Obj self(NativeCall call) {
    return call.objects.get(call.machine.cast.currentThread(call.memory));
  }

  private static long lockOrGiveUp(NativeCall call) {
    call.machine.lockModels.noteWait();
    Monitors monitors = call.machine.monitors;
    Obj lock = call.obj(0);
    long nanos = call.value(1);
    boolean interrupted = call.flag(3) && isInterrupted(call);
    if (nanos < Vm.FOR_EVER || interrupted) {
      monitors.observe(lock);
    }
    if (monitors.isFree(lock) || (nanos >= Vm.FOR_EVER && !interrupted)) {
      monitors.lock(lock, 1);
      return Monitors.SIGNALLED;
    }
    if (interrupted) {
      call.memory.pass(Point.ORDERED, 0);
      return Monitors.INTERRUPTED;
    }
    runOut(call, nanos, "time out waiting for a lock");
    return Monitors.TIMED_OUT;
  }

  private static void runOut(NativeCall call, long nanos, String remark) {
    Memory memory = call.memory;
    if (nanos >= Vm.FOR_EVER && !isInterrupted(call)) {
      memory.block();
    } else if (memory.pass(Point.ORDERED, 0) && !memory.direct) {
      memory.pacer().givesWay();
      call.frames.time = call.frames.time.waited(isInterrupted(call) ? 0 : nanos);
      if (memory.recorder != null) {
        memory.recorder.action(remark, null);
      }
    }
  }

  private static long await(NativeCall call, long nanos, boolean interruptible) {
    boolean interrupted = interruptible && isInterrupted(call);
    return waited(
        call, nanos, call.machine.monitors.await(call.obj(0), nanos < Vm.FOR_EVER, interrupted));
  }

  private static long park(NativeCall call) {
    long nanos = call.value(0);
    return waited(
        call,
        nanos,
        call.machine.monitors.park(self(call), nanos < Vm.FOR_EVER, isInterrupted(call)));
  }

  private static long waited(NativeCall call, long nanos, int reason) {
    if (!call.memory.stopped && reason != Monitors.INTERRUPTED) {
      call.frames.time = call.frames.time.waited(reason == Monitors.TIMED_OUT ? nanos : 0);
    }
    return reason;
  }

  private static long choose(NativeCall call, int options, boolean sampled) {
    Memory memory = call.memory;
    if (sampled || (memory.direct && options > 1)) {
      memory.profile.simplify(Simplification.RANDOMNESS);
    }
    boolean now = !memory.direct && memory.pacer().allows(Point.LOCAL, 0);
    int chosen = now ? memory.pacer().choose(Choice.FREE, options, i -> i) : 0;
    memory.pass(Point.LOCAL, 0);
    return chosen;
  }
}
