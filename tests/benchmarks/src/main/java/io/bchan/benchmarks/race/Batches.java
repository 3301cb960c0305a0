package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Message;
import io.bchan.benchmarks.queues.Port;
import io.bchan.channel.Channel;
import java.lang.invoke.MethodHandles;
import java.util.function.Supplier;
import org.jctools.queues.MessagePassingQueue;

/**
 * Messages delivered in batches. A channel copies from one array and into another; JCTools' fill
 * and drain get the cheapest callbacks, which touch no array. Both read fresh messages, and only
 * count reused ones. There is one receiver, and the senders may send singly.
 */
@SuppressWarnings("unchecked") // Every queue here holds messages.
public final class Batches implements Lane {
  static final int SIZE = 256;
  private static final int TRIES = 16;

  private static final Contestant CONTESTANT = Contestant.of(MethodHandles.lookup());
  private static final Reaction REACTION = CONTESTANT.reaction();
  private static final boolean FRESH = CONTESTANT.trial().has("traffic", Traffic.FRESH);
  private static final boolean JCTOOLS = CONTESTANT.kind().hasRelaxedForms();
  private static final Port PORT = CONTESTANT.port();
  private static final int SENDERS = CONTESTANT.trial().number("senders");
  private static final boolean SINGLY = CONTESTANT.trial().has("singly", true);

  private final Object[][] sources = new Object[SENDERS][];
  private final Object queue;
  private final Object[] target;

  Batches(Supplier<Object> queues) {
    for (int sender = 0; sender < SENDERS; sender++) {
      sources[sender] = newBatch();
    }
    queue = queues.get();
    target = newBatch();
  }

  private static Object[] newBatch() {
    // A store into a Message[] is type-checked, and one into an Object[] is not.
    Object[] batch = CONTESTANT.trial().has("typed", true) ? new Message[SIZE] : new Object[SIZE];
    for (int i = 0; i < SIZE; i++) {
      batch[i] = FRESH ? Messages.NEW.get() : Messages.SAME.get();
    }
    return batch;
  }

  @Override
  public int threads() {
    return SENDERS + 1;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws InterruptedException {
    if (thread > 0) {
      do {
        tally.sent(SINGLY ? sendSingly(queue) : sendStretch(queue, sources[thread - 1]), 0);
      } while (!slice.isOver());
      slice.finishSending();
      return;
    }
    boolean more = true;
    while (more) {
      // Read before the tries: only a queue that is empty after the senders have stopped stays so.
      boolean sending = slice.finishedSenders() < SENDERS;
      int count = receiveStretch(queue, target);
      tally.received(count, 0);
      more = sending || count > 0;
    }
  }

  private static int sendSingly(Object queue) throws InterruptedException {
    for (int i = 0; i < SIZE; i++) {
      Message message = FRESH ? Messages.NEW.get() : Messages.SAME.get();
      while (!PORT.offer(queue, message)) {
        REACTION.pause();
      }
    }
    return SIZE;
  }

  private static int sendStretch(Object queue, Object[] source) {
    int total = 0;
    for (int i = 0; i < TRIES; i++) {
      int count = send(queue, source);
      if (count == 0) {
        REACTION.pause();
      }
      total += count;
    }
    return total;
  }

  private static int receiveStretch(Object queue, Object[] target) {
    int total = 0;
    for (int i = 0; i < TRIES; i++) {
      int count = receive(queue, target);
      if (count == 0) {
        REACTION.pause();
      }
      total += count;
    }
    return total;
  }

  private static int send(Object queue, Object[] source) {
    if (JCTOOLS) {
      return ((MessagePassingQueue<Message>) queue)
          .fill(FRESH ? Messages.NEW : Messages.SAME, SIZE);
    }
    int count = ((Channel<Object>) queue).trySendSome(source, 0, SIZE);
    for (int i = 0; FRESH && i < count; i++) {
      source[i] = Messages.NEW.get();
    }
    return count;
  }

  private static int receive(Object queue, Object[] target) {
    if (JCTOOLS) {
      return ((MessagePassingQueue<Message>) queue)
          .drain(FRESH ? Messages.READ : Messages.IGNORE, SIZE);
    }
    int count = ((Channel<Object>) queue).tryReceiveSome(target, 0, SIZE);
    for (int i = 0; FRESH && i < count; i++) {
      Messages.READ.accept((Message) target[i]);
    }
    return count;
  }
}
