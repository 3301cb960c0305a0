package io.bchan.support.corpus;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.concurrent.locks.LockSupport;

/** The classic locks, each in any access mode. */
@SuppressWarnings({"ThreadLocalUsage", "ThreadPriorityCheck", "UnusedVariable", "AlreadyChecked"})
public final class Locks {
  private Locks() {}

  public static class Peterson extends NumberedLock {
    private final AtomicIntegerArray wants = new AtomicIntegerArray(2);
    private final AtomicIntegerArray victim = new AtomicIntegerArray(1);
    private final Order flags;
    private final Order turn;

    /** Reads of the victim are as strong as the flags, and its writes as strong as {@code turn}. */
    public Peterson(Order flags, Order turn) {
      this.flags = flags;
      this.turn = turn;
    }

    @Override
    public void lock(int me) {
      flags.set(wants, me, 1);
      turn.set(victim, 0, me);
      while (flags.get(wants, 1 - me) == 1 && flags.get(victim, 0) == me) {
        Thread.onSpinWait();
      }
    }

    @Override
    public void unlock(int me) {
      flags.set(wants, me, 0);
    }
  }

  public static class Dekker extends BareLock {
    private static final int TURN = 2;
    private final AtomicIntegerArray cells = new AtomicIntegerArray(3);
    private final Order order;
    private final boolean backsOff;

    public Dekker(Order order, boolean backsOff) {
      this.order = order;
      this.backsOff = backsOff;
    }

    @Override
    public void lock() {
      int me = me();
      order.set(cells, me, 1);
      while (order.get(cells, 1 - me) == 1) {
        if (backsOff && order.get(cells, TURN) != me) {
          order.set(cells, me, 0);
          while (order.get(cells, TURN) != me) {
            Thread.yield();
          }
          order.set(cells, me, 1);
        }
      }
    }

    @Override
    public void unlock() {
      order.set(cells, TURN, 1 - me());
      order.set(cells, me(), 0);
    }
  }

  public static class Bakery extends NumberedLock {
    private final AtomicIntegerArray choosing;
    private final AtomicIntegerArray number;
    private final Order order;
    private final boolean flags;

    public Bakery(int threads, Order order, boolean flags) {
      choosing = new AtomicIntegerArray(threads);
      number = new AtomicIntegerArray(threads);
      this.order = order;
      this.flags = flags;
    }

    @Override
    public void lock(int me) {
      order.set(choosing, me, 1);
      int ticket = 1;
      for (int j = 0; j < number.length(); j++) {
        ticket = Math.max(ticket, order.get(number, j) + 1);
      }
      order.set(number, me, ticket);
      order.set(choosing, me, 0);
      for (int j = 0; j < number.length(); j++) {
        while (flags && order.get(choosing, j) == 1) {
          Thread.onSpinWait();
        }
        for (int n; (n = order.get(number, j)) != 0 && (n < ticket || (n == ticket && j < me)); ) {
          Thread.onSpinWait();
        }
      }
    }

    @Override
    public void unlock(int me) {
      order.set(number, me, 0);
    }
  }

  /** The bakery as it is often written: the arrays are volatile, but their elements are not. */
  @SuppressWarnings("AvoidObjectArrays")
  public static class ArrayBakery extends NumberedLock {
    private volatile boolean[] choosing = new boolean[2];
    private volatile int[] number = new int[2];

    @Override
    public void lock(int me) {
      int other = 1 - me;
      choosing[me] = true;
      number[me] = number[other] + 1;
      choosing[me] = false;
      while (choosing[other]
          || (number[other] != 0 && 2 * number[other] + other < 2 * number[me] + me)) {
        Thread.onSpinWait();
      }
    }

    @Override
    public void unlock(int me) {
      number[me] = 0;
    }
  }

  public static class Ticket extends BareLock {
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicIntegerArray serving = new AtomicIntegerArray(1);
    private final Order order;

    public Ticket(Order order) {
      this.order = order;
    }

    @Override
    public void lock() {
      int ticket = next.getAndIncrement();
      while (order.get(serving, 0) != ticket) {
        Thread.onSpinWait();
      }
    }

