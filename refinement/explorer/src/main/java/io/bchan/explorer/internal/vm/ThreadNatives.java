package io.bchan.explorer.internal.vm;

import static io.bchan.explorer.internal.vm.NativeCall.truth;

import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Simplification;
import org.jspecify.annotations.Nullable;

/** The native floor of Thread. The guest class Threads has the rest of a thread's life. */
final class ThreadNatives {
  private ThreadNatives() {}

  static @Nullable Native find(Method method) {
    return switch (method.key()) {
      case "Thread.currentThread", "Thread.currentCarrierThread" ->
          call -> call.machine.threads.current();
      case "Thread.holdsLock" -> call -> truth(call.machine.monitors.depth(call.obj(0)) > 0);
      // A wait looks at the interrupt flag itself, and the search tries every switch of threads.
      case "Thread.interrupt0",
          "Thread.clearInterruptEvent",
          "Thread.yield",
          "Thread.setPriority0",
          "Thread.setNativeName",
          "Thread.ensureMaterializedForStackWalk",
          "Thread.findScopedValueBindings",
          "Thread.scopedValueCache",
          "Thread.setScopedValueCache",
          "LockSupport.setBlocker",
          "LockSupport.setCurrentBlocker",
          "ThreadGroup.addUnstarted",
          "ContinuationSupport.isSupported",
          "ContinuationSupport.isSupported0" ->
          call -> 0;
      case "ThreadGroup.add" ->
          method.descriptor.equals("(Ljava/lang/Thread;)V") ? call -> 0 : null;
      case "Thread.getId", "Thread.threadId" ->
          Native.before(
              call -> {
                if (!call.isFromTheJdk()) {
                  call.memory.profile.simplify(Simplification.IDENTITY);
                }
              });
      case "FutureTask.setException",
          "CompletableFuture.completeThrowable",
          "ForkJoinTask.trySetThrown" ->
          Native.before(ThreadNatives::checkIsNoFailedAssertion);
      case "Thread.getState" -> Native.before(ThreadNatives::checkStateIsKnown);
      case "ThreadGroup.activeCount", "ThreadGroup.enumerate", "LockSupport.getBlocker" ->
          call -> {
            throw Refusal.unsupported(method.toString());
          };
      default -> null;
    };
  }

  /** A future would keep it, and nobody need ever ask. */
  private static void checkIsNoFailedAssertion(NativeCall call) {
    if (!call.memory.isDirect()
        && call.objects.isInstance(
            call.value(1), call.machine.classes.get("java/lang/AssertionError"))) {
      fail(call, call.obj(1));
    }
  }

  static void fail(NativeCall call, Obj exception) {
    throw call.machine.uncaught(Thrown.again(exception));
  }

  /** A thread's status does not show that it waits. */
  private static void checkStateIsKnown(NativeCall call) {
    boolean alive = call.machine.threads.isRunning(call.obj(0));
    if (alive && !call.isFromTheJdk() && call.value(0) != call.machine.threads.current()) {
      throw Refusal.unsupported("Thread.getState, on another thread that is alive,");
    }
  }

  /** Returns the object with a thread's status and daemon fields: itself, or its holder. */
  static Obj holderOf(GuestObjects objects, Obj thread) {
    Klass type = thread.type;
    while (type.parent != null && !type.name.equals("java/lang/Thread")) {
      type = type.parent;
    }
    return type.field("holder") == null ? thread : objects.get(objects.latest(thread, "holder"));
  }
}
