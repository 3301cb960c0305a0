package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Message;
import io.bchan.buffer.ChannelBuilder;
import io.bchan.channel.Channel;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Three senders that drop the oldest message to make room, and a receiver that sleeps after each: a
 * dropOldest channel, or a loop of offer and poll on a queue.
 *
 * <p>A dropped message counts as received by the sender that dropped it. So the rate is that of the
 * sends, and the totals agree only if each message was received or dropped, once.
 */
@SuppressWarnings("unchecked") // Every subject carries messages.
public final class Dropping implements Lane, Consumer<Message> {
  private static final Trial TRIAL = Contestant.of(MethodHandles.lookup()).trial();
  private static final boolean BUILT_IN = TRIAL.has("builtIn", true);
  private static final int SENDERS = 3;
  private static final int STRETCH = 64;

  /** A shared count of the drops would be a second point of contention. */
  private static final ThreadLocal<Tally> TALLY = new ThreadLocal<>();

  private final Object subject;

  Dropping(Supplier<Object> queues) {
    subject =
        BUILT_IN
            ? ChannelBuilder.<Message>withCapacity(TRIAL.number("capacity"))
                .dropOldest(this)
                .build()
            : queues.get();
  }

  @Override
  public int threads() {
    return SENDERS + 1;
  }

  @Override
  public int sliceMillis() {
    return LONG_MILLIS;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws InterruptedException {
    if (thread == SENDERS) {
      receive(slice, tally);
      return;
    }
    TALLY.set(tally);
    do {
      sendStretch(subject, tally);
    } while (!slice.isOver());
    if (slice.finishSending() == SENDERS) {
      send(subject, Messages.END);
    }
  }

  /** Counts a dropped message. */
  @Override
  public void accept(Message dropped) {
    TALLY.get().received(1, dropped.value());
  }

  private void sendStretch(Object queue, Tally tally) throws InterruptedException {
    for (int value = 0; value < STRETCH; value++) {
      send(queue, new Message(value));
    }
    tally.sent(STRETCH, STRETCH * (STRETCH - 1) / 2);
  }

  private void send(Object queue, Message message) throws InterruptedException {
    if (BUILT_IN) {
      ((Channel<Message>) queue).send(message);
      return;
    }
    var peer = (BlockingQueue<Message>) queue;
    while (!peer.offer(message)) {
      Message dropped = peer.poll();
      if (dropped != null) {
        accept(dropped);
      }
    }
  }

  /** Stops sleeping once the slice is over, so that what is still held takes no time to count. */
  private void receive(Slice slice, Tally tally) throws InterruptedException {
    for (Message message; (message = take(subject)) != Messages.END; ) {
      tally.received(1, message.value());
      if (!slice.isOver()) {
        Pace.sleepUntil(System.nanoTime() + Pace.RECEIVER_SLEEP_NANOS);
      }
    }
  }

  private static Message take(Object queue) throws InterruptedException {
    return BUILT_IN
        ? ((Channel<Message>) queue).receive()
        : ((BlockingQueue<Message>) queue).take();
  }
}
