package io.bchan.buffer.internal.broadcast;

import io.bchan.buffer.Broadcast;
import io.bchan.buffer.internal.Backoff;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Batch;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.SlowPath;
import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.select.Notices;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.select.Selectable;
import io.bchan.channel.internal.waiting.QueueWaiter;
import io.bchan.channel.internal.waiting.Retries;
import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.channel.internal.waiting.WaitPolicy;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The sending side of a {@link Broadcast}, and what its subscriptions share. */
public class BroadcastSender<T> implements Selectable<T> {
  /*
   * As in the LMAX Disruptor (Thompson and others, 2011), the messages are stored once, in order,
   * and each subscription has a cursor. Senders keep within N of the slowest cursor, and a later
   * stage keeps behind the earlier ones.
   *
   *   [ TAKEN TAKEN  m2   m3   m4   m5  null null ]
   *                  ^         ^         ^
   *                  b         a         the tail        b is after a
   *
   * Seen from one subscription, the channel is the messages from its cursor to the tail. A send has
   * its linearization point as it fills the slot at the tail, and a receive as it moves its cursor.
   * A close fills that slot too, so a send comes before it for all subscriptions, or for none.
   *
   * Unlike the Disruptor's, a sender claims nothing before it fills its slot, so one that stops
   * holds nobody up. It compares the tail with a cached limit, and reads the cursors only there. So
   * its cost does not depend on their number.
   */

  private static final int SHORTEST_SEGMENT = 16;
  private static final int LONGEST_SEGMENT = 1024;

  private static final VarHandle CAUSE =
      Handles.field(MethodHandles.lookup(), "cause", Throwable.class);

  private static final SlowPath<BroadcastSender<?>, Boolean, RuntimeException> SEND =
      (sender, message, zero) -> sender.sendSlow(Objects.requireNonNull(message));

  final int n;
  final WaitStrategy strategy;
  final MessageLog log;
  final Subscriptions subscriptions;

  /** Where subscriptions wait for the senders. */
  final AdaptiveQueue arrival = new AdaptiveQueue(WaitPolicy.NO_SPIN);

  /** Where senders wait. They are woken one after another. */
  final AdaptiveQueue room;

  private final boolean alone;
  private final Notices notices = new Notices();

  /** There is room below this. A slow sender may set it back. */
  private final Sequence limit = new Sequence();

  /** Set after a close or a cancel. Volatile: each is one half of a wake-up. */
  volatile boolean ended;

  /** That of the first cancel. Volatile: as above. */
  volatile @Nullable Throwable cause;

  /** Makes one of capacity {@code n}. A sender that is {@code alone} needs no compare-and-set. */
  public BroadcastSender(int n, WaitStrategy strategy, boolean alone) {
    this(n, strategy, alone, Math.max(SHORTEST_SEGMENT, Math.min(n, LONGEST_SEGMENT)));
  }

  /** The same with segments of a given length, so that a test can make them short. */
  public BroadcastSender(int n, WaitStrategy strategy, boolean alone, int segmentLength) {
    this.n = n;
    this.strategy = strategy;
    this.alone = alone;
    log = new MessageLog(segmentLength);
    subscriptions = new Subscriptions(log);
    room =
        new AdaptiveQueue(new WaitPolicy(strategy)) {
          @Override
          public boolean test(int count) {
            return ended || n - BroadcastSender.this.size() >= count;
          }

          @Override
          void wake(long position) {
            // A later position has held nobody up. Each future that is aside has room kept for it.
            if (needsSignal() && position + n <= log.tail() + aside()) {
              signal();
            }
          }
        };
  }

  /** As a sender's. */
  public boolean trySend(T message) {
    Objects.requireNonNull(message, "message");
    arrival.prepareToSignal();
    long at = log.hint.get();
    LogSegment segment = log.last;
    if (at >= limit.get()
        || at >= segment.end
        || at < segment.base
        || ended
        || !segment.fill(at, message, alone)) {
      return SlowPath.call(SEND, this, message, 0);
    }
    afterSend(at);
    return true;
  }

  private boolean sendSlow(Object message) {
    for (int losses = 0; ; Backoff.afterLoss(++losses)) {
      long tail = log.tail();
      if (roomAt(tail, 1) == 0) {
        return false;
      } else if (log.put(tail, message, alone)) {
        afterSend(tail);
        return true;
      }
    }
  }

