package io.bchan.buffer;

import io.bchan.buffer.internal.Capacity;
import io.bchan.buffer.internal.DroppingChannel;
import io.bchan.buffer.internal.lockfree.DropOldestChannel;
import io.bchan.buffer.internal.weighted.WeightedChannel;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.AbstractChannel;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Builds the fastest channel that fits what you say about its use. It is also the way to get a
 * channel that drops messages instead of making senders wait, or one that bounds the total size of
 * its messages.
 *
 * <pre>{@code
 * Channel<String> lines = ChannelBuilder.<String>withCapacity(1000)
 *     .maxWeight(10, String::length)
 *     .dropOldest(line -> System.out.println("dropped " + line))
 *     .build();
 * lines.send("first");
 * lines.send("second"); // Together they would weigh 11, so this prints "dropped first".
 * System.out.println(lines.receive()); // second
 * }</pre>
 *
 * <p>With no options, it builds {@link LockFreeChannels#mpmc}. With {@link #oneReceiver} it builds
 * {@link LockFreeChannels#mpsc}, and with {@link #oneSender} as well it builds {@link FGBBuf},
 * unless the capacity is too large for that. Whatever the options, the channel supports everything
 * in {@link Channel}, including batches, select and the queue view.
 *
 * <p>A builder is for one thread, and can build any number of channels. An option that is given
 * twice keeps its last value.
 *
 * <h2>Dropping</h2>
 *
 * <p>On a channel that drops messages, no send waits or fails for lack of room, and the {@code try}
 * methods report every message as sent. Each dropped message goes to your callback once, on a
 * sender's thread, with no lock held. Several senders may run the callback at once.
 *
 * <p><b>If the callback throws, the send has still taken place.</b> The send throws the callback's
 * exception once every dropped message has been reported. If that is a {@link
 * io.bchan.channel.ChannelClosedException}, it is wrapped in an {@link IllegalStateException}, so
 * that it is not mistaken for the end of this channel.
 *
 * @param <T> the type of the messages
 * @since 0.2.0
 */
public final class ChannelBuilder<T> {
  private final int capacity;
  private boolean oneSender;
  private boolean oneReceiver;
  private WaitStrategy strategy = WaitStrategy.SPIN_THEN_PARK;
  private @Nullable Consumer<? super T> droppedOldest;
  private @Nullable Consumer<? super T> droppedNewest;
  private long mostWeight;
  private @Nullable ToLongFunction<? super T> weigher;

  private ChannelBuilder(int capacity) {
    this.capacity = capacity;
  }

  /**
   * Begins a channel that holds up to {@code capacity} messages.
   *
   * @throws IllegalArgumentException if {@code capacity} is less than 1
   */
  public static <T> ChannelBuilder<T> withCapacity(int capacity) {
    return new ChannelBuilder<>(Capacity.positive(capacity));
  }

  /** Promises that one thread at a time sends and closes. */
  public ChannelBuilder<T> oneSender() {
    oneSender = true;
    return this;
  }

  /** Promises that one thread at a time receives and removes. */
  public ChannelBuilder<T> oneReceiver() {
    oneReceiver = true;
    return this;
  }

  /** Sets how threads wait. By default they spin briefly and then park. */
  public ChannelBuilder<T> waiting(WaitStrategy strategy) {
    this.strategy = Objects.requireNonNull(strategy, "strategy");
    return this;
  }

  /**
   * Makes a send to a full channel drop the oldest messages, as few as it needs to fit. The drop
   * and the send are one step, so no receiver sees the channel emptier in between. Without {@link
   * #maxWeight}, the channel is built on {@link LockFreeChannels#mpmc}, and is lock-free too.
   *
   * <p>When sends overlap, one of them may drop and report a message on behalf of another. A send
   * that overlaps a removal from the middle of the channel may drop a message even though that
   * removal has just made room.
   */
  public ChannelBuilder<T> dropOldest(Consumer<? super T> dropped) {
    droppedOldest = Objects.requireNonNull(dropped, "dropped");
    return this;
  }

  /**
   * Makes a send to a full channel drop the message that it was given. The channel is otherwise the
   * one that you would get without this option.
   */
  public ChannelBuilder<T> dropNewest(Consumer<? super T> dropped) {
    droppedNewest = Objects.requireNonNull(dropped, "dropped");
    return this;
  }

  /**
   * Bounds the sum of the messages' weights, such as their sizes in bytes, as well as their number.
   * A send that would exceed the bound waits, unless the channel drops messages. A message that is
   * heavier than {@code most} is accepted when the channel is empty, and is then alone in it.
   *
   * <p>A send weighs its message once, with no lock held. A batch may also weigh messages that it
   * does not send. A select weighs its message when the clause is added, or at each send if the
   * channel drops messages. If the weigher throws, so does the send, and if the weight is negative,
   * the send throws {@link IllegalArgumentException}. Either way, that message has not been sent.
   *
   * <p>Room is reserved for the sender that has waited longest, so light messages cannot starve a
   * heavy one. That room counts as taken for every other send, including {@code trySend} and the
   * other clauses of the same select. If the longest waiter is a future, the other waiters are
   * woken only after its task has run.
   *
   * <p>The channel is a linked list under one lock, for any number of threads. So a descheduled
   * thread can hold up the others, as with {@code ArrayBlockingQueue}, and each message allocates a
   * node of about 40 bytes. Its iterators are weakly consistent.
   *
   * @throws IllegalArgumentException if {@code most} is less than 1
   */
  public ChannelBuilder<T> maxWeight(long most, ToLongFunction<? super T> weigher) {
    if (most < 1) {
      throw new IllegalArgumentException("maxWeight must be at least 1, not " + most);
    }
    this.weigher = Objects.requireNonNull(weigher, "weigher");
    mostWeight = most;
    return this;
  }

  /**
   * Returns a new, empty channel.
   *
   * @throws IllegalStateException if both {@link #dropOldest} and {@link #dropNewest} were given
   */
  public Channel<T> build() {
    if (droppedOldest != null && droppedNewest != null) {
      throw new IllegalStateException("dropOldest and dropNewest cannot go together: choose one");
    }
    WeightedChannel<T> weighted =
        weigher == null ? null : new WeightedChannel<>(capacity, strategy, mostWeight, weigher);
    if (droppedOldest != null) {
      return weighted == null
          ? new DropOldestChannel<>(capacity, strategy, droppedOldest)
          : DroppingChannel.oldest(weighted, droppedOldest);
    }
    Channel<T> channel = weighted == null ? plain() : weighted;
    return droppedNewest == null
        ? channel
        : DroppingChannel.newest((AbstractChannel<T>) channel, droppedNewest);
  }

  private Channel<T> plain() {
    if (!oneReceiver) {
      return LockFreeChannels.mpmc(capacity, strategy);
    }
    return oneSender && capacity <= Capacity.MOST_IN_RING
        ? FGBBuf.create(capacity, strategy)
        : LockFreeChannels.mpsc(capacity, strategy);
  }
}
