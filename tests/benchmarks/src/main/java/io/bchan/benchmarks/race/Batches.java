package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Message;
import io.bchan.channel.Channel;
import java.lang.invoke.MethodHandles;
import java.util.function.Supplier;
import org.jctools.queues.MessagePassingQueue;

/**
 * Messages delivered in batches. A channel copies from one array and into another; JCTools' fill
 * and drain get the cheapest callbacks, which touch no array. Both read fresh messages, and only
 * count reused ones.
 */
@SuppressWarnings("unchecked") // Every queue here holds messages.
public final class Batches implements Lane {
  static final int SIZE = 256;
  private static final int TRIES = 16;

  private static final Contestant CONTESTANT = Contestant.of(MethodHandles.lookup());
  private static final Reaction REACTION = CONTESTANT.reaction();
  private static final boolean FRESH = CONTESTANT.trial().has("traffic", Traffic.FRESH);
  private static final boolean JCTOOLS = CONTESTANT.kind().hasRelaxedForms();

  private final Object[] source;
  private final Object queue;
  private final Object[] target;

  Batches(Supplier<Object> queues) {
    // A store into a Message[] is type-checked, and one into an Object[] is not.
    source = CONTESTANT.trial().has("typed", true) ? new Message[SIZE] : new Object[SIZE];
    queue = queues.get();
    target = source.clone();
    for (int i = 0; i < SIZE; i++) {
      source[i] = FRESH ? Messages.NEW.get() : Messages.SAME.get();
    }
  }

  @Override
  public int threads() {
    return 2;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) {
    if (thread == 1) {
      do {
        tally.sent(sendStretch(queue, source), 0);
      } while (!slice.isOver());
      slice.finishSending();
      return;
    }
    boolean more = true;
    while (more) {
      // Read before the tries: only a queue that is empty after the sender has stopped stays so.
      boolean sending = slice.finishedSenders() == 0;
      int count = receiveStretch(queue, target);
      tally.received(count, 0);
      more = sending || count > 0;
    }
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
