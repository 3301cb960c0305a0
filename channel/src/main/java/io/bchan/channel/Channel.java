package io.bchan.channel;

import io.bchan.channel.internal.SenderHandle;
import io.bchan.channel.internal.async.ChannelSubscriber;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;

/**
 * A first-in, first-out queue of fixed capacity for passing messages between threads. Unlike a
 * {@link BlockingQueue}, it can be closed, which tells the receivers that no more messages will
 * come.
 *
 * <pre>{@code
 * Channel<String> channel = LockFreeChannels.mpmc(100);
 * channel.send("hello"); // Waits while the channel is full.
 * channel.send("world");
 * channel.close();
 * for (String message : channel.untilClosed()) {
 *   System.out.println(message); // hello, then world
 * }
 * }</pre>
 *
 * <p>Channels come from factories. If you are not sure which you need, use {@code
 * LockFreeChannels.mpmc} in the module {@code io.bchan.buffer}. Each factory says what its channels
 * allocate, and in which order they serve waiting threads.
 *
 * <h2>Threads</h2>
 *
 * <p>A channel has a sending side, {@link Sender}, and a receiving side, {@link Receiver}. The
 * factory says whether each side is for one thread or for many. A side for one thread may be handed
 * to another thread if there is a happens-before edge between the two. With assertions on ({@code
 * -ea}), two threads that use such a side at once get an {@link IllegalStateException}. That check
 * costs an atomic operation for each call, so measure speed with assertions off.
 *
 * <p>Any thread may call {@code toString} and the methods that are declared here, except for {@link
 * #closeExceptionally}, which belongs to the sending side.
 *
 * <p>Whatever a thread did before it sent a message happens-before whatever the receiver does after
 * receiving it. The channel keeps no reference to a message that has been received.
 *
 * <h2>Ending a channel</h2>
 *
 * <ul>
 *   <li>{@link #close} says that the stream is complete. Receivers still get every message that was
 *       accepted.
 *   <li>{@link #closeExceptionally} says that the producer has failed. Receivers get every message
 *       that was accepted, and then the failure.
 *   <li>{@link #cancel} stops both sides at once, and leaves the remaining messages in the channel.
 * </ul>
 *
 * <p>After any of the three, waiting and later sends throw {@link ChannelClosedException}, and
 * {@link #isClosed} is true on every thread. The first close stands, whether or not it had a cause,
 * and only a cancel can follow it.
 *
 * @param <T> the type of the messages
 */
public interface Channel<T> extends Sender<T>, Receiver<T> {
  /**
   * Returns the number of messages that fit. It is exactly the number that the factory was given,
   * and is never rounded up. Only a failed {@code drainTo} can leave more in the channel, as {@link
   * #asQueue} explains.
   */
  int capacity();

  /**
   * Returns the number of messages in the channel. This is a number that the channel had during the
   * call, though sends and receives that are in progress may or may not be counted. A sole receiver
   * can take at least this many messages, and a sole sender has at least the rest of the capacity
   * as room.
   *
   * <p>The result is from 0 to the capacity, plus any messages that a failed {@code drainTo} has
   * put back. The call takes no lock and waits for no other thread, except on a channel that is
   * bounded by weight, so it suits a metrics gauge.
   */
  int size();

  /**
   * Ends the stream with a failure. As after {@link #close}, later sends throw, and receivers get
   * every accepted message. But each {@link ChannelClosedException} has this cause, so that nobody
   * mistakes the end for a clean one. The call does nothing if the channel has already ended. Like
   * {@code close}, it belongs to the sending side.
   *
   * <p>If you implement this interface yourself, note that the default method {@linkplain #cancel
   * cancels} the channel unless it is already closed.
   *
   * @since 0.2.0
   */
  default void closeExceptionally(Throwable cause) {
    Objects.requireNonNull(cause, "cause");
    if (!isClosed()) {
      cancel(cause);
    }
  }

