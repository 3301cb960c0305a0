package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Message;
import io.bchan.benchmarks.queues.Port;
import io.bchan.channel.Channel;
import java.lang.invoke.MethodHandles;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Supplier;

/** Messages delivered one at a time. The last sender to stop sends each receiver an end mark. */
public final class Flow implements Lane {
  private static final Contestant CONTESTANT = Contestant.of(MethodHandles.lookup());
  private static final Port PORT = CONTESTANT.port();
  private static final Reaction REACTION = CONTESTANT.reaction();
  private static final Traffic TRAFFIC = CONTESTANT.trial().choice("traffic", Traffic.class);
  private static final Pace PACE = CONTESTANT.trial().choice("pace", Pace.class);
  private static final int SENDERS = CONTESTANT.trial().number("senders");
  private static final int RECEIVERS = CONTESTANT.trial().number("receivers");
  private static final boolean ITERATING = CONTESTANT.trial().has("iterating", true);

  /** Every sender finishes its stretch after the slice is over, so slow work has short ones. */
  private static final int STRETCH =
      PACE == Pace.FLAT_OUT ? Math.max(1, Messages.CYCLE / (SENDERS * SENDERS)) : 1;

  /** Long enough that filling and emptying a line of waiting senders is a small part of it. */
  private static final int QUEUEING_MILLIS = 100;

  private final Object subject;

  /**
   * The subject, or one iterator for all slices. A consumer's for loop is entered once, so its
   * iterator stays on the heap and is promoted. A new one for each stretch would be optimized away.
   */
  private final Object source;

  Flow(Supplier<Object> queues) {
    subject = queues.get();
    source = ITERATING ? ((Channel<?>) subject).untilClosed().iterator() : subject;
  }

  @Override
  public int threads() {
    return SENDERS + RECEIVERS;
  }

  @Override
  public int sliceMillis() {
    if (PACE == Pace.SLOW_RECEIVER || SENDERS > 100) {
      return QUEUEING_MILLIS;
    }
    return PACE == Pace.SLOW_SENDER ? LONG_MILLIS : Lane.super.sliceMillis();
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws InterruptedException {
    if (thread >= RECEIVERS) {
      send(subject, slice, tally);
      return;
    }
    boolean more = true;
    while (more) {
      more = receiveStretch(source, tally);
    }
  }

  @Override
  public Map<Metric, Double> figures(Totals totals) {
    return Map.of(
        Metric.RATE, totals.rate(),
        Metric.TIME, totals.microsEach(totals.nanos()),
        Metric.CPU, totals.microsEach(totals.cpuNanos()),
        Metric.RECEIVER_CPU, totals.microsEach(totals.receiverCpuNanos()));
  }

  private static void send(Object queue, Slice slice, Tally tally) throws InterruptedException {
    long due = System.nanoTime();
    do {
      if (PACE == Pace.SLOW_SENDER) {
        due += slice.scale(Pace.SENDER_PERIOD_NANOS);
        Pace.sleepUntil(due);
      }
      sendStretch(queue, tally);
    } while (!slice.isOver());
    if (slice.finishSending() == SENDERS) {
      for (int i = 0; i < RECEIVERS; i++) {
        put(queue, Messages.END);
      }
    }
  }

  /**
   * Keeps no running sum. The sender's stores queue up behind each cache miss, so one register
   * spilled in this loop can halve a young ring's rate.
   */
  private static void sendStretch(Object queue, Tally tally) throws InterruptedException {
    int first = STRETCH == Messages.CYCLE ? 0 : (int) (tally.sent % (Messages.CYCLE - STRETCH));
    long digest = tally.digest;
    for (int value = first; value < first + STRETCH; value++) {
      if (TRAFFIC == Traffic.PARCELS) {
        digest = Parcel.work(digest);
        put(queue, new Parcel(value, digest));
      } else {
        put(queue, TRAFFIC == Traffic.FRESH ? new Message(value) : Messages.REUSED[value]);
      }
    }
    if (TRAFFIC == Traffic.PARCELS) {
      tally.digest = digest;
    }
    tally.sent(STRETCH, STRETCH * (2L * first + STRETCH - 1) / 2);
  }

  /** Returns false at the end mark. */
  private static boolean receiveStretch(Object queue, Tally tally) throws InterruptedException {
    long digest = tally.digest;
    long sum = 0;
    int count = 0;
    for (; count < Messages.CYCLE; count++) {
      Message message = take(queue);
      if (message == Messages.END) {
        break;
      }
      sum += message.value();
      if (TRAFFIC == Traffic.PARCELS) {
        digest = Parcel.work(digest ^ ((Parcel) message).contents());
      }
      if (PACE == Pace.SLOW_RECEIVER) {
        Pace.sleepUntil(System.nanoTime() + Pace.RECEIVER_SLEEP_NANOS);
      }
    }
    tally.digest = digest;
    tally.received(count, sum);
    return count == Messages.CYCLE;
  }

  private static void put(Object queue, Message message) throws InterruptedException {
    while (!PORT.offer(queue, message)) {
      REACTION.pause();
    }
  }

  private static Message take(Object queue) throws InterruptedException {
    if (ITERATING) {
      var messages = (Iterator<?>) queue;
      return messages.hasNext() ? (Message) messages.next() : Messages.END;
    }
    Message message;
    while ((message = PORT.poll(queue)) == null) {
      REACTION.pause();
    }
    return message;
  }
}
