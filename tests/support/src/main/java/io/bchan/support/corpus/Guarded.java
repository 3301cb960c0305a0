package io.bchan.support.corpus;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Queues under a monitor or a lock, right and wrong. */
@SuppressWarnings({"JdkObsolete", "WaitNotInLoop"})
public final class Guarded {
  private Guarded() {}

  public enum Slip {
    NONE,
    NO_LOCK,
    TRY_LOCK,
    LAST_IN_FIRST_OUT,
    DROPS_OLDEST,
    DROPS_NEWEST,
    KEEPS_REFUSED
  }

  /** A JDK deque under any lock. */
  public static class Locked<E> extends BareQueue<E> {
    private final Deque<E> items;
    private final Lock lock;
    private final int capacity;
    private final Slip slip;

    public Locked(int capacity, Lock lock, boolean linked, Slip slip) {
      items = linked ? new LinkedList<>() : new ArrayDeque<>();
      this.lock = lock;
      this.capacity = capacity;
      this.slip = slip;
    }

    public Locked(int capacity, Slip slip) {
      this(capacity, new ReentrantLock(), false, slip);
    }

    @Override
    public boolean offer(E e) {
      if (!enter()) {
        return false;
      }
      try {
        if (items.size() < capacity) {
          return items.add(e);
        }
        return switch (slip) {
          case DROPS_OLDEST -> items.remove() != null && items.add(e);
          case DROPS_NEWEST -> true;
          case KEEPS_REFUSED -> !items.add(e);
          default -> false;
        };
      } finally {
        leave();
      }
    }

    @Override
    public E poll() {
      if (!enter()) {
        return null;
      }
      try {
        return slip == Slip.LAST_IN_FIRST_OUT ? items.pollLast() : items.pollFirst();
      } finally {
        leave();
      }
    }

    private boolean enter() {
      if (slip == Slip.TRY_LOCK) {
        return lock.tryLock();
      }
      if (slip != Slip.NO_LOCK) {
        lock.lock();
      }
      return true;
    }

    private void leave() {
      if (slip != Slip.NO_LOCK) {
        lock.unlock();
      }
    }
  }

  /** The textbook monitor. */
  public static class Monitor<E> extends BareQueue<E> {
    private final Deque<E> items = new ArrayDeque<>();
    private final int capacity;
    private final boolean loops;
    private final boolean wakesAll;

    public Monitor(int capacity, boolean loops, boolean wakesAll) {
      this.capacity = capacity;
      this.loops = loops;
      this.wakesAll = wakesAll;
    }

    @Override
    public synchronized void put(E e) throws InterruptedException {
      for (boolean first = true; items.size() == capacity && (first || loops); first = false) {
        wait();
      }
      items.add(e);
      wake();
    }

    @Override
    public synchronized E take() throws InterruptedException {
      for (boolean first = true; items.isEmpty() && (first || loops); first = false) {
        wait();
      }
      wake();
      return items.remove();
    }

    private void wake() {
      if (wakesAll) {
        notifyAll();
      } else {
        notify();
      }
    }
  }

  /** Two conditions, signalled always, or only on leaving empty and full, which loses signals. */
  public static class Conditions<E> extends BareQueue<E> {
    private final Deque<E> items = new ArrayDeque<>();
    private final Lock lock = new ReentrantLock();
    private final Condition notFull = lock.newCondition();
    private final Condition notEmpty = lock.newCondition();
    private final int capacity;
    private final boolean always;

    public Conditions(int capacity, boolean always) {
      this.capacity = capacity;
      this.always = always;
    }

    @Override
    public void put(E e) throws InterruptedException {
      lock.lockInterruptibly();
      try {
        while (items.size() == capacity) {
          notFull.await();
        }
        items.add(e);
        if (always || items.size() == 1) {
          notEmpty.signal();
        }
      } finally {
        lock.unlock();
      }
    }

    @Override
    public E take() throws InterruptedException {
      lock.lockInterruptibly();
      try {
        while (items.isEmpty()) {
          notEmpty.await();
        }
        if (always || items.size() == capacity) {
          notFull.signal();
        }
        return items.remove();
      } finally {
        lock.unlock();
      }
    }
  }

  /** Dijkstra's three semaphores. Taking the mutex before the room deadlocks. */
  public static class Semaphores<E> extends BareQueue<E> {
    private final Deque<E> items = new ArrayDeque<>();
    private final Semaphore mutex = new Semaphore(1);
    private final Semaphore held = new Semaphore(0);
    private final Semaphore room;
    private final boolean mutexFirst;

    public Semaphores(int capacity, boolean mutexFirst) {
      room = new Semaphore(capacity);
      this.mutexFirst = mutexFirst;
    }

    @Override
    public void put(E e) throws InterruptedException {
      (mutexFirst ? mutex : room).acquire();
      (mutexFirst ? room : mutex).acquire();
      items.add(e);
      mutex.release();
      held.release();
    }

    @Override
    public E take() throws InterruptedException {
      held.acquire();
      mutex.acquireUninterruptibly();
      E e = items.remove();
      mutex.release();
      room.release();
      return e;
    }
  }

  /** Lamport's ring with a monitor for each side. */
  public static class TwoLock<E> extends Rings.Lamport<E> {
    private final Object sending = new Object();
    private final Object receiving = new Object();

    public TwoLock(int capacity) {
      super(capacity, Order.ACQUIRE_RELEASE, Rings.Slip.NONE);
    }

    @Override
    public boolean offer(E e) {
      synchronized (sending) {
        return super.offer(e);
      }
    }

    @Override
    public E poll() {
      synchronized (receiving) {
        return super.poll();
      }
    }
  }
}
