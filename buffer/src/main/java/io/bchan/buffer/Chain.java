package io.bchan.buffer;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Line;
import io.bchan.channel.internal.Snapshot;
import io.bchan.channel.internal.Waiter;
import io.bchan.channel.internal.Walk;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The channel that {@link LockFreeChannels} makes. */
final class Chain<T> extends ChainReceiver<T> {
  /*
   * A bounded buffer whose slots are used once. Each place has a slot in one of a chain of segments,
   * and that slot goes from null to a message to TAKEN, so no compare-and-set can be fooled by an old
   * value. The tail, pBar, is the first null slot; the head, cBar, is the first that is not taken.
   * The slots between them hold the channel.
   *
   *   p1  find the tail, and see that it is     c1  find the head, and see that it
   *       less than N past the head                 has a message
   *   p2  swap null for the message             c2  swap the message for TAKEN
   *   p3  set p past it                         c3  set c past it
   *
   * The swap is the whole send or receive. p and c only say where to start looking, and may go back
   * when a slow thread stores one. So nobody waits for a p3 or a c3, and a thread that stops anywhere
   * stops no other. A swap fails only because another has succeeded.
   *
   * 1. Refusals. The head only advances, so old news of it understates the room; limit caches such
   *    news. A sender is refused only once it has found the head itself N behind a null slot.
   * 2. Segments. The link stands for the slot after a segment's last, and a sender that finds it null
   *    swaps in a new segment. Whoever finds it set moves back or front along. Then the link is cut.
   *    New segments are young, which spares G1's fence.
   * 3. The end. close and cancel swap END into the tail, so no send can follow, and a receiver meets
   *    it after the last message.
   * 4. Pauses. The loser of a swap pauses, and the sides Slip apart as the ring's do.
   * 5. Waiting. After p3 or c3 a side rings the other's Line. The swap is the fence that it needs.
   * 6. Batches are single steps in a row, after a look for nulls or wrong types.
   * 7. Errors. Whatever follows a swap may fail, and the call still returns as usual.
   *
   * Looking at the chain is left to ChainContents; sinks, and removal from the middle, to
   * ChainRemovals. One receiver needs no swap, but a plain store would need a fence for the wake-up,
   * and the senders set the pace anyway. So this class serves mpsc too.
   */

  /** A segment costs 48 bytes besides its slots, and two of these must fit in a channel of 800. */
  private static final int SHORTEST_SEGMENT = 36;

  private static final int LONGEST_SEGMENT = 1024;

  // Fields, so that no call has to link them: see DeepestCall.
  private final Line.Attempt<Chain<T>, T> sendOne = (to, m, at, one) -> to.trySend(m) ? 1 : 0;
  private final Line.Attempt<Chain<T>, T[]> sendSome = Chain::trySendSome;
  private final Line.Attempt<Chain<T>, T[]> receiveSome = Chain::tryReceiveSome;

  static {
    // Loading and linking need heap and stack. Receivers must be able to empty a full heap.
    Chain<Object> chain = new Chain<>(1, WaitStrategy.PARK, 1, 0);
    for (int i = 0; i < 2; i++) {
      chain.trySend(chain);
      chain.trySend(chain);
      chain.size();
      chain.tryReceive();
    }
    chain.tryReceive();
  }

  Chain(int n, WaitStrategy strategy) {
    this(n, strategy, Math.min(Math.max(n, SHORTEST_SEGMENT), LONGEST_SEGMENT), Line.KEPT_SEATS);
  }

  Chain(int n, WaitStrategy strategy, int segmentLength, int keptSeats) {
    super(n, strategy, keptSeats, new ChainSegment(0, new Object[segmentLength]));
  }

  @Override
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    Waiter.checkInterrupt();
    return trySend(message) || senders.await(nanos, 1, this, message, 0, 1, sendOne) > 0;
  }

  @Override
  public int sendSomeWithin(T[] source, int offset, int length, long nanos)
      throws InterruptedException {
    Waiter.checkInterrupt();
    int count = trySendSome(source, offset, length);
    return count > 0 || length == 0
        ? count
        : senders.await(nanos, 1, this, source, offset, length, sendSome);
  }

  @Override
  public @Nullable T receiveWithin(long nanos) throws InterruptedException {
    Waiter.checkInterrupt();
    T message = tryReceive();
    return message != null ? message : receivers.awaitMessage(nanos, this);
  }

  @Override
  public int receiveSomeWithin(T[] target, int offset, int length, int least, long nanos)
      throws InterruptedException {
    Waiter.checkInterrupt();
    int count = tryReceiveSome(target, offset, length);
    return count > 0 || length == 0
        ? count
        : receivers.await(nanos, least, this, target, offset, length, receiveSome);
  }

  @Override
  public int size() {
    return ChainContents.size(this);
  }

  @Override
  public @Nullable T peek() {
    return new ChainWalk<>(this).next();
  }

  @Override
  public boolean contains(Object message) {
    return ChainContents.find(this, message) != ChainContents.ABSENT;
  }

  @Override
  public Snapshot<T> snapshot() {
    return ChainContents.snapshot(this);
  }

  @Override
  public Walk<T> walk() {
    return ChainContents.walk(this);
  }

  @Override
  public int drain(Consumer<? super T> sink, int most) {
    return ChainRemovals.drain(this, sink, most);
  }

  @Override
  public void clear() {
    ChainRemovals.clear(this);
  }

  @Override
  public boolean removeEqual(Object message) {
    for (long serial; (serial = ChainContents.find(this, message)) != ChainContents.ABSENT; ) {
      if (removeSerials(serial)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean removeSerials(long... serials) {
    return ChainRemovals.remove(this, serials);
  }
}
