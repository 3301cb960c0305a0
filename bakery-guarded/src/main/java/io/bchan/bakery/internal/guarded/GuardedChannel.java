package io.bchan.bakery.internal.guarded;

import io.bchan.bakery.internal.lock.LeasedBakery;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.ForwardingChannel;
import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.waiting.Timeouts;
import java.util.Objects;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** A ring buffer of which one side or both are guarded by a lock: see {@link GuardedSide}. */
public final class GuardedChannel<T> extends ForwardingChannel<T> {
  /** Null for a side that is for one thread. */
  private final @Nullable BlockedCalls<T> blockedSenders;

  private final @Nullable BlockedCalls<T> blockedReceivers;
  private final Side<T> senders;
  private final Side<T> receivers;

  /** A side without a lock is for one thread. At least one must have a lock. */
  public GuardedChannel(
      AbstractChannel<T> ring,
      WaitStrategy strategy,
      @Nullable LeasedBakery sending,
      @Nullable LeasedBakery receiving) {
    super(ring);
    blockedSenders = sending == null ? null : new BlockedCalls<>(ring, Direction.SEND, strategy);
    blockedReceivers =
        receiving == null ? null : new BlockedCalls<>(ring, Direction.RECEIVE, strategy);
    senders = side(Direction.SEND, sending, blockedSenders, blockedReceivers);
    receivers = side(Direction.RECEIVE, receiving, blockedReceivers, blockedSenders);
  }

  private Side<T> side(
      Direction direction,
      @Nullable LeasedBakery lock,
      @Nullable BlockedCalls<T> own,
      @Nullable BlockedCalls<T> opposite) {
    return lock != null && own != null
        ? new GuardedSide<>(this, lock, own, opposite)
        : new SoleSide<>(inner, direction, Objects.requireNonNull(opposite));
  }

  @Override
  public boolean trySend(T message) {
    Objects.requireNonNull(message, "message");
    return senders.tryOne(message) != null;
  }

  @Override
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    Objects.requireNonNull(message, "message");
    Timeouts.checkInterrupt();
    return senders.awaitOne(message, nanos) != null;
  }

  @Override
  public @Nullable T tryReceive() {
    return receivers.tryOne(null);
  }

  @Override
  public @Nullable T receiveWithin(long nanos) throws InterruptedException {
    Timeouts.checkInterrupt();
    return receivers.awaitOne(null, nanos);
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    return senders.trySome(source, offset, length);
  }

  @Override
  public int sendSomeWithin(T[] source, int offset, int length, long nanos)
      throws InterruptedException {
    Timeouts.checkInterrupt();
    return senders.awaitSome(source, offset, length, 1, nanos);
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    return receivers.trySome(target, offset, length);
  }

  @Override
  public int receiveSomeWithin(T[] target, int offset, int length, int least, long nanos)
      throws InterruptedException {
    Timeouts.checkInterrupt();
    return receivers.awaitSome(target, offset, length, least, nanos);
  }

  @Override
  public boolean hasParkedSender() {
    return blockedSenders != null ? blockedSenders.hasParkedCall() : inner.hasParkedSender();
  }

  @Override
  public Operation operation(Direction direction, @Nullable T message) {
    return (direction == Direction.SEND ? senders : receivers).operation(message);
  }

  @Override
  public void close() {
    closeInTurn(inner::close);
  }

  @Override
  public void closeExceptionally(Throwable cause) {
    Objects.requireNonNull(cause, "cause");
    closeInTurn(() -> inner.closeExceptionally(cause));
  }

  private void closeInTurn(Runnable close) {
    StackProbe.checkDeeper();
    // Blocked senders get what room there is. The rest then find the end.
    senders.run(
        mayMove -> {
          close.run();
          if (blockedSenders != null) {
            blockedSenders.nudge();
          }
          return 0;
        });
  }

  @Override
  public void cancel(Throwable cause) {
    Side.Work nothing = mayMove -> 0;
    StackProbe.checkDeeper();
    inner.cancel(cause);
    if (blockedReceivers != null) {
      blockedReceivers.announceCancel();
    }
    if (blockedSenders != null) {
      blockedSenders.announceCancel();
      // Waits out a send that is under way, so that a drain after this misses nothing.
      senders.run(nothing);
    }
  }

  @Override
  public int asReceiver(IntSupplier removal) {
    StackProbe.checkDeeper(); // So that the turn can be ended.
    try {
      return receivers.run(mayMove -> mayMove ? inner.asReceiver(removal) : 0);
    } finally {
      if (blockedReceivers != null && refused().any()) { // A select may have found it empty.
        blockedReceivers.nudge();
      }
    }
  }
}
