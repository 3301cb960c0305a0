package io.bchan.bakery;

import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.ForwardingChannel;
import io.bchan.channel.internal.Line.Attempt;
import io.bchan.channel.internal.LockWait;
import io.bchan.channel.internal.Waiter;
import io.bchan.channel.internal.Watch;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A ring of which one side or both are guarded. Each call is a turn on its {@link Side}. */
final class GuardedChannel<T> extends ForwardingChannel<T> {
  /*
   * A waiting form first tries the ring if it can have a turn at once, and otherwise becomes a
   * request. Each turn ends in the frame in which it began, because any call between the two, even
   * to a shared helper, could overflow the stack with the lock held.
   *
   * GuardedSide.await and LeasedBakery.queue are each over the 325 bytes of bytecode that HotSpot
   * inlines at most; a test checks that. Otherwise JDK 17 compiles all of waiting into every send and
   * receive, which takes it seconds.
   */

  private interface BatchMove<T> {
    int on(AbstractChannel<T> ring, T[] array, int offset, int length);
  }

  private final BatchMove<T> sendSome = AbstractChannel::trySendSome;
  private final BatchMove<T> receiveSome = AbstractChannel::tryReceiveSome;
  private final Attempt<GuardedChannel<T>, T[]> gather = GuardedChannel::tryReceiveSome;
  private final Requests requests = Requests.SHARED;
  private final Blocked<T> blockedSenders =
      new Blocked<>() {
        @Override
        boolean ringHas(int count) {
          return isClosed() || capacity() - size() >= count;
        }
      };
  private final Blocked<T> blockedReceivers =
      new Blocked<>() {
        @Override
        boolean ringHas(int count) {
          return isClosed() || size() >= count;
        }
      };
  private final Side<T> senders;
  private final Side<T> receivers;

  /** A side without a lock is for one thread. */
  GuardedChannel(
      AbstractChannel<T> ring, @Nullable LeasedBakery sending, @Nullable LeasedBakery receiving) {
    super(ring);
    senders = side(sending, blockedSenders, blockedReceivers);
    receivers = side(receiving, blockedReceivers, blockedSenders);
  }

  private Side<T> side(@Nullable LeasedBakery lock, Blocked<T> line, Blocked<T> opposite) {
    return lock == null
        ? new SoleSide<>(inner, opposite)
        : new GuardedSide<>(inner, lock, line, opposite);
  }

  @Override
  public boolean trySend(T message) {
    return sendInTurn(message, Waiter.FOREVER, null) == message;
  }

