package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Message;
import io.bchan.benchmarks.queues.Port;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.function.Supplier;

/** A lone message goes out through one queue and comes back through another. */
public final class PingPong implements Lane {
  private static final Contestant CONTESTANT = Contestant.of(MethodHandles.lookup());
  private static final Port PORT = CONTESTANT.port();
  private static final Reaction REACTION = CONTESTANT.reaction();

  private final Samples samples = new Samples();
  private final Object requests;
  private final Object answers;

  PingPong(Supplier<Object> queues) {
    requests = queues.get();
    answers = queues.get();
  }

  @Override
  public int threads() {
    return 2;
  }

  @Override
  public int sliceMillis() {
    return CONTESTANT.needsBusyCores() ? LONG_MILLIS : SHORT_MILLIS;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws InterruptedException {
    Object out = requests;
    Object back = answers;
    if (thread == 0) {
      boolean more = true;
      while (more) {
        more = echo(out, back);
      }
      return;
    }
    Samples times = samples;
    long trips = 0;
    do {
      times.set(trips, ping(out, back, Messages.REUSED[(int) trips & (Messages.CYCLE - 1)]));
      trips++;
    } while (!slice.isOver());
    put(out, Messages.END);
    tally.completed(trips);
  }

  @Override
  public Map<Metric, Double> figures(Totals totals) {
    return samples.percentiles(totals.delivered());
  }

  /** Returns the time of one round trip. */
  private static long ping(Object out, Object back, Message request) throws InterruptedException {
    long start = System.nanoTime();
    put(out, request);
    Message answer = take(back);
    long nanos = System.nanoTime() - start;
    if (answer != request) {
      throw new IllegalStateException("the answer was to another request");
    }
    return nanos;
  }

  /** Returns false at the end mark. */
  private static boolean echo(Object out, Object back) throws InterruptedException {
    Message request = take(out);
    if (request == Messages.END) {
      return false;
    }
    put(back, request);
    return true;
  }

  // As in Flow. Shared with it, these loops would be shared by all the contestants too.
  private static void put(Object queue, Message message) throws InterruptedException {
    while (!PORT.offer(queue, message)) {
      REACTION.pause();
    }
  }

  private static Message take(Object queue) throws InterruptedException {
    Message message;
    while ((message = PORT.poll(queue)) == null) {
      REACTION.pause();
    }
    return message;
  }
}
