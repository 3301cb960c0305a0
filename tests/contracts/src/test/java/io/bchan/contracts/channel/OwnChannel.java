package io.bchan.contracts.channel;

import io.bchan.channel.Channel;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;

/**
 * A user's own implementation: it has the abstract methods, and leaves the rest to the defaults.
 */
class OwnChannel<T> implements Channel<T> {
  private final Channel<T> inner;

  OwnChannel(Channel<T> inner) {
    this.inner = inner;
  }

  @Override
  public boolean trySend(T message) {
    return inner.trySend(message);
  }

  @Override
  public void send(T message) throws InterruptedException {
    inner.send(message);
  }

  @Override
  public boolean send(T message, Duration timeout) throws InterruptedException {
    return inner.send(message, timeout);
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    return inner.trySendSome(source, offset, length);
  }

  @Override
  public int sendSome(T[] source, int offset, int length) throws InterruptedException {
    return inner.sendSome(source, offset, length);
  }

  @Override
  public void close() {
    inner.close();
  }

  @Override
  public T tryReceive() {
    return inner.tryReceive();
  }

  @Override
  public T receive() throws InterruptedException {
    return inner.receive();
  }

  @Override
  public T receive(Duration timeout) throws InterruptedException {
    return inner.receive(timeout);
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    return inner.tryReceiveSome(target, offset, length);
  }

  @Override
  public int receiveSome(T[] target, int offset, int length) throws InterruptedException {
    return inner.receiveSome(target, offset, length);
  }

  @Override
  public int capacity() {
    return inner.capacity();
  }

  @Override
  public int size() {
    return inner.size();
  }

  @Override
  public void cancel(Throwable cause) {
    inner.cancel(cause);
  }

  @Override
  public BlockingQueue<T> asQueue() {
    return inner.asQueue();
  }
}
