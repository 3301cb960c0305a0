package io.bchan.buffer.internal.lockfree;

import static io.bchan.buffer.internal.lockfree.Segment.LEFT;

import io.bchan.buffer.LockFreeChannels;
import io.bchan.buffer.internal.Backoff;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Batch;
import io.bchan.channel.internal.CloseableChannel;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.SlowPath;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.view.Contents;
import io.bchan.channel.internal.view.RefusedMessages;
import io.bchan.channel.internal.view.Removals;
import io.bchan.channel.internal.waiting.QueueWaiter;
import io.bchan.channel.internal.waiting.Retries;
import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.WaitQueue;
import io.bchan.channel.internal.waiting.Waiter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The channel that {@link LockFreeChannels} makes, for any number of senders and receivers. */
public final class MpmcChannel<T> extends CloseableChannel<T> {
  /*
   * This is Lamport's bounded buffer on an array without end, whose slots are each used once. That
   * is the queue of Herlihy and Wing (1990). As in Ramalhete and Correia's LazyIndexArrayQueue, the
   * array is a linked list of segments, threads claim a slot by a compare-and-set on the slot
   * itself, and the two indices are only hints. What is added here is an exact capacity.
   *
   *            front                        back
   *              |                            |
   *            [ TAKEN TAKEN  m2   m3  ] -> [  m4   m5  null null ]
   *                      ^    ^                     ^    ^
   *                      c   head (cBar)            p   tail (pBar)
   *
   * A slot goes from null to a message, and then to TAKEN or REMOVED, so no compare-and-set can be
   * fooled by an old value. The tail is the first null slot, and the head is the first whose message
   * has not left. The messages between them are the channel.
   *
   *   p1  find the tail, and see that fewer     c1  find the head, and see that it
   *       than N messages are held                  has a message
   *   p2  change null to the message            c2  change the message to TAKEN
   *   p3  set p past it                         c3  set c past it
   *
   * The linearization point of a send is the compare-and-set at p2, and that of a receive is the
   * one at c2. A receive that finds nothing takes effect as it reads the null at the head. A
   * refused send does so as it counts the messages that have left, and finds N too few.
   *
   * The hints p and c only say where to start looking, and may go back when a slow thread stores
   * one. So nobody waits for a p3 or a c3, and a thread that stops anywhere stops no other. A
   * compare-and-set fails only because another has succeeded, and its loser backs off.
   *
   * The count of those that have left only grows, so an old reading of it understates the room.
   * Senders cache one as their limit, and look again only when they reach it.
   *
   * A removal changes a message to the tombstone REMOVED, which is its linearization point: see
   * Removal. Receivers pass over tombstones, and cursors unlink segments that hold nothing else.
   *
   * A segment's link stands for the slot after its last, and a sender that finds it null appends a
   * new segment. Whoever finds it set moves the back or the front along, and then the link is cut.
   * New segments are in the young generation, which spares each store G1's fence.
   *
   * A close or a cancel puts END in the tail. So no send can follow it, and a receiver meets it
   * after the last message.
   *
   * DropOldestChannel lifts the limit, and keeps to the capacity in another way.
   *
   * This class serves mpsc too, with one difference: see MpmcBatches. A single receive keeps its
   * compare-and-set, since a plain store would need a fence before the signal, which costs as much.
   */

  private static final SlowPath<MpmcChannel<?>, Boolean, RuntimeException> SEND =
      (channel, message, losses) -> channel.sendSlow(Objects.requireNonNull(message), (int) losses);

  @SuppressWarnings("NullAway") // It does not read the nullness of type arguments.
  private static final SlowPath<MpmcChannel<?>, @Nullable Object, RuntimeException> RECEIVE =
      (channel, none, losses) -> channel.receiveSlow(Object.class, (int) losses);

  @SuppressWarnings("NullAway") // It does not read the nullness of type arguments.
  private static final SlowPath<MpmcChannel<?>, @Nullable Object, InterruptedException> WAIT =
      MpmcChannel::await;

  static {
    // See StackProbe. Receivers must be able to empty a full heap, and anyone to end the stream.
    MpmcChannel<Object> channel = new MpmcChannel<>(1, WaitStrategy.PARK, false, 1);
    for (int i = 0; i < 2; i++) {
      channel.trySend(channel);
      channel.trySend(channel);
      channel.size();
      channel.tryReceive();
    }
    channel.tryReceive();
    channel.close();
    channel.cancel(new Error());
  }

  final int n;
  final SegmentList list;
  final WaitQueue senders;
  final WaitQueue receivers;

  /** Whether the user has promised that one thread at a time receives and removes. */
  final boolean oneReceiver;

  private final RefusedMessages<T> refused = new RefusedMessages<>();

  /** The length of a segment that a single send appends. */
  private final short segmentLength;

  /** Set once END is in its slot, and before anyone is told. Volatile: see Waiter. */
  private volatile boolean ended;

  /** Makes a channel of capacity {@code n}. */
  public MpmcChannel(int n, WaitStrategy strategy, boolean oneReceiver) {
    this(n, strategy, oneReceiver, Math.min(Math.max(n, Segment.SHORTEST), Segment.LONGEST));
  }

