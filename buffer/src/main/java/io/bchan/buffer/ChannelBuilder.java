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
 * Makes the fastest channel that fits what you say about its use.
 *
 * <pre>{@code
 * Channel<String> lines = ChannelBuilder.<String>withCapacity(10_000)
 *     .maxWeight(1 << 20, String::length)
 *     .dropOldest(line -> lost.increment())
 *     .build();
 * }</pre>
 *
 * <p>With no option it returns {@link LockFreeChannels#mpmc}. With {@link #oneReceiver} that
 * becomes {@link LockFreeChannels#mpsc}, and with {@link #oneSender} as well, {@link FGBBuf}.
 * {@link #dropNewest} keeps that choice, and {@link #dropOldest} is built on {@code mpmc}. A
 * channel with {@link #maxWeight} is a linked list under a lock, for any number of threads. It
 * allocates for each message, and its iterators are weakly consistent.
 *
 * <p>On a dropping channel no send waits or fails for want of room, and the try forms report every
 * message as sent. Each dropped message goes to the callback once, on the sender's thread, with no
 * lock held. Several senders may call it at once. <b>If the callback throws, the send has taken
 * place all the same</b>, and throws that exception once every dropped message has been reported.
 *
 * <p>A builder is for one thread, and can build any number of channels. An option that is given
 * twice keeps its last value.
 *
 * @param <T> the type of the messages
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
   * Makes a send to a full channel drop the oldest messages, as few as it needs. No receiver finds
   * the channel emptier for it. Of sends that overlap, one may drop and report for another. A send
   * that overlaps the removal of a message other than the oldest may drop as if that came later.
   */
  public ChannelBuilder<T> dropOldest(Consumer<? super T> dropped) {
    droppedOldest = Objects.requireNonNull(dropped, "dropped");
    return this;
  }

  /** Makes a send to a full channel drop the message that it was given. */
  public ChannelBuilder<T> dropNewest(Consumer<? super T> dropped) {
    droppedNewest = Objects.requireNonNull(dropped, "dropped");
    return this;
  }

  /**
   * Also bounds the sum of the messages' weights, such as their sizes in bytes. A message that is
   * heavier than {@code most} is accepted when the channel is empty, and is then alone in it.
   *
   * <p>A send weighs its message once, with no lock held. A batch may also weigh messages that it
   * does not send. A select weighs when the clause is added, or at each send if the channel drops
   * messages. If the weigher throws, so does the send, and if the weight is negative, it throws
   * {@link IllegalArgumentException}. Either way that message has not been sent.
   *
   * <p>Room is reserved for the sender that has waited longest, so light messages cannot starve a
   * heavy one. To other sends, even try forms and the same select's other clauses, that room counts
   * as taken.
   *
   * <p>If that sender is a future, the others that are waiting are woken only after it has run.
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
