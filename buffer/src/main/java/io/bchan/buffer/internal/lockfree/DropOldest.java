package io.bchan.buffer.internal.lockfree;

import io.bchan.buffer.internal.Backoff;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The send of an {@link MpmcChannel} that drops its oldest messages. It returns those dropped. */
public final class DropOldest<T> implements Function<T, List<T>> {
  /*
   * Taking the oldest out first would leave a gap, in which a receiver could find the channel
   * emptier than it ever should be, or another sender could take the room. So a sender puts its
   * message in regardless of the capacity, and then takes messages from the head for as long as
   * more than N are held, up to its own.
   *
   *   [ TAKEN  m1  m2  m3 | m4  m5  null ]        N = 3
   *            the channel  sends under way
   *
   * The channel is the first N messages in the slots. A send beyond those has its linearization
   * point when its message becomes one of them: as a receiver takes the head, and nothing is
   * dropped, or as a sender does, which drops it. That sender may be a later one, so a thread that
   * stops here stops no other.
   */

  private final MpmcChannel<T> channel;

  /** Takes over the sending side of a new channel. */
  public DropOldest(MpmcChannel<T> channel) {
    this.channel = channel;
    Hints.setLimit(channel.list.hints, Long.MAX_VALUE); // So that trySend never finds it full.
  }

  @Override
  @SuppressWarnings("unchecked") // What is not a mark is a message.
  public List<T> apply(T message) {
    ArrayList<T> dropped = new ArrayList<>(1); // Before the send, since the heap may be full.
    channel.trySend(message);
    SegmentList list = channel.list;
    try {
      long mustLeave = list.tail() - channel.n;
      for (int losses = 0; ; ) {
        Segment segment = list.front;
        long at = list.headIn(segment);
        Object item = segment.item(at);
        // After the look at the head, so that a receive which makes room also fails the take.
        if (list.departed() >= mustLeave) {
          return dropped;
        }
        dropped.ensureCapacity(dropped.size() + 1);
        if (Mark.isMessage(item)
            && channel.take(segment.slots, (int) (at - segment.base), at, item, list.hints)) {
          dropped.add((T) item);
        } else if (at != Segment.LEFT) {
          Backoff.afterLoss(++losses);
        }
      }
    } catch (VirtualMachineError e) {
      return dropped; // The message is sent. The next send drops what this one has not.
    }
  }
}
