package io.bchan.buffer.internal.ring;

import io.bchan.buffer.FGBBuf;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.view.Contents;
import io.bchan.channel.internal.view.Removals;
import io.bchan.channel.internal.waiting.Timeouts;
import org.jspecify.annotations.Nullable;

/** The channel that {@link FGBBuf} makes. */
public final class SpscChannel<T> extends SpscPadding.AfterReceiver<T> {
  /*
   * This is Lamport's fine-grained bounded buffer (TLA+ Hyperbook, 8.4): a ring buffer of N slots,
   * with pointers p and c modulo 2N, each of which is written by one side.
   *
   *   [ null null  m2   m3   m4  null null null ]
   *                ^              ^
   *                c              p
   *
   *   p1  wait until p - c is not N      c1  wait until there is a message at c
   *   p2  store the message at p % N     c2  take the message at c % N
   *   p3  add 1 to p                     c3  add 1 to c
   *
   * The linearization point of a send is the store at p2, and that of a receive is the clearing of
   * the slot at c2. So pBar is p + 1 between p2 and p3, and cBar is c + 1 between c2 and c3. The
   * slots from cBar up to pBar hold the channel, and the rest are null. A refused send takes effect
   * as it reads c, and a receive that finds nothing as it reads the slot.
   *
   * It departs from the book in these ways:
   *
   * 1. The step c2 stores null, so that no received message stays reachable.
   * 2. As in FastForward (Giacomoni, Moseley and Vachharajani, 2008) and FastFlow, c1 tests the
   *    slot and not p, so a hand-over moves one cache line and not two. The receiver thus follows
   *    pBar, and c may be ahead of p until the sender's p3.
   * 3. The pointers count every message, and modulo 2N they are the book's. So a reader of both can
   *    tell which is ahead, and by how much. They last for 2^63 messages.
   * 4. There are more slots than N, and the count alone keeps the capacity exact. A message's slot
   *    is in one of the Segments, which the sender chooses before p2 of the message before it. That
   *    changes neither pBar nor cBar.
   * 5. As in MCRingBuffer (Lee, Bu and Chandranmenon, 2010), p1 compares p with a cached limit,
   *    which can only understate the room. At the limit the sender reads c, so it refuses only when
   *    the channel is full. Each side also keeps its current array at hand.
   * 6. A batch copies all but its first message, and then stores the first, which is the one that
   *    c1 tests. So the whole batch is sent at that store. A batch is received by copying it out
   *    and clearing its slots. The steps p3 and c3 then add its length.
   * 7. In mid-stream a side may pause for up to about 3 microseconds: see Backoff.
   * 8. A close or a cancel sets one field. The receiver reports a close only if it finds the slot
   *    empty after it has seen that field.
   * 9. After p3 or c3 a side tells the other's Signal, if that is wanted.
   *
   * The fast paths, trySend and tryReceive, are a few comparisons and two stores. They must be
   * inlined into the user's loop, since a call for each message halves the rate. HotSpot will not
   * inline a method whose compiled form is large, so the sender's slow path must stay out of its
   * fast one. It does because it is too long to inline. The receiver's goes through SlowPath, which
   * also leaves enough registers that the loop stores nothing on the stack.
   *
   * The classes above this one exist to keep the two sides' fields apart: see SpscPadding.
   */

  final SpscRemovals<T> removals = new SpscRemovals<>(this);

  /** Makes a channel of capacity {@code n}. */
  public SpscChannel(int n, WaitStrategy strategy) {
    this(n, strategy, Segments.forCapacity(n));
  }

  SpscChannel(int n, WaitStrategy strategy, Segments segments) {
    super(n, strategy, segments);
  }

  @Override
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    Timeouts.checkInterrupt();
    return trySend(message) || (room.await(nanos) && trySend(message));
  }

  @Override
  public int sendSomeWithin(T[] source, int offset, int length, long nanos)
      throws InterruptedException {
    Timeouts.checkInterrupt();
    int count = trySendSome(source, offset, length);
    if (count > 0 || length == 0) {
      return count;
    }
    return room.await(nanos) ? trySendSome(source, offset, length) : 0;
  }

  @Override
  public @Nullable T receiveWithin(long nanos) throws InterruptedException {
    Timeouts.checkInterrupt();
    T message = tryReceive();
    // The slow path: the wait may have seen an end of which the fast path has not yet been alerted.
    return message == null && arrival.await(nanos) ? receiveSlow() : message;
  }

  @Override
  public int receiveSomeWithin(T[] target, int offset, int length, int least, long nanos)
      throws InterruptedException {
    Timeouts.checkInterrupt();
    int count = tryReceiveSome(target, offset, length);
    if (count > 0 || length == 0) {
      return count;
    }
    return arrival.awaitSeveral(least, nanos) ? tryReceiveSome(target, offset, length) : 0;
  }

  @Override
  public int sizeInSlots() {
    return SpscContents.size(this);
  }

  @Override
  public Contents<T> contents() {
    return new SpscContents<>(this);
  }

  @Override
  public Removals<T> removals() {
    return removals;
  }
}
