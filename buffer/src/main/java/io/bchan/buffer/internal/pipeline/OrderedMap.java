package io.bchan.buffer.internal.pipeline;

import io.bchan.buffer.Pipeline;
import io.bchan.channel.Channel;
import io.bchan.channel.Receiver;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The stage that {@link Pipeline#map} adds. */
public final class OrderedMap<T, R> {
  /*
   * A worker takes a message and queues a place for its result, both under one lock, so the places
   * are in the order of the messages. That queue is bounded, which bounds the work in flight.
   *
   * A worker that has filled its place sends on the results that are ready at the front. One does so
   * at a time, and nobody waits for it: the others raise a count, which makes it look again.
   */

  private static final class Place<R> {
    /** Volatile: publishes the result to the worker that sends it on. */
    volatile @Nullable R result;
  }

  private final Receiver<T> in;
  private final Channel<R> out;
  private final Pipeline.Step<? super T, ? extends R> step;
  private final Channel<Place<R>> places;
  private final ReentrantLock taking = new ReentrantLock();

  /** Whoever raises this from 0 sends results on. Atomic: it also hands over {@link #front}. */
  private final AtomicInteger unseen = new AtomicInteger();

  /** The oldest place, if it has left the queue. */
  private @Nullable Place<R> front;

  private OrderedMap(
      PipelineRun run, Receiver<T> in, int workers, Pipeline.Step<? super T, ? extends R> step) {
    this.in = in;
    this.step = step;
    out = run.newChannel();
    places = run.newChannel(Math.max(run.capacity, workers));
  }

  /** Adds the stage, and returns its output. */
  public static <T, R> Receiver<R> add(
      PipelineRun run, Receiver<T> in, int workers, Pipeline.Step<? super T, ? extends R> step) {
    OrderedMap<T, R> map = new OrderedMap<>(run, in, workers, step);
    run.addStage(workers, map::work, map.out);
    return map.out;
  }

  private void work() throws Exception {
    while (true) {
      Place<R> place = new Place<>();
      T message = take(place);
      if (message == null) {
        return;
      }
      place.result = Objects.requireNonNull(step.apply(message), "a step of map returned null");
      sendReadyResults();
    }
  }

  private @Nullable T take(Place<R> place) throws InterruptedException {
    taking.lockInterruptibly();
    try {
      T message = in.receiveOrNull();
      if (message != null) {
        places.send(place);
      }
      return message;
    } finally {
      taking.unlock();
    }
  }

  private void sendReadyResults() throws InterruptedException {
    if (unseen.getAndIncrement() > 0) {
      return;
    }
    for (int seen = 1; seen > 0; seen = unseen.addAndGet(-seen)) {
      for (R result; (result = nextResult()) != null; ) {
        out.send(result);
      }
    }
  }

  private @Nullable R nextResult() {
    Place<R> oldest = front != null ? front : places.tryReceive();
    R result = oldest == null ? null : oldest.result;
    front = result == null ? oldest : null;
    return result;
  }
}
