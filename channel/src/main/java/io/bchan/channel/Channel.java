package io.bchan.channel;

import io.bchan.channel.internal.SenderHandle;
import io.bchan.channel.internal.async.ChannelSubscriber;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;

/**
 * A first-in, first-out channel that holds up to exactly {@link #capacity} messages.
 *
 * <p>What a thread did before sending a message happens-before what follows its receipt. A received
 * message is not kept reachable. The factory says what a channel allocates.
 *
 * <p>The factory says whether each side is for one thread or for many. A side for one thread may
 * pass to another thread, given a happens-before edge between them. With assertions on, two threads
 * that use such a side at once get an {@link IllegalStateException}. The methods declared here, and
 * {@code toString}, may be called from any thread, except for {@link #closeExceptionally}.
 *
 * @param <T> the type of the messages
 */
public interface Channel<T> extends Sender<T>, Receiver<T> {
  /** Returns the most messages that the channel holds, apart from any that a sink has refused. */
  int capacity();

  /**
   * Returns the number of messages held: a number that the channel had during this call, give or
   * take the sends and receives in flight. A sole receiver can take at least this many; a sole
   * sender has at least the rest of the capacity as room.
   */
  int size();

  /**
   * Ends the stream with a failure. As after {@link #close}, later sends throw, and receivers get
   * every accepted message. But each {@link ChannelClosedException} has this cause, so nobody takes
   * the end for a clean one. It does nothing if the channel has ended already. Like {@code close},
   * it is a sending-side call.
   *
   * <p>The default, for your own implementation, {@linkplain #cancel cancels} the channel unless it
   * is closed.
   */
  default void closeExceptionally(Throwable cause) {
    Objects.requireNonNull(cause, "cause");
    if (!isClosed()) {
      cancel(cause);
    }
  }

  /**
   * Returns {@code count} handles on the sending side, one for each producer. A handle that has
   * been closed refuses sends, and when the last is closed, so is the channel.
   *
   * <p>Until then, closing a handle does not wake a send or a select that is already waiting on it.
   * The handles share this channel's sending side, so if that is for one thread, they must take
   * turns. Each call returns a group of its own.
   *
   * @throws IllegalArgumentException if {@code count} is less than 1
   */
  default List<Sender<T>> senders(int count) {
    return SenderHandle.of(this, count);
  }

  /**
   * Stops both sides at once: waiting and later sends and receives throw {@link
   * ChannelClosedException} with this cause. Messages that were accepted and not received stay for
   * {@code asQueue().drainTo}. The cause of the first cancel is kept. A closed channel can still be
   * cancelled, and this cause then replaces any that it was closed with.
   *
   * <p>A send or receive that overlaps this call may still succeed.
   */
  void cancel(Throwable cause);

  /**
   * Returns this channel as a queue.
   *
   * <p>Insertions are sending-side calls. Removals of every kind, including {@code remove(Object)}
   * and {@code Iterator.remove}, are receiving-side calls. Any thread may inspect or iterate.
   * Unless the factory says otherwise, an iterator shows the messages held when it was made, as
   * {@code toArray} does. If they are being received faster than it can copy them, it may leave
   * some out.
   *
   * <p>{@code drainTo} frees each message's room as it hands that message to the sink. If the sink
   * throws, the message becomes the oldest again. It is then held beside the capacity, so until it
   * leaves, the channel may hold one more message than that.
   *
   * <p>Once the channel is closed, {@code offer} returns false, and {@code put} and {@code add}
   * throw {@link ChannelClosedException}; when it is also empty, {@code poll} returns null and
   * {@code take} throws. Once it is cancelled, {@code poll} and {@code take} throw rather than
   * return a message. A timed {@code offer} or {@code poll} that finds the channel already ended
   * first pauses for its timeout or 10 ms, whichever is less, so that a loop of them stays idle.
   */
  BlockingQueue<T> asQueue();

  /**
   * Returns a subscriber that sends what it is given to this channel, for one subscription. It asks
   * for at most 64 messages ahead, and waits for room as {@link #sendAsync} does. It counts as a
   * sender for as long as it is subscribed.
   *
   * <p>Once every message has been sent, {@code onComplete} closes the channel, and {@code onError}
   * closes it exceptionally. If the channel ends first, the subscription is cancelled, and the
   * messages that had not been sent are discarded. If a send fails for another reason, such as the
   * executor's refusal, the channel is also closed with that cause.
   */
  default Flow.Subscriber<T> asSubscriber(Executor executor) {
    return new ChannelSubscriber<>(this, executor);
  }
}