  /**
   * Returns {@code count} handles on the sending side, one for each producer, so that the channel
   * closes when the last producer has finished. A handle that has been closed refuses sends, and
   * closing the last handle closes the channel. Each call of this method returns an independent
   * group of handles.
   *
   * <pre>{@code
   * Channel<String> channel = LockFreeChannels.mpmc(100);
   * for (Sender<String> out : channel.senders(2)) {
   *   new Thread(() -> {
   *     try {
   *       out.send("done");
   *       out.close();
   *     } catch (Throwable failure) {
   *       channel.closeExceptionally(failure);
   *     }
   *   }).start();
   * }
   * System.out.println(channel.asStream().count()); // 2
   * }</pre>
   *
   * <p>Report a failure before you close the handle, and therefore do not use try-with-resources
   * for it. If that handle were the last, its clean close would come first and hide the failure.
   *
   * <p>Closing a handle other than the last does not wake a send or a select that is already
   * waiting on it. The handles share this channel's sending side, so if that side is for one
   * thread, they must not be used at the same time.
   *
   * @throws IllegalArgumentException if {@code count} is less than 1
   * @since 0.2.0
   */
  default List<Sender<T>> senders(int count) {
    return SenderHandle.of(this, count);
  }

  /**
   * Stops both sides at once, from any thread. Waiting and later sends and receives throw {@link
   * ChannelClosedException} with this cause. Messages that were accepted but not received stay in
   * the channel, and {@code asQueue().drainTo} can recover them.
   *
   * <p>If the channel is cancelled twice, the first cause is kept. A closed channel can still be
   * cancelled, and this cause then replaces any that it was closed with. A send or receive that
   * overlaps this call may still succeed.
   */
  void cancel(Throwable cause);

  /**
   * Returns a view of this channel as a {@link BlockingQueue}, for code that expects one.
   *
   * <p><b>Threads.</b> Insertions belong to the sending side. Removals of every kind, including
   * {@code remove(Object)} and {@code Iterator.remove}, belong to the receiving side. Any thread
   * may inspect the queue or iterate over it. An executor removes tasks from any thread, so give it
   * a channel for many senders and many receivers.
   *
   * <p><b>Iteration</b> looks at the contents and receives nothing. Unless the factory says
   * otherwise, an iterator works on a copy of the messages that were held when it was made, as
   * {@code toArray} does, and the spliterator is not {@code CONCURRENT}. If messages are being
   * received faster than they can be copied, the copy may leave some out.
   *
   * <p><b>Draining.</b> {@code drainTo} receives each message, which frees its room, and then adds
   * it to your collection. If the collection throws, nothing is lost: the message becomes the
   * oldest in the channel again. A sender may already have filled its room, so the size can exceed
   * the capacity until that message leaves.
   *
   * <p><b>After the end.</b> Once the channel is closed or cancelled, {@code offer} returns false,
   * and {@code put} and {@code add} throw {@link ChannelClosedException}. When it is also empty,
   * {@code poll} returns null and {@code take} throws. On a cancelled channel that still holds
   * messages, both {@code poll} and {@code take} throw. A timed {@code offer} or {@code poll} that
   * finds the channel already ended pauses for some milliseconds, or for its timeout if that is
   * shorter, so that a loop which does not know of the end stays idle.
   *
   * <p><b>Do not close the channel of a running {@code ThreadPoolExecutor};</b> shut the pool down
   * instead. The pool replaces each worker whose {@code take} throws, so on a closed channel it
   * would start threads without end.
   */
  BlockingQueue<T> asQueue();

  /**
   * Returns a subscriber that sends each item to this channel. It serves one subscription, requests
   * a bounded number of items ahead, and waits for room as {@link #sendAsync} does. It counts as a
   * sender for as long as it is subscribed.
   *
   * <p>Once every item has been sent, {@code onComplete} closes the channel, and {@code onError}
   * closes it exceptionally. If the channel ends first, the subscription is cancelled, and the
   * items that had not yet been sent are discarded. If a send fails for another reason, such as the
   * executor's refusal of a task, the channel is also closed with that cause.
   *
   * @since 0.2.0
   */
  default Flow.Subscriber<T> asSubscriber(Executor executor) {
    return new ChannelSubscriber<>(this, executor);
  }
}
