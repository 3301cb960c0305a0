package io.bchan.benchmarks.race;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.function.Supplier;

/** Receivers that each poll an empty queue of their own, with a timeout. */
public final class Polling implements Lane {
  private static final Contestant CONTESTANT = Contestant.of(MethodHandles.lookup());
  private static final int RECEIVERS = CONTESTANT.trial().number("receivers");
  private static final long TIMEOUT_NANOS =
      MICROSECONDS.toNanos(CONTESTANT.trial().number("micros"));

  private final BlockingQueue<?>[] subjects = new BlockingQueue<?>[RECEIVERS];

  /** The first receiver's times, which stand for all. */
  private final Samples samples = new Samples();

  private long sampled;

  Polling(Supplier<Object> queues) {
    for (int i = 0; i < RECEIVERS; i++) {
      subjects[i] = (BlockingQueue<?>) queues.get();
    }
  }

  @Override
  public int threads() {
    return RECEIVERS;
  }

  /** With a long timeout, the slice is over half way through each receiver's second poll. */
  @Override
  public int sliceMillis() {
    return (int) Math.max(LONG_MILLIS, NANOSECONDS.toMillis(TIMEOUT_NANOS * 3 / 2));
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws InterruptedException {
    long polls = 0;
    do {
      long nanos = poll(subjects[thread], slice.scale(TIMEOUT_NANOS));
      if (thread == 0) {
        samples.set(polls, nanos);
        sampled = polls + 1;
      }
      polls++;
    } while (!slice.isOver());
    tally.completed(polls);
  }

  @Override
  public Map<Metric, Double> figures(Totals totals) {
    Map<Metric, Double> figures = new HashMap<>(samples.percentiles(sampled));
    figures.put(Metric.LOAD, 100.0 * totals.cpuNanos() / totals.nanos());
    figures.put(Metric.PARKS, (double) totals.parks() / totals.delivered());
    return figures;
  }

  /** Returns how long the poll took. One that gave up early would win unfairly, so it fails. */
  private static long poll(BlockingQueue<?> queue, long timeout) throws InterruptedException {
    long start = System.nanoTime();
    Object message = queue.poll(timeout, NANOSECONDS);
    long nanos = System.nanoTime() - start;
    if (message != null || nanos < timeout) {
      throw new IllegalStateException("a poll of an empty queue did not wait for its timeout");
    }
    return nanos;
  }
}
