package io.bchan.buffer.internal.weighted;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Batch;
import io.bchan.channel.internal.CloseableChannel;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.view.Contents;
import io.bchan.channel.internal.view.RefusedMessages;
import io.bchan.channel.internal.view.Removals;
import io.bchan.channel.internal.waiting.QueueWaiter;
import io.bchan.channel.internal.waiting.Retries;
import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.WaitQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A channel that is bounded in weight as well as in number. */
public final class WeightedChannel<T> extends CloseableChannel<T> {
  /*
   * This is a linked list under one lock, as the JDK's LinkedBlockingDeque is.
   *
   *   first -> [ m2, weight 5 ] <-> [ m3, weight 1 ] <-> [ m4, weight 9 ] <- last
   *
   * A send must check two bounds, and may have to take messages out as it puts one in. The lock
   * makes all that one step, so every call has its linearization point while it holds the lock.
   * Messages are weighed before the lock is taken, and threads wait for the channel outside it.
   *
   * The lock is the list's monitor. A waiter checks under it after registering, and a signaller
   * looks for waiters after leaving it, which is the handshake of Waiter. It is not a
   * ReentrantLock, because that one can overflow the stack after a change, or be left locked.
   */

  final EntryList<T> list = new EntryList<>();
  final WaitQueue receivers;

  private final int n;
  private final long mostWeight;
  private final ToLongFunction<? super T> weigher;
  private final WeightedSenders senders;
  private final RefusedMessages<T> refused = new RefusedMessages<>();

  /** Set under the lock, so that no send is under way. Volatile: any thread may ask, without it. */
  private volatile boolean ended;

  /** Makes a channel of capacity {@code n}. */
  public WeightedChannel(
      int n, WaitStrategy strategy, long mostWeight, ToLongFunction<? super T> weigher) {
    this.n = n;
    this.mostWeight = mostWeight;
    this.weigher = weigher;
    WaitPolicy policy = new WaitPolicy(strategy);
    senders = new WeightedSenders(this, policy);
    receivers =
        new WaitQueue(policy) {
          @Override
          public boolean test(int wanted) {
            return isClosed() || hasEnough(wanted);
          }

          @Override
          protected boolean suffices(int waiters) {
            return isClosed() || sizeInSlots() >= waiters - refused.size();
          }
        };
  }

  /** A batch does not linger for more messages than the bound on weight would let in. */
  private boolean hasEnough(int wanted) {
    synchronized (list) {
      return list.count >= wanted - refused.size()
          || (list.count > 0 && (list.weight > mostWeight / 2 || senders.first() != null));
    }
  }

  /** Returns whether a message may join so many others, of so much weight. */
  boolean fits(long added, int others, long theirWeight) {
    return others == 0 || (others < n && added <= mostWeight - theirWeight);
  }

  /** Called before a change that must be followed by {@link #signal}: see {@link StackProbe}. */
  void prepareToSignal() {
    senders.prepareToSignal();
    receivers.prepareToSignal();
  }

  /** Called after each change, outside the lock. */
  void signal() {
    try {
      senders.signal();
      receivers.signal();
    } catch (VirtualMachineError e) {
      // The change is made. The next call signals again.
    }
  }

  private Entry<T> weigh(T message) {
    long its = weigher.applyAsLong(Objects.requireNonNull(message, "message"));
    if (its < 0) {
      throw new IllegalArgumentException("the weigher returned a negative weight, " + its);
    }
    return new Entry<>(message, its);
  }

  private void checkOpen() {
    if (ended) {
      throw closedException();
    }
  }

  /** Sends the first of these entries that have room, and returns how many. */
  private int add(List<Entry<T>> entries, WaitQueue.@Nullable Node own) {
    prepareToSignal();
    try {
      synchronized (list) {
        checkOpen();
        int sent = 0;
        for (; sent < entries.size(); sent++) {
          Entry<T> entry = entries.get(sent);
          if (!senders.haveRoom(entry.weight, own)) {
            break;
          }
          list.add(entry);
        }
        return sent;
      }
    } finally {
      signal();
    }
  }

  /** Sends a message in place of as few of the oldest as it needs, and returns those. */
  public List<T> sendDroppingOldest(T message) {
    Entry<T> entry = weigh(message);
    prepareToSignal();
    try {
      synchronized (list) {
        checkOpen();
        List<T> dropped = inTheWayOf(entry); // First, since it may run out of heap.
        for (int i = 0; i < dropped.size(); i++) {
          list.remove(Objects.requireNonNull(list.first));
        }
        list.add(entry);
        return dropped;
      }
    } finally {
      signal();
    }
  }

