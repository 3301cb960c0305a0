package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Message;
import io.bchan.buffer.Broadcast;
import io.bchan.buffer.Broadcast.Subscription;
import io.bchan.channel.WaitStrategy;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** New messages through a Broadcast, whose subscriptions receive them singly or in batches. */
public final class Broadcasting implements Lane {
  private static final Trial TRIAL = Contestant.of(MethodHandles.lookup()).trial();
  private static final Shape SHAPE = TRIAL.choice("shape", Shape.class);
  private static final boolean BATCHED = TRIAL.has("batched", true);
  private static final int STRETCH = 256;

  private final Broadcast<Message> broadcast;
  private final List<Subscription<Message>> subscriptions = new ArrayList<>();
  private final Deliveries deliveries = new Deliveries(SHAPE.receivers);

  Broadcasting(Supplier<Object> unused) {
    int capacity = TRIAL.number("capacity");
    WaitStrategy strategy =
        TRIAL.has("yielding", true) ? WaitStrategy.YIELD : WaitStrategy.SPIN_THEN_PARK;
    broadcast =
        SHAPE.senders == 1
            ? Broadcast.forOneSender(capacity, strategy)
            : Broadcast.create(capacity, strategy);
    for (int i = 0; i < SHAPE.receivers; i++) {
      subscriptions.add(
          SHAPE == Shape.DIAMOND && i == 2
              ? broadcast.subscribe(subscriptions.get(0), subscriptions.get(1))
              : broadcast.subscribe());
    }
  }

  @Override
  public int threads() {
    return SHAPE.threads();
  }

  @Override
  public int sliceMillis() {
    return SHAPE.sliceMillis();
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws InterruptedException {
    if (thread < SHAPE.receivers) {
      receive(subscriptions.get(thread), tally);
      return;
    }
    do {
      sendStretch(broadcast, tally);
    } while (!slice.isOver());
    if (slice.finishSending() == SHAPE.senders) {
      broadcast.send(Messages.END);
    }
  }

  private static void sendStretch(Broadcast<Message> to, Tally tally) throws InterruptedException {
    for (int value = 0; value < STRETCH; value++) {
      to.send(new Message(value));
    }
    tally.sent(STRETCH, STRETCH * (STRETCH - 1) / 2);
  }

  private void receive(Subscription<Message> from, Tally tally) throws InterruptedException {
    var got = new Counter();
    var batch = new Message[STRETCH];
    for (boolean more = true; more; ) {
      more = BATCHED ? receiveBatch(from, batch, got) : receiveStretch(from, got);
    }
    // Asking again is what lets a later stage have the end mark.
    if (from.tryReceive() != null) {
      throw new IllegalStateException("a message came after the end mark");
    }
    deliveries.report(got.count, got.sum, tally);
  }

  /** Returns false at the end mark. */
  private static boolean receiveStretch(Subscription<Message> from, Counter got)
      throws InterruptedException {
    for (int i = 0; i < STRETCH; i++) {
      Message message = from.receive();
      if (message == Messages.END) {
        return false;
      }
      got.add(message.value());
    }
    return true;
  }

  /** Returns false at the end mark. */
  private static boolean receiveBatch(Subscription<Message> from, Message[] batch, Counter got)
      throws InterruptedException {
    int count = from.receiveSome(batch, 0, batch.length);
    for (int i = 0; i < count; i++) {
      if (batch[i] == Messages.END) {
        return false;
      }
      got.add(batch[i].value());
    }
    return true;
  }
}
