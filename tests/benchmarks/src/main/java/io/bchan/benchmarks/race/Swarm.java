package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Message;
import io.bchan.benchmarks.queues.Port;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.function.Supplier;

/** Thousands of virtual threads, started for each slice, that send or receive a fixed number. */
public final class Swarm implements Lane, VirtualThreads.Work {
  private static final Contestant CONTESTANT = Contestant.of(MethodHandles.lookup());
  private static final Port PORT = CONTESTANT.port();
  private static final int SENDERS = CONTESTANT.trial().number("senders");
  private static final int RECEIVERS = CONTESTANT.trial().number("receivers");
  private static final int EACH = 50;

  private final Object subject;

  Swarm(Supplier<Object> queues) {
    subject = queues.get();
  }

  @Override
  public int threads() {
    return 1;
  }

  @Override
  public int sliceMillis() {
    return LONG_MILLIS;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws InterruptedException {
    long count = (long) SENDERS * EACH;
    tally.sent(count, count * (EACH - 1) / 2);
    tally.received(count, VirtualThreads.sum(RECEIVERS + SENDERS, this));
  }

  /** Returns the sum of what the thread has received. */
  @Override
  public long of(int thread) throws InterruptedException {
    long sum = 0;
    if (thread >= RECEIVERS) {
      for (int value = 0; value < EACH; value++) {
        PORT.offer(subject, new Message(value));
      }
    } else {
      for (int left = SENDERS * EACH / RECEIVERS; left > 0; left--) {
        sum += Objects.requireNonNull(PORT.poll(subject)).value();
      }
    }
    return sum;
  }
}