  MpmcChannel(int n, WaitStrategy strategy, boolean oneReceiver, int segmentLength) {
    this.n = n;
    this.oneReceiver = oneReceiver;
    this.segmentLength = (short) segmentLength;
    list = new SegmentList(n, segmentLength);
    WaitPolicy policy = new WaitPolicy(strategy);
    senders =
        new WaitQueue(policy) {
          @Override
          public boolean test(int count) {
            return ended || room(count) >= count;
          }
        };
    receivers =
        new WaitQueue(policy) {
          @Override
          public boolean test(int count) {
            return ended || holds(count);
          }
        };
  }

  @Override
  public boolean trySend(T message) {
    Objects.requireNonNull(message, "message");
    long[] hints = list.hints;
    Segment segment = list.back;
    long at = Hints.p(hints);
    long index = at - segment.base;
    @Nullable Object[] slots = segment.slots;
    if (index < 0
        || index >= slots.length
        || at >= Hints.limit(hints)
        || receivers.needsSignal()) { // p1
      return SlowPath.call(SEND, this, message, 0);
    }
    return put(slots, (int) index, at, message, hints) || SlowPath.call(SEND, this, message, 1);
  }

  /** Sends without trusting the hints, given how many races this call has lost. */
  private boolean sendSlow(Object message, int losses) {
    long[] hints = list.hints;
    for (int paid = 0; ; ) {
      if (paid < losses && !ended) {
        Backoff.afterLoss(losses);
        paid = losses;
      }
      Segment segment = list.back;
      long at = list.tailIn(segment); // p1
      Object item = segment.item(at);
      if (item == Mark.END) {
        throw refusal();
      }
      if (item != null) {
        losses += at == LEFT ? 0 : 1;
        continue;
      }
      if (at >= limit(at + 1)) {
        receivers.signal(); // In case a wake-up is owed.
        Backoff.afterChase(Hints.foundFull(hints, at), n);
        return false;
      }
      if (at == segment.end()) {
        losses += segment.replace(at, null, new Segment(at, new Object[segmentLength])) ? 0 : 1;
        continue;
      }
      receivers.prepareToSignal();
      if (put(segment.slots, (int) (at - segment.base), at, message, hints)) {
        return true;
      }
      losses++;
    }
  }

  /** The steps p2 and p3, on the tail. If it throws, it has sent nothing. */
  private boolean put(@Nullable Object[] slots, int index, long at, Object message, long[] hints) {
    if (!Segment.cas(slots, index, null, message)) { // p2
      return false;
    }
    try {
      Hints.setP(hints, at + 1); // p3
      receivers.signal();
    } catch (VirtualMachineError e) {
      // The message is sent. The next call looks further, and signals again.
    }
    return true;
  }

  @Override
  @SuppressWarnings("unchecked") // What is not a mark is a message.
  public @Nullable T tryReceive() {
    long[] hints = list.hints;
    Segment segment = list.front;
    long at = Hints.c(hints);
    long index = at - segment.base;
    @Nullable Object[] slots = segment.slots;
    if (index < 0 || index >= slots.length || ended || refused.any() || senders.needsSignal()) {
      return (T) SlowPath.call(RECEIVE, this, null, 0);
    }
    if (at % Backoff.SHORTEST_STRETCH == 0
        && Hints.sinceEmpty(hints, at) >= Backoff.SHORTEST_STREAM) {
      keepBehind(at);
    }
    Object item = Segment.load(slots, (int) index); // c1
    if (!refused.any()) { // Again: see receiveSlow.
      if (item == null) {
        Hints.foundEmpty(hints, at);
        return null;
      }
      if (Mark.isMessage(item) && take(slots, (int) index, at, item, hints)) {
        return (T) item;
      }
    }
    return (T) SlowPath.call(RECEIVE, this, null, item == Mark.REMOVED ? 0 : 1);
  }

  /** Pauses if a running sender is only a little ahead of this sequence. */
  void keepBehind(long at) {
    int lead = Backoff.longLead(n);
    if (lead > 0) {
      long p = Hints.p(list.hints);
      if (Backoff.glance(p - at, lead) && Hints.p(list.hints) != p) {
        Backoff.keepBehind(p - at, lead);
      }
    }
  }

  /** Receives a message of this type without trusting the hints, given the races lost so far. */
  @SuppressWarnings("unchecked") // What is not a mark is a message.
  @Nullable T receiveSlow(Class<?> type, int losses) {
    for (int paid = 0; ; ) {
      if (paid < losses) {
        Backoff.afterLoss(losses);
        paid = losses;
      }
      checkNotCancelled();
      senders.prepareToSignal();
      T message = refused.take(type);
      if (message != null) {
        return message;
      }
      Segment segment = list.front;
      long at = list.headIn(segment); // c1
      Object item = segment.item(at);
      if (item == Mark.END && !ended) {
        ended = true; // A sink that gives a message back after the next line must see the close.
      }
      if (refused.size() > 0) { // Again, since what is at the head may have followed a refusal.
        continue;
      }
      if (item == Mark.END) {
        throw refusal();
      }
      if (item == null) {
        senders.signal(); // In case a wake-up is owed.
        Hints.foundEmpty(list.hints, at);
        return null;
      }
      if (Mark.isMessage(item)) {
        Batch.requireType(item, type);
        if (take(segment.slots, (int) (at - segment.base), at, item, list.hints)) {
          return (T) item;
        }
      }
      losses += at == LEFT ? 0 : 1;
    }
  }

