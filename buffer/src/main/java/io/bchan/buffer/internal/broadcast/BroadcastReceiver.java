package io.bchan.buffer.internal.broadcast;

import io.bchan.buffer.Broadcast;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.Batch;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.select.Notices;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.select.Selectable;
import io.bchan.channel.internal.waiting.Timeouts;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A subscription's calls, which it makes of the steps of its {@link LogReader}. */
public class BroadcastReceiver<T> implements Broadcast.Subscription<T>, Selectable<T> {
  private final BroadcastSender<T> source;
  private final LogReader<T> reader;
  private final MessageWaiter waiter;

  /** Subscribes, behind those others. */
  public BroadcastReceiver(BroadcastSender<T> source, Broadcast.Subscription<?>[] after) {
    this.source = source;
    reader = new LogReader<>(source, earlierStages(source, after));
    waiter = new MessageWaiter(reader, source.strategy);
    for (Progress stage : reader.earlier) {
      stage.followed = true;
    }
    reader.start(); // Last, since from here on it holds the senders up.
  }

  /**
   * Includes their own earlier stages, which must hold this one back though those between close.
   */
  private static Progress[] earlierStages(
      BroadcastSender<?> source, Broadcast.Subscription<?>[] after) {
    Set<Progress> direct = new LinkedHashSet<>();
    Set<Progress> indirect = new LinkedHashSet<>();
    for (Broadcast.Subscription<?> stage : after) {
      Objects.requireNonNull(stage, "a subscription to come after is null");
      if (!(stage instanceof BroadcastReceiver<?> earlier) || earlier.source != source) {
        throw new IllegalArgumentException(
            "a subscription can come only after others of the same Broadcast");
      }
      direct.add(earlier.reader.progress);
      indirect.addAll(List.of(earlier.reader.earlier));
    }
    direct.addAll(indirect);
    return direct.stream().filter(stage -> !stage.closed).toArray(Progress[]::new);
  }

  @Override
  public @Nullable T tryReceive() {
    return reader.take();
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    return reader.takeSome(target, offset, length);
  }

  @Nullable T receiveWithin(long nanos) throws InterruptedException {
    Timeouts.checkInterrupt();
    T message = reader.take();
    return message == null && waiter.await(nanos) ? reader.take() : message;
  }

  int receiveSomeWithin(T[] target, int offset, int length, long nanos)
      throws InterruptedException {
    Timeouts.checkInterrupt();
    int count = reader.takeSome(target, offset, length);
    return count == 0 && length > 0 && waiter.await(nanos)
        ? reader.takeSome(target, offset, length)
        : count;
  }

  @Override
  public final T receive() throws InterruptedException {
    return Objects.requireNonNull(receiveWithin(Timeouts.FOREVER));
  }

  @Override
  public final @Nullable T receive(Duration timeout) throws InterruptedException {
    return receiveWithin(Timeouts.nanos(timeout));
  }

  @Override
  public final int receiveSome(T[] target, int offset, int length) throws InterruptedException {
    return receiveSomeWithin(target, offset, length, Timeouts.FOREVER);
  }

  @Override
  public final int receiveSome(T[] target, int offset, int length, Duration timeout)
      throws InterruptedException {
    return receiveSomeWithin(target, offset, length, Timeouts.nanos(timeout));
  }

  @Override
  public int receiveBatch(T[] target, int offset, int length, Duration linger)
      throws InterruptedException {
    long nanos = Timeouts.nanos(linger);
    Objects.checkFromIndexSize(offset, length, target.length);
    // More could never come: a later stage cannot pass the batch, and the senders wait for that.
    int most = reader.progress.followed ? Math.min(length, source.n) : length;
    reader.finish();
    reader.gathering = true;
    try {
      return Batch.receive(this, target, offset, most, nanos);
    } finally {
      reader.gathering = false;
    }
  }

  @Override
  public Operation operation(Direction direction, @Nullable T message) {
    return Operation.of(waiter, reader::take);
  }

  @Override
  public final void close() {
    StackProbe.checkDeeper();
    Progress progress = reader.progress;
    progress.closed = true;
    waiter.signal();
    progress.laterStages.signalAll();
    progress.notices.postClose();
    source.room.signal();
    source.subscriptions.prune();
    source.subscriptions.release();
  }

  @Override
  public final int size() {
    return reader.size();
  }

  @Override
  public final int capacity() {
    return source.n;
  }

  @Override
  public final boolean hasParkedSender() {
    return source.waitsFor(reader.progress.taken.get());
  }

  @Override
  public final boolean isClosed() {
    return reader.progress.closed || source.isClosed();
  }

  /** If it were told too soon, it would not ask again, and a later stage would wait for ever. */
  @Override
  public final boolean isSpent() {
    Progress progress = reader.progress;
    Sequence done = progress.followed ? progress.finished : progress.taken;
    return progress.closed || (source.isClosed() && done.get() == source.log.tail());
  }

  @Override
  public final @Nullable Throwable cancellation() {
    return source.cause;
  }

  @Override
  public final ChannelClosedException closedException() {
    return source.closedException();
  }

  @Override
  public final Notices notices() {
    return source.upToDate(reader.progress.notices);
  }

  @Override
  public final String toString() {
    return reader.progress.closed ? "a closed subscription" : "a subscription of size " + size();
  }
}
