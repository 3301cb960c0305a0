package io.bchan.contracts.broadcast;

import io.bchan.buffer.Broadcast;
import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.select.Notices;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.select.Selectable;
import io.bchan.channel.internal.select.Senders;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;

/** A broadcast and one subscription as a channel, so that the contract suites can run on them. */
final class BroadcastChannel<T> implements Channel<T>, Selectable<T> {
  private final Broadcast<T> sender;
  private final Broadcast.Subscription<T> receiver;
  private final Selectable<?> selectable;

  BroadcastChannel(Broadcast<T> broadcast) {
    sender = broadcast;
    receiver = broadcast.subscribe();
    selectable = (Selectable<?>) receiver;
  }

  @Override
  public boolean trySend(T message) {
    return sender.trySend(message);
  }

  @Override
  public void send(T message) throws InterruptedException {
    sender.send(message);
  }

  @Override
  public boolean send(T message, Duration timeout) throws InterruptedException {
    return sender.send(message, timeout);
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    return sender.trySendSome(source, offset, length);
  }

  @Override
  public int sendSome(T[] source, int offset, int length) throws InterruptedException {
    return sender.sendSome(source, offset, length);
  }

  @Override
  public int sendSome(T[] source, int offset, int length, Duration timeout)
      throws InterruptedException {
    return sender.sendSome(source, offset, length, timeout);
  }

  @Override
  public boolean isClosed() {
    return sender.isClosed();
  }

  @Override
  public void close() {
    sender.close();
  }

  @Override
  public void cancel(Throwable cause) {
    sender.cancel(cause);
  }

  @Override
  public T tryReceive() {
    return receiver.tryReceive();
  }

  @Override
  public T receive() throws InterruptedException {
    return receiver.receive();
  }

  @Override
  public T receive(Duration timeout) throws InterruptedException {
    return receiver.receive(timeout);
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    return receiver.tryReceiveSome(target, offset, length);
  }

  @Override
  public int receiveSome(T[] target, int offset, int length) throws InterruptedException {
    return receiver.receiveSome(target, offset, length);
  }

  @Override
  public int receiveSome(T[] target, int offset, int length, Duration timeout)
      throws InterruptedException {
    return receiver.receiveSome(target, offset, length, timeout);
  }

  @Override
  public int receiveBatch(T[] target, int offset, int length, Duration linger)
      throws InterruptedException {
    return receiver.receiveBatch(target, offset, length, linger);
  }

  @Override
  public int size() {
    return receiver.size();
  }

  @Override
  public int capacity() {
    return selectable.capacity();
  }

  @Override
  public Throwable cancellation() {
    return selectable.cancellation();
  }

  @Override
  public ChannelClosedException closedException() {
    return selectable.closedException();
  }

  @Override
  public Notices notices() {
    return selectable.notices();
  }

  @Override
  public Operation operation(Direction direction, T message) {
    return direction == Direction.SEND
        ? Senders.operation(sender, message)
        : selectable.operation(direction, null);
  }

  @Override
  public boolean hasParkedSender() {
    return selectable.hasParkedSender();
  }

  /** It would have to list the messages, as a queue does. */
  @Override
  public String toString() {
    return asQueue().toString();
  }

  @Override
  public BlockingQueue<T> asQueue() {
    return new SequentialView<>(this);
  }
}
