package io.bchan.buffer.internal.pipeline;

import io.bchan.buffer.Pipeline;
import io.bchan.buffer.internal.lockfree.MpmcChannel;
import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.waiting.Timeouts;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one run of a pipeline: it starts the threads, stops them at a failure, and joins them. */
public final class PipelineRun {
  /*
   * A stage closes its channel only when it has sent everything. A failure instead cancels
   * every channel, so no later stage can take it for the end of the stream.
   *
   * Every channel and thread is made before any thread starts, so their lists never change while
   * another thread reads them. This object's monitor guards the failures, and the caller's fields.
   */

  /** What a thread of a stage runs. */
  public interface Task {
    /** Returns when the stage's input has ended. */
    void run() throws Exception;
  }

  private static final AtomicInteger THREADS_MADE = new AtomicInteger();

  /** Of each channel between stages. */
  public int capacity = 1024;

  /** Makes every thread. */
  public ThreadFactory factory =
      task -> new Thread(task, "bchan-pipeline-" + THREADS_MADE.incrementAndGet());

  private final AtomicBoolean begun = new AtomicBoolean();
  private final List<Channel<?>> channels = new ArrayList<>();
  private final List<Thread> threads = new ArrayList<>();

  /** The first is the cause. There is room for it, since it may be a full heap. */
  private final List<Throwable> failures = new ArrayList<>(1);

  /** The thread that runs the sink, while a failure should interrupt it. */
  private @Nullable Thread caller;

  private boolean callerWasStopped;

  /** The first interrupt of the caller that did not come from here. */
  private @Nullable InterruptedException interrupt;

  /** Starts with no stage. */
  public PipelineRun() {}

  /** Returns a channel that a failure will cancel. */
  public <T> AbstractChannel<T> newChannel(int capacity) {
    AbstractChannel<T> channel = new MpmcChannel<>(capacity, WaitStrategy.SPIN_THEN_PARK, false);
    channels.add(channel);
    return channel;
  }

  /** Makes a thread for a task, and does not start it. */
  public void addThread(Task task) {
    Thread thread = factory.newThread(() -> work(task));
    if (thread == null) {
      throw new IllegalStateException("the thread factory returned null");
    }
    threads.add(thread);
  }

  private void work(Task task) {
    try {
      if (!hasFailed()) { // A thread that had not been started may have missed its interrupt.
        task.run();
      }
    } catch (Throwable e) {
      fail(e);
    }
  }

  /** Makes the stages, runs them and the sink, and waits for their threads. */
  public <T> void run(Supplier<Output<T>> stages, Pipeline.Sink<? super T> sink)
      throws InterruptedException, ExecutionException {
    if (begun.getAndSet(true)) {
      throw new IllegalStateException("this pipeline has been run already: make a new one");
    }
    try {
      Timeouts.checkInterrupt();
      Output<T> last = stages.get();
      // The source goes last, so that it has read nothing if another thread cannot start.
      for (int i = threads.size() - 1; i >= 0; i--) {
        threads.get(i).start();
      }
      enterSink();
      for (T message; (message = last.next()) != null; ) {
        sink.accept(message);
      }
    } catch (Throwable e) {
      failInCaller(e);
    } finally {
      leaveSink();
      joinAll();
    }
    throwIfFailed();
  }

  private synchronized void enterSink() {
    caller = Thread.currentThread();
  }

  /** Clears the interrupt with which a failure has stopped the sink. */
  private synchronized void leaveSink() {
    caller = null;
    if (callerWasStopped) {
      callerWasStopped = false;
      Thread.interrupted();
    }
  }

  private void joinAll() {
    for (int i = 0; i < threads.size(); ) {
      try {
        threads.get(i).join();
        i++;
      } catch (InterruptedException e) {
        failInCaller(e);
      }
    }
  }

  private synchronized boolean hasFailed() {
    return !failures.isEmpty();
  }

  private synchronized void failInCaller(Throwable failure) {
    if (failure instanceof InterruptedException e && !callerWasStopped && interrupt == null) {
      interrupt = e;
    }
    caller = null;
    fail(failure);
  }

  private synchronized void fail(Throwable failure) {
    if (failures.isEmpty()) {
      failures.add(failure);
      stopAll(failure);
    } else if (!followsFromStop(failure)) {
      failures.add(failure);
    }
  }

  private void stopAll(Throwable cause) {
    for (int i = 0; i < channels.size(); i++) {
      channels.get(i).cancel(cause);
    }
    for (int i = 0; i < threads.size(); i++) {
      threads.get(i).interrupt();
    }
    if (caller != null && !caller.isInterrupted()) {
      callerWasStopped = true;
      caller.interrupt();
    }
  }

  /** Returns whether this is only how a stage has learnt of the first failure. */
  private boolean followsFromStop(Throwable later) {
    Throwable first = failures.get(0);
    boolean wraps =
        later instanceof ChannelClosedException || later instanceof CancellationException;
    Throwable reason = wraps && later != first ? later.getCause() : later;
    return reason == first || reason instanceof InterruptedException;
  }

  private synchronized void throwIfFailed() throws InterruptedException, ExecutionException {
    if (failures.isEmpty()) {
      return;
    }
    if (interrupt != null && interrupt == failures.get(0)) {
      throw withLaterFailures(interrupt);
    }
    if (interrupt != null) {
      Thread.currentThread().interrupt();
    }
    throw withLaterFailures(new ExecutionException(failures.get(0)));
  }

  private <E extends Exception> E withLaterFailures(E thrown) {
    failures.subList(1, failures.size()).forEach(thrown::addSuppressed);
    return thrown;
  }
}
