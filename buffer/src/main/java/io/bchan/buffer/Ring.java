package io.bchan.buffer;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Snapshot;
import io.bchan.channel.internal.Waiter;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The channel that {@link FGBBuf} makes. */
final class Ring<T> extends RingPadding.AfterReceiver<T> {
  /*
   * Lamport's fine-grained bounded buffer (TLA+ Hyperbook, 8.4): N slots, and pointers p and c
   * modulo 2N, each written by one side.
   *
   *   p1  wait until p - c is not N      c1  wait until there is a message at c
   *   p2  store the message at p % N     c2  take the message at c % N
   *   p3  add 1 to p                     c3  add 1 to c
   *
   * A message counts as sent at p2 and as received at c2: pBar is p + 1 between p2 and p3, and cBar
   * is c + 1 between c2 and c3. The slots from cBar up to pBar hold the channel; the rest are null.
   *
   * Departures from the book:
   *
   * 1. Cleared slots. c2 stores null, so that no received message stays reachable.
   * 2. The slot test. c1 tests the slot instead of p, so a hand-over moves one cache line, not two.
   *    The receiver thus follows pBar, and c may be ahead of p until the sender's p3.
   * 3. Counted pointers. p and c count every message, and modulo 2N are the book's. So a reader of
   *    both can tell which is ahead and by how much. They last 2^63 messages.
   * 4. More slots than N. The count alone keeps the capacity exact. A message's slot is in one of the
   *    Segments, which the sender chooses before p2 of the message before it. It reuses an array
   *    only behind c, replaces one that has been through a collection, and in a large ring makes them
   *    on first need. None of that changes pBar or cBar.
   * 5. Cached limits. p1 compares p with pLimit, which stands for the room last seen and for the end
   *    of the segment. Old news only understates the room. With none left the sender reads c, so it
   *    refuses only when the ring is full. Each side also keeps its current array at hand.
   * 6. Batches. p2 copies all but the first message and then stores the first, which is the one
   *    that c1 tests: the batch is sent at that store. c2 copies out and clears a run of slots. p3 and
   *    c3 add the run's length. The receiver measures its batch against a cached p, and then by
   *    testing slots.
   * 7. Slip. In mid-stream a side may pause for up to about 3 us, to keep away from the other. A
   *    sender does so only as it is refused. A receiver that finds the ring empty between one message
   *    and the next never does.
   * 8. An end. close and cancel set one field. The receiver reports a close only if it finds the
   *    slot empty after seeing it.
   * 9. Waiting. After p3 or c3 a side rings the other's Bell, if that is wanted. The one
   *    read-modify-write that a try form can reach is in unparking a sleeper.
   * 10. Errors. Any call can overflow the stack, so from p2 or c2 on, a handler that makes no call
   *    finishes the step, and the send or receive returns as usual. One that throws has moved
   *    nothing.
   *
   * Looking at the ring is left to RingContents; sinks, and removal from the middle, to
   * RingRemovals.
   *
   * trySend and tryReceive are short paths, a few comparisons and two stores, that must be inlined
   * into the user's loop: a call for each message halves the rate. HotSpot will not inline a method
   * whose compiled form is large, so the sender's long path must stay out of the short one. It does
   * because it is over the 325 bytes of bytecode that HotSpot inlines at most; a test checks that.
   * The sender's stores queue up behind each cache miss, so one more for a spilled register costs
   * much. That is why its p3 reads p again, and does not keep it across the collector's barrier.
   */

  final RingRemovals<T> removals = new RingRemovals<>(this);

  Ring(int n, WaitStrategy strategy) {
    this(n, strategy, Segments.forCapacity(n));
  }

  Ring(int n, WaitStrategy strategy, Segments segments) {
    super(n, strategy, segments);
  }

  @Override
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    Waiter.checkInterrupt();
    return trySend(message) || (room.await(policy, nanos) && trySend(message));
  }

  @Override
  public int sendSomeWithin(T[] source, int offset, int length, long nanos)
      throws InterruptedException {
    Waiter.checkInterrupt();
    int count = trySendSome(source, offset, length);
    if (count > 0 || length == 0) {
      return count;
    }
    return room.await(policy, nanos) ? trySendSome(source, offset, length) : 0;
  }

  @Override
  public @Nullable T receiveWithin(long nanos) throws InterruptedException {
    Waiter.checkInterrupt();
    T message = tryReceive();
    // In full: the wait may have seen an end of which the short path has not yet been alerted.
    return message == null && arrival.await(policy, nanos) ? receiveInFull() : message;
  }

  @Override
  public int receiveSomeWithin(T[] target, int offset, int length, int least, long nanos)
      throws InterruptedException {
    Waiter.checkInterrupt();
    int count = tryReceiveSome(target, offset, length);
    if (count > 0 || length == 0) {
      return count;
    }
    return arrival.awaitSeveral(least, policy, nanos) ? tryReceiveSome(target, offset, length) : 0;
  }

  @Override
  public int size() {
    return RingContents.size(this);
  }

  @Override
  public @Nullable T peek() {
    return RingContents.peek(this);
  }

  @Override
  public boolean contains(Object message) {
    return RingContents.contains(this, message);
  }

  @Override
  public Snapshot<T> snapshot() {
    return RingContents.snapshot(this);
  }

  @Override
  public int drain(Consumer<? super T> sink, int most) {
    return removals.drain(sink, most);
  }

  @Override
  public boolean removeEqual(Object message) {
    return removals.removeEqual(message);
  }

  @Override
  public boolean removeSerials(long... serials) {
    return removals.removeSerials(serials);
  }

  @Override
  void removeBehindLent(int count) {
    removals.removeBehindLent(count);
  }
}
