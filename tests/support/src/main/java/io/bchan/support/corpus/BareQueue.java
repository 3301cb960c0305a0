package io.bchan.support.corpus;

import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Iterator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * A queue in which every method throws unless it is overridden, so no other can be called unseen.
 */
public abstract class BareQueue<E> extends AbstractQueue<E> implements BlockingQueue<E> {
  @Override
  public boolean offer(E e) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean offer(E e, long timeout, TimeUnit unit) throws InterruptedException {
    throw new UnsupportedOperationException();
  }

  @Override
  public E poll() {
    throw new UnsupportedOperationException();
  }

  @Override
  public E poll(long timeout, TimeUnit unit) throws InterruptedException {
    throw new UnsupportedOperationException();
  }

  @Override
  public void put(E e) throws InterruptedException {
    throw new UnsupportedOperationException();
  }

  @Override
  public E take() throws InterruptedException {
    throw new UnsupportedOperationException();
  }

  @Override
  public E peek() {
    throw new UnsupportedOperationException();
  }

  @Override
  public int size() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Iterator<E> iterator() {
    throw new UnsupportedOperationException();
  }

  @Override
  public int remainingCapacity() {
    throw new UnsupportedOperationException();
  }

  @Override
  public int drainTo(Collection<? super E> sink) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int drainTo(Collection<? super E> sink, int most) {
    throw new UnsupportedOperationException();
  }
}
