package io.bchan.explorer.internal.vm;

import static io.bchan.explorer.internal.vm.NativeCall.truth;

import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Mode;
import io.bchan.explorer.internal.memory.Monitors;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Pacer.Choice;
import io.bchan.explorer.internal.memory.Pacer.Point;
import java.util.function.Consumer;

/** The methods of the guest class Vm, where each is described. */
final class VmNatives {
  private VmNatives() {}

  static Native named(String name) {
    return switch (name) {
      case "thread" -> call -> call.machine.threadObject(call.integer(0));
      case "currentThread" -> call -> call.machine.currentThreadObject();
      case "threadCount" -> call -> call.memory.store.threads;
      case "lock" -> action(call -> call.machine.monitors.lock(call.obj(0), call.integer(1)));
      case "unlock" -> action(call -> call.machine.monitors.unlock(call.obj(0), call.integer(1)));
      case "tryLock" -> call -> truth(call.machine.monitors.tryLock(call.obj(0)));
      case "lockOrGiveUp" -> VmNatives::lockOrGiveUp;
      case "isLocked" -> call -> truth(call.machine.monitors.isLocked(call.obj(0)));
      case "depth" -> call -> call.machine.monitors.depth(call.obj(0));
      case "enlist" -> action(call -> call.machine.monitors.enlist(call.obj(0)));
      case "signal" ->
          action(call -> call.machine.monitors.signal(call.obj(0), call.flag(1), call.flag(2)));
      case "await" -> VmNatives::await;
      case "park" -> VmNatives::park;
      case "unpark" -> action(call -> call.machine.monitors.unpark(call.obj(0)));
      case "sleep" -> action(call -> runOut(call, call.value(0), "sleep"));
      case "choose" -> VmNatives::choose;
      case "load" ->
          call -> call.memory.read(call.obj(0), Klass.HEADER + call.integer(1), Mode.PLAIN);
      case "store" -> action(VmNatives::store);
      case "length" -> call -> call.obj(0).length();
      case "blank" ->
          call ->
              call.objects
                  .allocate(call.frames.place(), call.obj(0).type, call.obj(0).length())
                  .ref();
      case "handle" ->
          call -> JdkNatives.handle(call, JdkNatives.field(call.klass(0), call.string(1)));
      case "begin" -> action(call -> call.memory.pass(Point.LOCAL, 0));
      case "turn" -> action(call -> call.machine.turn(call.integer(0)));
      case "giveWay" -> action(call -> call.memory.pacer().givesWay());
      case "report" ->
          action(call -> call.machine.report(call.integer(0), call.integer(1), call.integer(2)));
      case "fail" ->
          call -> {
            throw call.machine.unmet(call.string(0));
          };
      default -> throw new IllegalArgumentException(name);
    };
  }

  static long now(NativeCall call) {
    call.machine.clockReads++;
    call.frames.time = call.frames.time.read();
    return call.frames.time.now();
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
    return call.machine.isInterrupted();
  }

  private static long lockOrGiveUp(NativeCall call) {
    Monitors monitors = call.machine.monitors;
    Obj lock = call.obj(0);
    long nanos = call.value(1);
    if (nanos < Time.FOR_EVER || isInterrupted(call)) {
      monitors.observe(lock);
    }
    if (monitors.isFree(lock)) {
      monitors.lock(lock, 1);
      return Monitors.SIGNALLED;
    }
    if (isInterrupted(call)) {
      call.memory.pass(Point.ORDERED, 0);
      return Monitors.INTERRUPTED;
    }
    runOut(call, nanos, "time out waiting for a lock");
    return Monitors.TIMED_OUT;
  }

  private static void runOut(NativeCall call, long nanos, String remark) {
    Memory memory = call.memory;
    if (nanos >= Time.FOR_EVER && !isInterrupted(call)) {
      memory.block();
    } else if (memory.pass(Point.ORDERED, 0) && !memory.direct) {
      memory.pacer().givesWay();
      call.frames.time = call.frames.time.waited(isInterrupted(call) ? 0 : nanos);
      if (memory.recorder != null) {
        memory.recorder.action(remark, null);
      }
    }
  }

  private static long await(NativeCall call) {
    long nanos = call.value(1);
    boolean interrupted = call.flag(3) && isInterrupted(call);
    return waited(
        call, nanos, call.machine.monitors.await(call.obj(0), nanos < Time.FOR_EVER, interrupted));
  }

  private static long park(NativeCall call) {
    long nanos = call.value(0);
    Obj thread = call.objects.get(call.machine.currentThreadObject());
    return waited(
        call,
        nanos,
        call.machine.monitors.park(thread, nanos < Time.FOR_EVER, isInterrupted(call)));
  }

  private static long waited(NativeCall call, long nanos, int reason) {
    if (!call.memory.stopped && reason != Monitors.INTERRUPTED) {
      call.frames.time = call.frames.time.waited(reason == Monitors.TIMED_OUT ? nanos : 0);
    }
    return reason;
  }

  private static long choose(NativeCall call) {
    Memory memory = call.memory;
    boolean now = !memory.direct && memory.pacer().allows(Point.LOCAL, 0);
    int chosen = now ? memory.pacer().choose(Choice.FREE, call.integer(0), i -> i) : 0;
    memory.pass(Point.LOCAL, 0);
    return chosen;
  }
}
