package io.bchan.explorer.internal.vm;

import static io.bchan.explorer.internal.vm.Native.action;
import static io.bchan.explorer.internal.vm.NativeCall.truth;

import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.code.Fidelity;
import io.bchan.explorer.internal.code.JdkModules;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Proxies;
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
import java.util.Arrays;
import java.util.Objects;

/** The methods of the guest class Vm, where each is described. */
final class VmNatives {
  private VmNatives() {}

  static Native named(String name) {
    return switch (name) {
      case "thread" -> VmNatives::scenariosThread;
      case "threadLocalIndex" -> call -> call.machine.threads.currentNumber();
      case "start" -> action(call -> call.machine.threads.start(call.obj(0), call.frames));
      case "launch" -> action(call -> call.machine.cast.launch(call.value(0), call.frames));
      case "status" -> VmNatives::status;
      case "setStatus" -> action(VmNatives::setStatus);
      case "threadCount" -> call -> call.memory.store.threads;
      case "threadNumber" ->
          call -> call.memory.isDirect() ? call.machine.threads.main : call.memory.thread();
      case "initialiseSupertypes" ->
          action(
              call ->
                  call.klass(0).initialisedBefore().forEach(call.machine.initialisers::require));
      case "useRealLocks" ->
          call -> {
            throw Restart.with(Fidelity.Need.REAL_LOCKS);
          };
      case "lock" -> action(call -> call.machine.monitors.lock(call.obj(0), call.integer(1)));
      case "unlock" -> action(call -> call.machine.monitors.unlock(call.obj(0), call.integer(1)));
      case "tryLock" -> call -> truth(call.machine.monitors.tryLock(call.obj(0)));
      case "lockOrGiveUp" -> VmNatives::lockOrGiveUp;
      case "insteadOfParking" -> action(call -> call.machine.lockModels.noteWait());
      case "ignoreFairness" -> action(call -> call.machine.lockModels.noteLaxity());
      case "guessesTheTime" -> VmNatives::guessesTheTime;
      case "runsLate" -> call -> truth(call.machine.clock.runsLate());
      case "uncaught" -> action(call -> ThreadNatives.fail(call, call.obj(0)));
      case "simplify" ->
          action(call -> call.memory.profile.simplify(Simplification.valueOf(call.string(0))));
      case "environmentNames" ->
          call -> HostValues.in(call, System.getenv().keySet().toArray(String[]::new));
      case "resources" -> LoaderNatives::resources;
      case "resource" -> LoaderNatives::resource;
      case "providersOf" -> call -> HostValues.in(call, JdkModules.providersOf(call.string(0)));
      case "field" -> call -> call.objects.latest(call.obj(0), call.string(1));
      case "blankOf" -> call -> call.objects.singleton(call.klass(0).name);
      case "proxy" -> VmNatives::proxy;
      case "copyAtOnce" -> VmNatives::copyAtOnce;
      case "unsupported" ->
          call -> {
            throw Refusal.unsupported(call.string(0));
          };
      case "property" -> call -> call.objects.setting(System.getProperty(call.string(0)));
      case "propertyNames" ->
          call ->
              HostValues.in(
                  call, System.getProperties().stringPropertyNames().toArray(String[]::new));
      case "hasCopiedProperties" ->
          call -> truth(call.machine.fidelity.has(Fidelity.Need.OWN_PROPERTIES));
      case "copyProperties" ->
          action(
              call -> {
                // The JDK only reads them, or keeps there what it has worked out.
                if (!call.machine.fidelity.has(Fidelity.Need.OWN_PROPERTIES)
                    && !call.frames.visible().findFirst().orElseThrow().method.owner.isTheJdks()) {
                  throw Restart.with(Fidelity.Need.OWN_PROPERTIES);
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
      case "rarely" -> call -> truth(call.memory.rarely(Point.LOCAL));
      case "load" ->
          call -> call.memory.read(call.obj(0), Klass.HEADER + call.integer(1), Mode.PLAIN);
      case "store" -> action(VmNatives::store);
      case "length" -> call -> call.obj(0).length();
      case "blank" ->
          call ->
              call.objects
                  .allocate(call.frames.place(), call.obj(0).type, call.obj(0).length())
                  .ref();
      case "method" -> ReflectionNatives::findMethod;
      case "invoker" -> ReflectionNatives::invoker;
      case "begin" -> action(call -> call.memory.pass(Point.LOCAL, 0));
      case "turn" -> action(call -> call.machine.jury.turn(call.frames, call.integer(0)));
      case "startClock" -> action(call -> call.frames.time = call.frames.time.asIfRead());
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

  private static long scenariosThread(NativeCall call) {
    int thread = call.integer(0);
    if (thread < 0 || thread >= call.machine.threads.main) {
      throw new Thrown(IndexOutOfBoundsException.class, "the scenario has no thread " + thread);
    }
    return call.machine.threads.get(thread);
  }

  private static long status(NativeCall call) {
    call.machine.threads.prepareToObserve(call.obj(0));
    Obj holder = ThreadNatives.holderOf(call.objects, call.obj(0));
    return call.memory.read(
        holder, GuestObjects.slotOf(holder.type, "threadStatus"), Mode.VOLATILE);
  }

  private static void setStatus(NativeCall call) {
    Obj holder = ThreadNatives.holderOf(call.objects, call.obj(0));
    int slot = GuestObjects.slotOf(holder.type, "threadStatus");
    call.memory.write(holder, slot, Mode.VOLATILE, call.value(1));
  }

  /** The JDK's own use of a model does not depend on what it leaves out. */
  private static long guessesTheTime(NativeCall call) {
    boolean forUser = !call.frames.places[call.frames.depth - 2].method.owner.isTheJdks();
    if (forUser && !call.machine.clock.timeoutsLast) {
      call.memory.profile.simplify(Simplification.CLOCK);
    }
    return truth(forUser);
  }

  private static long proxy(NativeCall call) {
    Obj proxy = call.blank(Proxies.of(call.machine.classes, call.classes(0)).name);
    call.objects.preset(proxy, "h", call.value(1));
    return proxy.ref();
  }

  /** Outside time no thread can come between two elements, so the copy needs no bytecode. */
  private static long copyAtOnce(NativeCall call) {
    if (!call.memory.isDirect() || call.obj(0).dynamic) {
      return truth(false);
    }
    long[] values = new long[call.integer(4)];
    Arrays.setAll(
        values, i -> call.memory.readAtOnce(call.obj(0), Klass.HEADER + call.integer(1) + i));
    Obj target = call.obj(2);
    for (int i = 0, slot = Klass.HEADER + call.integer(3); i < values.length; i++, slot++) {
      call.memory.write(target, slot, Mode.PLAIN, call.objects.storable(target, slot, values[i]));
    }
    return truth(true);
  }

  private static void store(NativeCall call) {
    int slot = Klass.HEADER + call.integer(1);
    Obj obj = call.obj(0);
    call.memory.write(obj, slot, Mode.PLAIN, call.objects.storable(obj, slot, call.value(2)));
  }

  private static boolean isInterrupted(NativeCall call) {
    return call.objects.latest(self(call), "interrupted") != 0;
  }

  private static Obj self(NativeCall call) {
    return call.objects.get(call.machine.threads.current());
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
    if (monitors.isFree(lock) || (!interrupted && !mayExpire(call, nanos, false))) {
      monitors.lock(lock, 1);
      if (!call.memory.isStopped() && call.frames.time.slept() > 0) {
        call.machine.clock.waited(call.frames, 0);
      }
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
    if (!isInterrupted(call) && !mayExpire(call, nanos, false)) {
      memory.block();
    } else if (memory.pass(Point.ORDERED, 0) && !memory.isDirect()) {
      memory.pacer().givesWay();
      call.machine.clock.waited(call.frames, isInterrupted(call) ? 0 : nanos);
      memory.record(remark, null);
    }
  }

  private static long await(NativeCall call, long nanos, boolean interruptible) {
    boolean interrupted = interruptible && isInterrupted(call);
    return waited(
        call,
        nanos,
        call.machine.monitors.await(call.obj(0), mayExpire(call, nanos, true), interrupted));
  }

  private static long park(NativeCall call) {
    long nanos = call.value(0);
    boolean guarded = call.machine.clock.timeoutsLast && Clock.isGuarded(call.frames, nanos);
    boolean timed = mayExpire(call, nanos, guarded);
    return waited(call, nanos, call.machine.monitors.park(self(call), timed, isInterrupted(call)));
  }

  private static boolean mayExpire(NativeCall call, long nanos, boolean expectsWakeUp) {
    if (call.memory.isDirect() && nanos > 0) {
      call.machine.alone.waitsForAThread();
    }
    return call.machine.clock.mayExpire(call.frames, nanos, expectsWakeUp);
  }

  private static long waited(NativeCall call, long nanos, int reason) {
    if (!call.memory.isStopped()
        && (reason != Monitors.INTERRUPTED || call.frames.time.slept() > 0)) {
      call.machine.clock.waited(call.frames, reason == Monitors.TIMED_OUT ? nanos : 0);
    }
    return reason;
  }

  private static long choose(NativeCall call, int options, boolean sampled) {
    Memory memory = call.memory;
    if (sampled || (memory.isDirect() && options > 1)) {
      memory.profile.simplify(Simplification.RANDOMNESS);
    }
    boolean now = !memory.isDirect() && memory.pacer().allows(Point.LOCAL, 0);
    int chosen = now ? memory.pacer().choose(Choice.FREE, options, i -> i) : 0;
    memory.pass(Point.LOCAL, 0);
    return chosen;
  }
}
