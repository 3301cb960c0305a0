package io.bchan.channel.internal.async;

import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.waiting.Deferred;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/** Work that goes on in a task of an executor each time that it is woken, by {@link #run}. */
abstract class Continuation implements Deferred {
  /*
   * The thread that wakes it is in the middle of a send or a receive, and may hold a lock. So it
   * must not do the work, which leads to the user's code. If the executor refuses the task, or
   * would run it on that thread, the common pool does it instead.
   */

  private static final VarHandle SUBMITTED =
      Handles.field(MethodHandles.lookup(), "submitted", boolean.class);

  final Executor executor;

  /** Volatile: a waker that finds it set knows that the task has yet to look at the channel. */
  @SuppressWarnings("unused") // Read through SUBMITTED.
  private volatile boolean submitted;

  Continuation(Executor executor) {
    this.executor = executor;
    SUBMITTED.compareAndSet(this, false, false); // See StackProbe.
    var unused = new Resumption();
  }

  /** Does the work. It is given what the executor threw, if that has refused the task. */
  abstract void resume(@Nullable Throwable refusal);

  /** Submits a task, unless one has yet to start. From any thread. */
  @Override
  public final void run() {
    if (SUBMITTED.compareAndSet(this, false, true)) {
      try {
        new Resumption().submit();
      } catch (VirtualMachineError e) {
        submitted = false; // The next signal tries again.
        throw e;
      }
    }
  }

  private final class Resumption implements Runnable {
    /** Volatile only to avoid a data race: no thread but that one can find itself here. */
    private volatile @Nullable Thread submitter = Thread.currentThread();

    void submit() {
      try {
        executor.execute(this);
      } catch (Throwable refusal) {
        ForkJoinPool.commonPool().execute(() -> start(refusal));
      } finally {
        submitter = null;
      }
    }

    @Override
    public void run() {
      if (submitter == Thread.currentThread()) {
        ForkJoinPool.commonPool().execute(() -> start(null));
      } else {
        start(null);
      }
    }

    private void start(@Nullable Throwable refusal) {
      submitted = false;
      resume(refusal);
    }
  }
}