  private List<T> inTheWayOf(Entry<T> entry) {
    List<T> oldest = new ArrayList<>(1);
    long rest = list.weight;
    for (Entry<T> old = list.first;
        old != null && !fits(entry.weight, list.count - oldest.size(), rest);
        old = old.next) {
      oldest.add(Objects.requireNonNull(old.message));
      rest -= old.weight;
    }
    return oldest;
  }

  @Override
  public boolean trySend(T message) {
    return add(List.of(weigh(message)), null) > 0;
  }

  @Override
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    Objects.requireNonNull(message, "message");
    Timeouts.checkInterrupt();
    List<Entry<T>> one = List.of(weigh(message));
    return add(one, null) > 0 || senders.await(one.get(0).weight, own -> add(one, own), nanos) > 0;
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    return add(weighSome(new ArrayList<>(), source, offset, length), null);
  }

  @Override
  public int sendSomeWithin(T[] source, int offset, int length, long nanos)
      throws InterruptedException {
    Timeouts.checkInterrupt();
    List<Entry<T>> weighed = new ArrayList<>();
    int sent = add(weighSome(weighed, source, offset, length), null);
    if (sent > 0 || length == 0 || nanos <= 0) {
      return sent;
    }
    if (weighed.isEmpty()) {
      weighed.add(weigh(source[offset]));
    }
    return senders.await(
        weighed.get(0).weight, own -> add(weighSome(weighed, source, offset, length), own), nanos);
  }

  /** Extends what has been weighed of a batch, as far as the messages may fit. */
  private List<Entry<T>> weighSome(List<Entry<T>> weighed, T[] source, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, source.length);
    checkOpen();
    long free;
    int most;
    synchronized (list) {
      free = Math.max(mostWeight - list.weight, 0);
      most = Math.min(length, n - list.count);
    }
    for (int i = 0; i < most && free >= 0; i++) {
      if (i == weighed.size()) {
        Batch.requireMessages(source, offset + i, 1);
        weighed.add(weigh(source[offset + i]));
      }
      free -= weighed.get(i).weight;
    }
    return weighed;
  }

  @Override
  public @Nullable T tryReceive() {
    prepareToSignal();
    try {
      synchronized (list) {
        checkCanReceive();
        return takeOldest(Object.class);
      }
    } finally {
      signal();
    }
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, target.length);
    Class<?> type = target.getClass().getComponentType();
    StackProbe.check(); // Else the batch could be cut short, and its length be lost.
    prepareToSignal();
    try {
      synchronized (list) {
        checkCanReceive();
        int left = length - refused.requireTypes(type, length);
        for (Entry<T> entry = list.first; entry != null && left > 0; entry = entry.next, left--) {
          Batch.requireType(Objects.requireNonNull(entry.message), type);
        }
        int done = 0;
        try {
          for (T message; done < length && (message = takeOldest(type)) != null; done++) {
            target[offset + done] = message;
          }
        } catch (ArrayStoreException e) { // A sink has just refused a message of another type.
          if (done == 0) {
            throw e;
          }
        }
        return done;
      }
    } finally {
      signal();
    }
  }

  private void checkCanReceive() {
    if (ended && (cancellation() != null || (list.count == 0 && refused.size() == 0))) {
      throw closedException();
    }
  }

  private @Nullable T takeOldest(Class<?> type) {
    T message = refused.take(type);
    return message != null || list.first == null ? message : list.remove(list.first);
  }

  @Override
  public @Nullable T receiveWithin(long nanos) throws InterruptedException {
    Timeouts.checkInterrupt();
    T message = tryReceive();
    return message != null ? message : Retries.one(receivers, this, Direction.RECEIVE, null, nanos);
  }

  @Override
  public int receiveSomeWithin(T[] target, int offset, int length, int least, long nanos)
      throws InterruptedException {
    Timeouts.checkInterrupt();
    int done = tryReceiveSome(target, offset, length);
    return done > 0 || length == 0
        ? done
        : Retries.some(receivers, this, Direction.RECEIVE, target, offset, length, least, nanos);
  }

  @Override
  protected void announceEnd() {
    synchronized (list) {
      ended = true;
    }
    senders.signalAll();
    receivers.signalAll();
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
    synchronized (list) {
      return list.count;
    }
  }

  @Override
  public RefusedMessages<T> refused() {
    return refused;
  }

  @Override
  public Contents<T> contents() {
    return new WeightedView<>(this);
  }

  @Override
  public Removals<T> removals() {
    return new WeightedView<>(this);
  }

  @Override
  public Operation operation(Direction direction, @Nullable T message) {
    if (direction == Direction.RECEIVE) {
      return Operation.of(new QueueWaiter(receivers), this::tryReceive);
    }
    T sent = Objects.requireNonNull(message);
    long its = weigh(sent).weight;
    return senders.operation(its, own -> add(List.of(new Entry<>(sent, its)), own));
  }

  @Override
  public boolean hasParkedSender() {
    return senders.needsSignal();
  }
}