  @Override
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    Objects.requireNonNull(message, "message");
    Waiter.checkInterrupt();
    return sendInTurn(message, 0, null) == message || requests.send(senders, message, nanos);
  }

  @Override
  public @Nullable Object trySendUnlessBusy(T message, @Nullable LockWait wait) {
    return sendInTurn(message, 0, wait);
  }

  private @Nullable Object sendInTurn(T message, long nanos, @Nullable LockWait wait) {
    Objects.requireNonNull(message, "message");
    Seat seat = wait == null ? senders.enter(nanos) : senders.enter(wait);
    if (seat == null) {
      return BUSY;
    }
    try {
      return senders.serve() && inner.trySend(message) ? message : null;
    } finally {
      try {
        senders.leave(seat);
      } catch (VirtualMachineError e) {
        seat.num = Seat.ABANDONED;
      }
    }
  }

  @Override
  public @Nullable T tryReceive() {
    return receiveInTurn(Waiter.FOREVER, null, null);
  }

  @Override
  public @Nullable T receiveWithin(long nanos) throws InterruptedException {
    Waiter.checkInterrupt();
    T message = receiveInTurn(0, null, null);
    return message != null ? message : requests.receive(receivers, nanos);
  }

  @Override
  @SuppressWarnings("unchecked") // It comes back as an Object.
  public @Nullable Object tryReceiveUnlessBusy(@Nullable LockWait wait) {
    return receiveInTurn(0, wait, (T) BUSY);
  }

  private @Nullable T receiveInTurn(long nanos, @Nullable LockWait wait, @Nullable T ifBusy) {
    Seat seat = wait == null ? receivers.enter(nanos) : receivers.enter(wait);
    if (seat == null) {
      return ifBusy;
    }
    try {
      return receivers.serve() ? inner.tryReceive() : null;
    } finally {
      try {
        receivers.leave(seat);
      } catch (VirtualMachineError e) {
        seat.num = Seat.ABANDONED;
      }
    }
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    return batchInTurn(senders, sendSome, source, offset, length, Waiter.FOREVER);
  }

  @Override
  public int sendSomeWithin(T[] source, int offset, int length, long nanos)
      throws InterruptedException {
    Waiter.checkInterrupt();
    int count =
        batchInTurn(senders, sendSome, source, offset, length, length == 0 ? Waiter.FOREVER : 0);
    return count > 0 || length == 0
        ? count
        : requests.sendSome(senders, source, offset, length, nanos);
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    return batchInTurn(receivers, receiveSome, target, offset, length, Waiter.FOREVER);
  }

  @Override
  public int receiveSomeWithin(T[] target, int offset, int length, int least, long nanos)
      throws InterruptedException {
    Waiter.checkInterrupt();
    int count =
        batchInTurn(
            receivers, receiveSome, target, offset, length, length == 0 ? Waiter.FOREVER : 0);
    if (count > 0 || length == 0) {
      return count;
    }
    Onlookers onlookers = least > 1 ? receivers.onlookers() : null;
    return onlookers == null
        ? requests.receiveSome(receivers, target, offset, length, least, nanos)
        : onlookers.await(nanos, least, this, target, offset, length, gather);
  }

  @Override
  public boolean hasParkedSender() {
    Request<T> first = blockedSenders.first();
    return first == null ? inner.hasParkedSender() : first.isAsleep();
  }

  @Override
  public Watch watchForRoom() {
    Onlookers onlookers = senders.onlookers();
    return onlookers == null ? inner.watchForRoom() : onlookers.watch();
  }

  @Override
  public Watch watchForMessages() {
    Onlookers onlookers = receivers.onlookers();
    return onlookers == null ? inner.watchForMessages() : onlookers.watch();
  }

  private int batchInTurn(
      Side<T> side, BatchMove<T> move, T[] array, int offset, int length, long nanos) {
    Objects.checkFromIndexSize(offset, length, array.length);
    Seat seat = side.enter(nanos);
    if (seat == null) {
      return 0;
    }
    try {
      return side.serve() ? move.on(inner, array, offset, length) : 0;
    } finally {
      try {
        side.leave(seat);
      } catch (VirtualMachineError e) {
        seat.num = Seat.ABANDONED;
      }
    }
  }

  @Override
  public void close() {
    // Blocked senders get what room there is. The first of the rest then finds the end, and tells
    // the others.
    senders.run(
        new Side.Work() {
          @Override
          public int run(boolean served) {
            inner.close();
            return 0;
          }
        });
    blockedSenders.nudge();
  }

  @Override
  public void cancel(Throwable cause) {
    inner.cancel(cause);
    Seat seat = null;
    try {
      blockedReceivers.announceCancel();
      blockedSenders.announceCancel();
      // Waits out a guarded send that is under way, so that a drain after this misses nothing.
      seat = senders.enter(Waiter.FOREVER);
      senders.leave(Objects.requireNonNull(seat));
    } catch (VirtualMachineError e) {
      // The channel is cancelled all the same, and a send that overlaps that may succeed.
      if (seat != null) {
        seat.num = Seat.ABANDONED;
      }
    }
  }

  @Override
  public int drain(Consumer<? super T> sink, int most) {
    return receivers.run(
        new Side.Work() {
          @Override
          public int run(boolean served) {
            return served ? inner.drain(sink, most) : 0;
          }
        });
  }

  @Override
  public boolean removeEqual(Object message) {
    Side.Work removal =
        new Side.Work() {
          @Override
          public int run(boolean served) {
            return served && inner.removeEqual(message) ? 1 : 0;
          }
        };
    return receivers.run(removal) > 0;
  }

  @Override
  public boolean removeSerials(long... serials) {
    Side.Work removal =
        new Side.Work() {
          @Override
          public int run(boolean served) {
            return served && inner.removeSerials(serials) ? 1 : 0;
          }
        };
    return receivers.run(removal) > 0;
  }
}
