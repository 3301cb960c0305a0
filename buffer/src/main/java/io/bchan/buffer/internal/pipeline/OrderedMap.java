package io.bchan.buffer.internal.pipeline;

import io.bchan.buffer.Pipeline;
import io.bchan.channel.Channel;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.waiting.Timeouts;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The stage that {@link Pipeline#map} adds. */
public final class OrderedMap<T, R> implements Output<R> {
  /*
   * One thread makes a job of each message, and sends it to two channels. The workers take jobs
   * from one. The next stage takes them from the other, and so in order, and waits for each one's
   * result. That channel is bounded, which bounds the work in flight.
   *
   *                    +--> toDo -----> workers
   *   in --> feeder ---+                   | result
   *                    +--> inOrder --> next stage
   */

  /**
   * A step that fails never opens the latch. It stops the pipeline, which interrupts the waiter.
   */
  private static final class Job<T, R> extends CountDownLatch {
    // Not a CompletableFuture: on a pool's thread its get runs other tasks, which may swallow that.

    /** Written before the latch opens, and read after. */
    @Nullable R result;

    final T message;

    Job(T message) {
      super(1);
      this.message = message;
    }
  }

  private final Channel<Job<T, R>> toDo;
  private final AbstractChannel<Job<T, R>> inOrder;
  private final Pacing results = new Pacing();

  /** The job for whose result the next stage has begun to wait. */
  private @Nullable Job<T, R> awaited;

  /** Adds the stage to a run. */
  public OrderedMap(
      PipelineRun run, Output<T> in, int workers, Pipeline.Step<? super T, ? extends R> step) {
    toDo = run.newChannel(Integer.MAX_VALUE);
    inOrder = run.newChannel(Math.max(run.capacity, workers));
    run.addThread(() -> feed(in));
    for (int i = 0; i < workers; i++) {
      run.addThread(() -> work(step));
    }
  }

  private void feed(Output<T> in) throws InterruptedException {
    Pacing room = new Pacing();
    for (T message; (message = in.next()) != null; ) {
      Job<T, R> job = new Job<>(message);
      boolean full = !inOrder.trySend(job);
      room.before(full);
      if (full) {
        inOrder.send(job);
      }
      toDo.send(job);
    }
    inOrder.close();
    toDo.close();
  }

  private void work(Pipeline.Step<? super T, ? extends R> step) throws Exception {
    for (Job<T, R> job; (job = toDo.receiveOrNull()) != null; ) {
      job.result = Objects.requireNonNull(step.apply(job.message), "a step of map returned null");
      job.countDown();
    }
  }

  @Override
  public @Nullable R receive(long nanos) throws InterruptedException {
    long start = Timeouts.startOf(nanos);
    Job<T, R> job = awaited != null ? awaited : inOrder.receiveWithin(nanos);
    if (job == null) {
      return null;
    }
    results.before(job.getCount() > 0 && nanos > 0);
    boolean done = true;
    if (nanos == Timeouts.FOREVER) {
      job.await();
    } else {
      done = job.await(Timeouts.left(nanos, start), TimeUnit.NANOSECONDS);
    }
    awaited = done ? null : job;
    return done ? job.result : null;
  }
}