    @Override
    public void unlock() {
      order.set(serving, 0, order.get(serving, 0) + 1);
    }
  }

  /** Test, then test-and-set, with a random and growing back-off. */
  public static class TestAndSet extends BareLock {
    private final AtomicIntegerArray held = new AtomicIntegerArray(1);
    private final Order order;
    private final boolean atomic;

    public TestAndSet(Order order, boolean atomic) {
      this.order = order;
      this.atomic = atomic;
    }

    @Override
    public void lock() {
      for (int limit = 8; order.get(held, 0) == 1 || (atomic && held.getAndSet(0, 1) == 1); ) {
        LockSupport.parkNanos(ThreadLocalRandom.current().nextInt(limit));
        limit = Math.min(2 * limit, 1 << 20);
      }
      if (!atomic) {
        order.set(held, 0, 1);
      }
    }

    @Override
    public void unlock() {
      order.set(held, 0, 0);
    }
  }

  public static class Clh extends BareLock {
    private final AtomicReference<AtomicIntegerArray> tail =
        new AtomicReference<>(new AtomicIntegerArray(1));
    private final ThreadLocal<AtomicIntegerArray> mine =
        ThreadLocal.withInitial(() -> new AtomicIntegerArray(1));
    private final Order order;
    private final boolean reusesOwnNode;
    private AtomicIntegerArray before;

    public Clh(Order order, boolean reusesOwnNode) {
      this.order = order;
      this.reusesOwnNode = reusesOwnNode;
    }

    @Override
    public void lock() {
      order.set(mine.get(), 0, 1);
      AtomicIntegerArray ahead = tail.getAndSet(mine.get());
      while (order.get(ahead, 0) == 1) {
        Thread.onSpinWait();
      }
      before = ahead;
    }

    @Override
    public void unlock() {
      AtomicIntegerArray node = mine.get();
      mine.set(reusesOwnNode ? node : before);
      order.set(node, 0, 0);
    }
  }

  public static class Mcs extends BareLock {
    private static final class Node {
      final AtomicIntegerArray granted = new AtomicIntegerArray(1);
      volatile Node next;
    }

    private static final AtomicReferenceFieldUpdater<Mcs, Node> TAIL =
        AtomicReferenceFieldUpdater.newUpdater(Mcs.class, Node.class, "tail");
    private final Order order;
    private final boolean awaitsLink;
    private volatile Node tail;
    private Node owner;

    public Mcs(Order order, boolean awaitsLink) {
      this.order = order;
      this.awaitsLink = awaitsLink;
    }

    @Override
    public void lock() {
      Node node = new Node();
      Node ahead = TAIL.getAndSet(this, node);
      if (ahead != null) {
        ahead.next = node;
        while (order.get(node.granted, 0) == 0) {
          Thread.onSpinWait();
        }
      }
      owner = node;
    }

    @Override
    public void unlock() {
      Node node = owner;
      if (node.next == null && (TAIL.compareAndSet(this, node, null) || !awaitsLink)) {
        return;
      }
      while (node.next == null) {
        Thread.onSpinWait();
      }
      order.set(node.next.granted, 0, 1);
    }
  }

  /** A first-in, first-out lock whose waiters park. */
  public static class Parking extends BareLock {
    private final AtomicBoolean held = new AtomicBoolean();
    private final Queue<Thread> line = new ConcurrentLinkedQueue<>();
    private final boolean wakesTooSoon;

    public Parking(boolean wakesTooSoon) {
      this.wakesTooSoon = wakesTooSoon;
    }

    @Override
    public void lock() {
      line.add(Thread.currentThread());
      while (!Thread.currentThread().equals(line.peek()) || !held.compareAndSet(false, true)) {
        LockSupport.park(this);
      }
      line.remove();
    }

    @Override
    public void unlock() {
      if (wakesTooSoon) {
        LockSupport.unpark(line.peek());
        held.set(false);
      } else {
        held.set(false);
        LockSupport.unpark(line.peek());
      }
    }
  }
}