  /** The steps c2 and c3, on the head. If it throws, it has taken nothing. */
  boolean take(@Nullable Object[] slots, int index, long at, Object message, long[] hints) {
    if (!Segment.cas(slots, index, message, Mark.TAKEN)) { // c2
      return false;
    }
    try {
      Hints.setC(hints, at + 1); // c3
      senders.signal();
    } catch (VirtualMachineError e) {
      // The message is received. The next call looks further, and signals again.
    }
    return true;
  }

  /** Returns how many messages have left: exactly, or at least {@code enough}. */
  private long departed(long enough) {
    long atLeast = Hints.c(list.hints);
    return atLeast >= enough ? atLeast : list.departed();
  }

  /** Returns the first sequence for which there is no room: exactly, or at least {@code enough}. */
  long limit(long enough) {
    long cached = Hints.limit(list.hints);
    if (cached >= enough) {
      return cached;
    }
    long fresh = departed(enough - n) + n;
    if (fresh > cached) {
      Hints.setLimit(list.hints, fresh);
    }
    return fresh;
  }

  /** Returns the room, up to {@code most}. There was no more than that at some moment. */
  int room(int most) {
    long sent = list.tail();
    return Hints.limit(list.hints) - sent >= most
        ? most
        : (int) Math.min(departed(sent - n + most) + n - sent, most);
  }

  /** Returns whether there are so many messages. It may err only towards true. */
  boolean holds(int messages) {
    if (messages == 1) {
      return !list.isEmpty() || refused.size() > 0;
    }
    long departed = list.departed();
    return list.tail() - departed + refused.size() >= messages;
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    return MpmcBatches.send(this, source, offset, length);
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    return MpmcBatches.receive(this, target, offset, length);
  }

  @Override
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    Timeouts.checkInterrupt();
    return trySend(message) || SlowPath.call(WAIT, this, message, nanos) != null;
  }

  @Override
  public int sendSomeWithin(T[] source, int offset, int length, long nanos)
      throws InterruptedException {
    Timeouts.checkInterrupt();
    int count = trySendSome(source, offset, length);
    return count > 0 || length == 0
        ? count
        : Retries.some(senders, this, Direction.SEND, source, offset, length, 1, nanos);
  }

  @Override
  @SuppressWarnings("unchecked") // It comes from tryReceive.
  public @Nullable T receiveWithin(long nanos) throws InterruptedException {
    Timeouts.checkInterrupt();
    T message = tryReceive();
    return message != null ? message : (T) SlowPath.call(WAIT, this, null, nanos);
  }

  /** Waits to send the message or, if there is none, to receive. Returns what has moved. */
  @SuppressWarnings("unchecked") // It came from sendWithin.
  private @Nullable T await(@Nullable Object message, long nanos) throws InterruptedException {
    return message == null
        ? Retries.one(receivers, this, Direction.RECEIVE, null, nanos)
        : Retries.one(senders, this, Direction.SEND, (T) message, nanos);
  }

  @Override
  public int receiveSomeWithin(T[] target, int offset, int length, int least, long nanos)
      throws InterruptedException {
    Timeouts.checkInterrupt();
    int count = tryReceiveSome(target, offset, length);
    return count > 0 || length == 0
        ? count
        : Retries.some(receivers, this, Direction.RECEIVE, target, offset, length, least, nanos);
  }

  @Override
  protected void announceEnd() {
    list.seal();
    ended = true;
    senders.signalAll();
    receivers.signalAll();
  }

  void checkNotCancelled() {
    if (cancellation() != null) {
      throw refusal();
    }
  }

  /** For a thread that has met END. It finishes the close, as the closer may have stopped. */
  ChannelClosedException refusal() {
    if (!ended) {
      ended = true;
    }
    senders.signal();
    receivers.signal();
    return closedException();
  }

  @Override
  public boolean isClosed() {
    return ended;
  }

  @Override
  public int capacity() {
    return n;
  }

  @Override
  public int sizeInSlots() {
    return MpmcContents.size(this);
  }

  @Override
  public RefusedMessages<T> refused() {
    return refused;
  }

  @Override
  public Contents<T> contents() {
    return new MpmcContents<>(this);
  }

  @Override
  public Removals<T> removals() {
    return new MpmcRemovals<>(this);
  }

  @Override
  public Operation operation(Direction direction, @Nullable T message) {
    Waiter waiter = new QueueWaiter(direction == Direction.SEND ? senders : receivers);
    return Operation.of(waiter, () -> direction.tryOne(this, message));
  }

  @Override
  public boolean hasParkedSender() {
    return senders.needsSignal();
  }
}
