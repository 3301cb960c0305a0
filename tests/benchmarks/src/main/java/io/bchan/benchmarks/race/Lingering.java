package io.bchan.benchmarks.race;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.collect.Queues;
import io.bchan.benchmarks.queues.Message;
import io.bchan.benchmarks.queues.Port;
import io.bchan.channel.Channel;
import java.lang.invoke.MethodHandles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.function.Supplier;

/**
 * 10,000 messages a second, gathered in batches of 512: from a channel by receiveBatch, and from a
 * queue by Guava's Queues.drain. The end mark completes the last batch.
 */
public final class Lingering implements Lane {
  private static final Port PORT = Contestant.of(MethodHandles.lookup()).port();
  private static final int BATCH = 512;
  private static final long PERIOD_NANOS = 100_000;
  private static final Duration LINGER = Duration.ofSeconds(1);
  private static final int MILLIS = 100;

  private final Object subject;
  private final Message[] array = new Message[BATCH];
  private final List<Message> list = new ArrayList<>(BATCH);

  Lingering(Supplier<Object> queues) {
    subject = queues.get();
  }

  @Override
  public int threads() {
    return 2;
  }

  @Override
  public int sliceMillis() {
    return MILLIS;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws InterruptedException {
    if (thread == 0) {
      send(slice, tally);
      return;
    }
    for (boolean more = true; more; ) {
      for (Message message : receive()) {
        more = message != Messages.END;
        if (more) {
          tally.received(1, message.value());
        }
      }
    }
  }

  private void send(Slice slice, Tally tally) throws InterruptedException {
    long due = System.nanoTime();
    for (int value = 0; value < BATCH - 1 || !slice.isOver(); value = (value + 1) % BATCH) {
      due += slice.scale(PERIOD_NANOS);
      Pace.sleepUntil(due);
      PORT.offer(subject, Messages.REUSED[value]);
      tally.sent(1, value);
    }
    PORT.offer(subject, Messages.END);
  }

  @SuppressWarnings("unchecked") // Every subject carries messages.
  private List<Message> receive() throws InterruptedException {
    if (subject instanceof Channel) {
      int count = ((Channel<Message>) subject).receiveBatch(array, 0, BATCH, LINGER);
      return Arrays.asList(array).subList(0, count);
    }
    list.clear();
    Queues.drain((BlockingQueue<Message>) subject, list, BATCH, LINGER.toSeconds(), SECONDS);
    return list;
  }

  @Override
  public Map<Metric, Double> figures(Totals totals) {
    return Map.of(
        Metric.CPU, totals.microsEach(totals.cpuNanos()),
        Metric.RECEIVER_CPU, totals.microsEach(totals.receiverCpuNanos()));
  }
}
