package io.bchan.cli;

import io.bchan.support.corpus.BareLock;
import io.bchan.support.corpus.Locks;
import io.bchan.support.corpus.Order;
import io.bchan.support.corpus.Rings;
import java.nio.file.Path;
import java.util.AbstractQueue;
import java.util.Iterator;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;

/** Classes for verify to be tried on. */
@SuppressWarnings("RedundantOverride")
public final class Subjects {
  private Subjects() {}

  /** Lamport's ring, as a queue that is not a BlockingQueue. */
  public static class Ring<E> extends AbstractQueue<E> {
    private final Queue<E> ring;

    public Ring(int capacity) {
      ring = new Rings.Lamport<>(capacity, Order.ACQUIRE_RELEASE, Rings.Slip.NONE);
    }

    @Override
    public boolean offer(E e) {
      return ring.offer(e);
    }

    @Override
    public E poll() {
      return ring.poll();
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
  }

  public static class OfLongs extends Ring<Long> {
    public OfLongs(int capacity) {
      super(capacity);
    }

    @Override
    public boolean offer(Long e) {
      return super.offer(e);
    }
  }

  public static class OfStrings extends Ring<String> {
    public OfStrings(int capacity) {
      super(capacity);
    }

    @Override
    public boolean offer(String e) {
      return super.offer(e);
    }
  }

  public static class OfJobs extends Ring<Runnable> {
    public OfJobs(int capacity) {
      super(capacity);
    }

    @Override
    public boolean offer(Runnable e) {
      return super.offer(e);
    }
  }

  public static class NativePeek<E> extends Ring<E> {
    public NativePeek(int capacity) {
      super(capacity);
    }

    @Override
    public native E peek();
  }

  @SuppressWarnings("serial") // Never serialised.
  public static class Names extends ConcurrentHashMap<String, Long> {
    @Override
    public Long put(String key, Long value) {
      return super.put(key, value);
    }
  }

  public static class OfPaths extends Ring<Path> {
    public OfPaths(int capacity) {
      super(capacity);
    }

    @Override
    public boolean offer(Path e) {
      return super.offer(e);
    }
  }

  public static class Counted<E> extends Ring<E> {
    int calls;

    public Counted(int capacity) {
      super(capacity);
    }

    @Override
    public boolean offer(E e) {
      calls = 1;
      return super.offer(e);
    }

    @Override
    public E poll() {
      calls = 2;
      return super.poll();
    }
  }

  public static class Asserting<E> extends Ring<E> {
    public Asserting(int capacity) {
      super(capacity);
    }

    @Override
    public boolean offer(E e) {
      assert e == null : "never";
      return super.offer(e);
    }
  }

  public static class PowerOfTwo<E> extends Ring<E> {
    public PowerOfTwo(int capacity) {
      super(capacity);
      if (Integer.bitCount(capacity) != 1) {
        throw new IllegalArgumentException("not a power of two");
      }
    }
  }

  public static class WithNativeCode<E> extends Ring<E> {
    public WithNativeCode(int capacity) {
      super(capacity);
      prepare();
    }

    private static native void prepare();
  }

  /** Refuses a message while a poll is under way. */
  public static class Shy<E> extends Ring<E> {
    private volatile boolean polling;

    public Shy(int capacity) {
      super(capacity);
    }

    @Override
    public boolean offer(E e) {
      return !polling && super.offer(e);
    }

    @Override
    public E poll() {
      polling = true;
      E e = super.poll();
      polling = false;
      return e;
    }
  }

  static Object text() {
    return "no queue";
  }

  static Ring<Integer> ring(int capacity) {
    return new Ring<>(capacity);
  }

  static class Hidden<E> extends Ring<E> {
    Hidden(int capacity) {
      super(capacity);
    }
  }

  public static class Spin extends Locks.TestAndSet {
    public Spin() {
      super(Order.ACQUIRE_RELEASE, true);
    }
  }

  public static class NoLock extends BareLock {
    @Override
    public void lock() {}

    @Override
    public void unlock() {}
  }
}
