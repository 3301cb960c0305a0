package io.bchan.buffer.internal.lockfree;

import io.bchan.buffer.internal.Backoff;
import io.bchan.buffer.internal.DroppingChannel;
import io.bchan.channel.WaitStrategy;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An {@link MpmcChannel} that drops its oldest messages, and is lock-free too. */
public final class DropOldestChannel<T> extends DroppingChannel<T> {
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

  /** Makes a channel of capacity {@code n}. Its senders take messages, so it has many receivers. */
  public DropOldestChannel(int n, WaitStrategy strategy, Consumer<? super T> dropped) {
    this(new MpmcChannel<>(n, strategy, false), dropped);
  }

  private DropOldestChannel(MpmcChannel<T> channel, Consumer<? super T> dropped) {
    super(channel, dropped);
    this.channel = channel;
    Hints.setLimit(channel.list.hints, Long.MAX_VALUE); // So that trySend never finds it full.
  }

  @Override
  protected @Nullable Throwable sendAndReport(T message, @Nullable Throwable failure) {
    channel.trySend(message);
    try {
      long mustLeave = channel.list.tail() - channel.n;
      // The hint is at most the number that have left.
      for (T old;
          Hints.c(channel.list.hints) < mustLeave && (old = takeUntil(mustLeave)) != null; ) {
        failure = report(old, failure);
      }
    } catch (VirtualMachineError e) {
      // The message is sent. The next send drops what this one has not.
    }
    return failure;
  }

  /** Takes the oldest message, unless so many have left. */
  @SuppressWarnings("unchecked") // What is not a mark is a message.
  private @Nullable T takeUntil(long mustLeave) {
    SegmentList list = channel.list;
    for (int losses = 0; ; ) {
      Segment segment = list.front;
      long at = list.headIn(segment);
      Object item = segment.item(at);
      // After the look at the head, so that a receive which makes room also fails the take.
      if (list.departed() >= mustLeave) {
        return null;
      } else if (item != null
          && Mark.isMessage(item)
          && channel.take(segment.slots, (int) (at - segment.base), at, item, list.hints)) {
        return (T) item;
      } else if (at != Segment.LEFT) {
        Backoff.afterLoss(++losses);
      }
    }
  }
}