  /** Returns how many of the wanted messages fit at what was the tail, or throws at the end. */
  private int roomAt(long tail, int wanted) {
    if (ended || log.isClosedAt(tail)) {
      throw closedException();
    }
    long known = limit.get();
    if (known - tail < wanted) {
      known = subscriptions.floor(tail, null) + n;
      limit.set(known);
    }
    return (int) Math.max(Math.min(known - tail, wanted), 0);
  }

  private void afterSend(long position) {
    try {
      log.hint.set(position + 1);
      if (subscriptions.all.length == 0) {
        subscriptions.release();
      }
      arrival.afterChange(position);
    } catch (VirtualMachineError e) {
      // The message is sent. The next send does what this one has not.
    }
  }

  /** Returns whether taking the message at this position would probably have to wake a sender. */
  final boolean waitsFor(long position) {
    return room.needsSignal() && position + n <= limit.get();
  }

  /** As a sender's. The messages go one by one, so those of other senders may come between. */
  public int trySendSome(T[] source, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, source.length);
    int count = roomAt(log.tail(), length);
    Batch.requireMessages(source, offset, count);
    int done = 0;
    try {
      while (done < count && trySend(source[offset + done])) {
        done++;
      }
    } catch (ChannelClosedException | VirtualMachineError e) {
      if (done == 0) { // Otherwise the caller must learn what was sent. Its next call throws.
        throw e;
      }
    }
    return done;
  }

  /** Sends within {@code nanos}, or returns false. */
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    Objects.requireNonNull(message, "message");
    Timeouts.checkInterrupt();
    return trySend(message) || Retries.of(room, () -> trySend(message) ? 1 : 0, nanos) > 0;
  }

  /** Sends some of a batch within {@code nanos}, or returns 0. */
  public int sendSomeWithin(T[] source, int offset, int length, long nanos)
      throws InterruptedException {
    Timeouts.checkInterrupt();
    int done = trySendSome(source, offset, length);
    return done > 0 || length == 0
        ? done
        : Retries.of(room, () -> trySendSome(source, offset, length), nanos);
  }

  /** As {@link Broadcast#close}. */
  public final void close() {
    StackProbe.checkDeeper();
    log.close();
    announceEnd();
  }

  /** As {@link Broadcast#cancel}. */
  public final void cancel(Throwable reason) {
    Objects.requireNonNull(reason, "cause");
    StackProbe.checkDeeper();
    CAUSE.compareAndSet(this, null, reason); // Atomic, so that the first stands.
    announceEnd();
  }

  private void announceEnd() {
    ended = true;
    Throwable reason = cause;
    for (Progress subscription : subscriptions.all) {
      subscription.laterStages.signalAll();
      post(subscription.notices, reason);
    }
    arrival.signalAll();
    room.signal();
    post(notices, reason);
  }

  private static void post(Notices to, @Nullable Throwable reason) {
    if (reason == null) {
      to.postClose();
    } else {
      to.post(reason);
    }
  }

  /** Returns these notices, having told them of a cancel that they are too late or early for. */
  final Notices upToDate(Notices some) {
    Throwable reason = cause;
    if (reason != null && some.cause() == null) {
      some.post(reason);
    }
    return some;
  }

  @Override
  public Operation operation(Direction direction, @Nullable T message) {
    T sent = Objects.requireNonNull(message);
    return Operation.of(new QueueWaiter(room), () -> append(sent) ? sent : null);
  }

  /** Is {@link #trySend}, whatever a subclass adds to that. */
  private boolean append(T message) {
    arrival.prepareToSignal();
    return sendSlow(message);
  }

  @Override
  public final int capacity() {
    return n;
  }

  /** Returns how far the slowest subscription is behind. */
  @Override
  public final int size() {
    long tail = log.tail();
    return (int) (tail - subscriptions.floor(tail, null));
  }

  @Override
  public final boolean isClosed() {
    return ended || log.isClosedAt(log.tail());
  }

  @Override
  public final @Nullable Throwable cancellation() {
    return cause;
  }

  @Override
  public final ChannelClosedException closedException() {
    return new ChannelClosedException(cause);
  }

  @Override
  public final Notices notices() {
    return upToDate(notices);
  }
}
