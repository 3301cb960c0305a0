package io.bchan.benchmarks.race;

import static io.bchan.benchmarks.race.NumberedCodec.BATCH;

import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import io.bchan.interprocess.MappedChannel;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Records through a MappedChannel between threads. They are sent singly. */
public final class MappedRecords implements Lane {
  private static final Contestant CONTESTANT = Contestant.of(MethodHandles.lookup());
  private static final RecordSize SIZE = CONTESTANT.trial().choice("size", RecordSize.class);
  private static final int SENDERS = CONTESTANT.trial().number("senders");
  private static final boolean BATCHED = CONTESTANT.trial().has("batched", true);
  private static final boolean BLOCKING = CONTESTANT.form().blocks();
  private static final Reaction REACTION = CONTESTANT.reaction();

  private final List<Sender<Numbered>> senders = new ArrayList<>();
  private final Receiver<Numbered> receiver;

  MappedRecords(Supplier<Object> unused) throws IOException {
    int laneBytes = Scratch.RING_BYTES / SENDERS / Long.BYTES * Long.BYTES;
    MappedChannel channel = MappedChannel.open(Scratch.newPath(), laneBytes, SENDERS);
    for (int i = 0; i < SENDERS; i++) {
      senders.add(channel.sender(new NumberedCodec(SIZE)));
    }
    receiver = channel.receiver(new NumberedCodec(SIZE));
  }

  @Override
  public int threads() {
    return SENDERS + 1;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws InterruptedException {
    if (thread == SENDERS) {
      tally.received(receiveAll(receiver), 0);
      return;
    }
    Sender<Numbered> to = senders.get(thread);
    var message = new Numbered();
    do {
      sendStretch(to, message, thread + tally.sent * Numbered.STEP);
      tally.sent(BATCH, 0);
    } while (!slice.isOver());
    send(to, message.set(Numbered.END));
  }

  private static void sendStretch(Sender<Numbered> to, Numbered message, long first)
      throws InterruptedException {
    for (int i = 0; i < BATCH; i++) {
      send(to, message.set(first + (long) i * Numbered.STEP));
    }
  }

  private static void send(Sender<Numbered> to, Numbered message) throws InterruptedException {
    if (BLOCKING) {
      to.send(message);
      return;
    }
    while (!to.trySend(message)) {
      REACTION.pause();
    }
  }

  private static long receiveAll(Receiver<Numbered> from) throws InterruptedException {
    var arrivals = new Arrivals(SENDERS);
    var batch = new Numbered[BATCH];
    while (!arrivals.areComplete()) {
      if (BATCHED) {
        receiveBatch(from, batch, arrivals);
      } else {
        receiveStretch(from, arrivals);
      }
    }
    return arrivals.count;
  }

  private static void receiveStretch(Receiver<Numbered> from, Arrivals arrivals)
      throws InterruptedException {
    for (int i = 0; i < BATCH && !arrivals.areComplete(); i++) {
      Numbered message = BLOCKING ? from.receive() : from.tryReceive();
      if (message == null) {
        REACTION.pause();
      } else {
        arrivals.add(message.number);
      }
    }
  }

  private static void receiveBatch(Receiver<Numbered> from, Numbered[] batch, Arrivals arrivals) {
    int count = from.tryReceiveSome(batch, 0, BATCH);
    if (count == 0) {
      REACTION.pause();
    }
    for (int i = 0; i < count; i++) {
      arrivals.add(batch[i].number);
    }
  }
}
