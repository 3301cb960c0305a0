package io.bchan.bakery;

import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Snapshot;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A ring of which one side or both are guarded. Each call goes to its {@link Side}. */
final class GuardedChannel<T> extends AbstractChannel<T> {
  private final AbstractChannel<T> ring;
  private final Line<T> blockedSenders = new Line<>();
  private final Line<T> blockedReceivers = new Line<>();
  private final Side<T> senders;
  private final Side<T> receivers;

  /** A side without a guard is for one thread. */
  GuardedChannel(AbstractChannel<T> ring, @Nullable Guard sending, @Nullable Guard receiving) {
    this.ring = ring;
    senders =
        sending == null
            ? new SoleSide<>(ring, true, blockedReceivers)
            : new GuardedSide<>(ring, true, sending, blockedSenders, blockedReceivers);
    receivers =
        receiving == null
            ? new SoleSide<>(ring, false, blockedSenders)
            : new GuardedSide<>(ring, false, receiving, blockedReceivers, blockedSenders);
  }

  @Override
  public boolean trySend(T message) {
    return senders.tryOne(Objects.requireNonNull(message, "message")) != null;
  }

  @Override
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    return senders.one(Objects.requireNonNull(message, "message"), nanos) != null;
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, source.length);
    return senders.trySome(source, offset, length);
  }

  @Override
  public int sendSome(T[] source, int offset, int length) throws InterruptedException {
    Objects.checkFromIndexSize(offset, length, source.length);
    return senders.some(source, offset, length);
  }

  @Override
  public @Nullable T tryReceive() {
    return receivers.tryOne(null);
  }

  @Override
  public @Nullable T receiveWithin(long nanos) throws InterruptedException {
    return receivers.one(null, nanos);
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, target.length);
    return receivers.trySome(target, offset, length);
  }

  @Override
  public int receiveSome(T[] target, int offset, int length) throws InterruptedException {
    Objects.checkFromIndexSize(offset, length, target.length);
    return receivers.some(target, offset, length);
  }

  @Override
  public void close() {
    end(ring::close);
  }

  @Override
  public void cancel(Throwable cause) {
    ring.cancel(cause);
    blockedReceivers.wakeFirst();
    // Waits out a guarded send that is under way, so that a drain after this misses nothing.
    end(() -> {});
  }

  /** The first in each line wakes, finds that the ring has ended, and tells the rest. */
  private void end(Runnable how) {
    senders.exclusively(
        () -> {
          how.run();
          return true;
        });
    blockedSenders.wakeFirst();
  }

  @Override
  public int drain(Consumer<? super T> sink, int most) {
    return receivers.exclusively(() -> ring.drain(sink, most));
  }

  @Override
  public boolean removeEqual(Object message) {
    return receivers.exclusively(() -> ring.removeEqual(message));
  }

  @Override
  public boolean removeChosen(Snapshot<T> snapshot, BitSet chosen) {
    return receivers.exclusively(() -> ring.removeChosen(snapshot, chosen));
  }

  @Override
  public boolean sendWouldWait() {
    return ring.sendWouldWait();
  }

  @Override
  public boolean receiveWouldWait() {
    return ring.receiveWouldWait();
  }

  @Override
  public int capacity() {
    return ring.capacity();
  }

  @Override
  public int size() {
    return ring.size();
  }

  @Override
  public @Nullable T peek() {
    return ring.peek();
  }

  @Override
  public Snapshot<T> snapshot() {
    return ring.snapshot();
  }
}
