package io.bchan.support.corpus;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Queues that take no lock, right and wrong. */
@SuppressWarnings("unchecked")
public final class Rings {
  private Rings() {}

  public enum Slip {
    NONE,
    PUBLISHES_FIRST,
    FREES_FIRST,
    OVERFILLS,
    WASTES_A_SLOT,
    MODULO_N,
    NEVER_ADVANCES
  }

  /** Lamport's ring, with pointers modulo 2N. */
  public static class Lamport<E> extends BareQueue<E> {
    private static final int P = 0;
    private static final int C = 1;
    private final AtomicIntegerArray pointers = new AtomicIntegerArray(2);
    private final Object[] slots;
    private final Order order;
    private final Slip slip;
    private final int modulus;

    public Lamport(int capacity, Order order, Slip slip) {
      slots = new Object[capacity];
      this.order = order;
      this.slip = slip;
      modulus = slip == Slip.MODULO_N ? capacity : 2 * capacity;
    }

    @Override
    public boolean offer(E e) {
      int p = pointers.getPlain(P);
      int room = slots.length + (slip == Slip.OVERFILLS ? 1 : slip == Slip.WASTES_A_SLOT ? -1 : 0);
      if (Math.floorMod(p - order.get(pointers, C), modulus) == room) {
        return false;
      }
      if (slip == Slip.PUBLISHES_FIRST) {
        order.set(pointers, P, (p + 1) % modulus);
        slots[p % slots.length] = e;
      } else {
        slots[p % slots.length] = e;
        order.set(pointers, P, (p + 1) % modulus);
      }
      return true;
    }

    @Override
    public E poll() {
      int c = pointers.getPlain(C);
      if (order.get(pointers, P) == c) {
        return null;
      }
      if (slip == Slip.FREES_FIRST) {
        order.set(pointers, C, (c + 1) % modulus);
        return (E) slots[c % slots.length];
      }
      E e = (E) slots[c % slots.length];
      order.set(pointers, C, slip == Slip.NEVER_ADVANCES ? c : (c + 1) % modulus);
      return e;
    }
  }

  /** Opaque pointers, ordered by fences. */
  public static class Fenced<E> extends BareQueue<E> {
    private final AtomicLong head = new AtomicLong();
    private final AtomicLong tail = new AtomicLong();
    private final Object[] slots;
    private final boolean consumerAcquires;

    public Fenced(int capacity, boolean consumerAcquires) {
      slots = new Object[capacity];
      this.consumerAcquires = consumerAcquires;
    }

    @Override
    public boolean offer(E e) {
      long t = tail.getOpaque();
      if (t - head.getOpaque() == slots.length) {
        return false;
      }
      VarHandle.acquireFence();
      slots[(int) (t % slots.length)] = e;
      VarHandle.releaseFence();
      tail.setOpaque(t + 1);
      return true;
    }

    @Override
    public E poll() {
      long h = head.getOpaque();
      if (tail.getOpaque() == h) {
        return null;
      }
      if (consumerAcquires) {
        VarHandle.acquireFence();
      }
      E e = (E) slots[(int) (h % slots.length)];
      VarHandle.releaseFence();
      head.setOpaque(h + 1);
      return e;
    }
  }

  /** FastFlow's ring, in which a null slot is a free one. */
  public static class FastFlow<E> extends BareQueue<E> {
    private final AtomicReferenceArray<E> slots;
    private final Order order;
    private int head;
    private int tail;

    public FastFlow(int capacity, Order order) {
      slots = new AtomicReferenceArray<>(capacity);
      this.order = order;
    }

    @Override
    public boolean offer(E e) {
      if (order.get(slots, tail) != null) {
        return false;
      }
      order.set(slots, tail, e);
      tail = (tail + 1) % slots.length();
      return true;
    }

    @Override
    public E poll() {
      E e = order.get(slots, head);
      if (e != null) {
        order.set(slots, head, null);
        head = (head + 1) % slots.length();
      }
      return e;
    }
  }

  public enum Claim {
    CAS,
    WEAK_CAS,
    GIVES_UP,
    PLAIN_STORE
  }

  /** Vyukov's bounded queue for many producers and consumers. */
  public static class Vyukov<E> extends BareQueue<E> {
    private final AtomicLong head = new AtomicLong();
    private final AtomicLong tail = new AtomicLong();
    private final AtomicLongArray turns;
    private final Object[] slots;
    private final Claim claim;

    public Vyukov(int capacity, Claim claim) {
      slots = new Object[capacity];
      turns = new AtomicLongArray(capacity);
      this.claim = claim;
      for (int i = 0; i < capacity; i++) {
        turns.set(i, i);
      }
    }

    private boolean claims(AtomicLong pointer, long at) {
      if (claim == Claim.PLAIN_STORE) {
        pointer.set(at + 1);
        return true;
      }
      return claim == Claim.WEAK_CAS
          ? pointer.weakCompareAndSetVolatile(at, at + 1)
          : pointer.compareAndSet(at, at + 1);
    }

    @Override
    public boolean offer(E e) {
      do {
        long t = tail.get();
        int i = (int) (t % slots.length);
        long turn = turns.getAcquire(i);
        if (turn < t) {
          return false;
        }
        if (turn == t && claims(tail, t)) {
          slots[i] = e;
          turns.setRelease(i, t + 1);
          return true;
        }
      } while (claim != Claim.GIVES_UP);
      return false;
    }

    @Override
    public E poll() {
      while (true) {
        long h = head.get();
        int i = (int) (h % slots.length);
        long turn = turns.getAcquire(i);
        if (turn <= h) {
          return null;
        }
        if (turn == h + 1 && claims(head, h)) {
          E e = (E) slots[i];
          slots[i] = null;
          turns.setRelease(i, h + slots.length);
          return e;
        }
      }
    }
  }

  /**
   * Michael and Scott's linked queue, bounded by a count that may or may not be taken atomically.
   */
  public static class Linked<E> extends BareQueue<E> {
    private record Node<E>(E item, AtomicReference<Node<E>> next) {}

    private final AtomicReference<Node<E>> head =
        new AtomicReference<>(new Node<>(null, new AtomicReference<>()));
    private final AtomicReference<Node<E>> tail = new AtomicReference<>(head.get());
    private final AtomicInteger count = new AtomicInteger();
    private final int capacity;
    private final boolean checksThenActs;

    public Linked(int capacity, boolean checksThenActs) {
      this.capacity = capacity;
      this.checksThenActs = checksThenActs;
    }

    @Override
    public boolean offer(E e) {
      if (checksThenActs) {
        if (count.get() >= capacity) {
          return false;
        }
        count.incrementAndGet();
      } else {
        for (int n = count.get();
            !(n < capacity && count.compareAndSet(n, n + 1));
            n = count.get()) {
          if (n >= capacity) {
            return false;
          }
        }
      }
      Node<E> node = new Node<>(e, new AtomicReference<>());
      while (true) {
        Node<E> last = tail.get();
        boolean linked = last.next.compareAndSet(null, node);
        tail.compareAndSet(last, last.next.get());
        if (linked) {
          return true;
        }
      }
    }

    @Override
    public E poll() {
      while (true) {
        Node<E> first = head.get();
        Node<E> next = first.next.get();
        if (next == null) {
          return null;
        }
        if (head.compareAndSet(first, next)) {
          count.decrementAndGet();
          return next.item;
        }
      }
    }
  }

  /** A ring for many producers that share a plain, and so racy, copy of the consumer's pointer. */
  public static class SharedCache<E> extends BareQueue<E> {
    private final AtomicLong head = new AtomicLong();
    private final AtomicLong tail = new AtomicLong();
    private final AtomicReferenceArray<E> slots;
    private long cachedHead;

    public SharedCache(int capacity) {
      slots = new AtomicReferenceArray<>(capacity);
    }

    @Override
    public boolean offer(E e) {
      while (true) {
        long t = tail.get();
        if (t - cachedHead >= slots.length()) {
          long h = head.get();
          if (t - h >= slots.length()) {
            return false;
          }
          cachedHead = h;
        }
        if (tail.compareAndSet(t, t + 1)) {
          slots.set((int) (t % slots.length()), e);
          return true;
        }
      }
    }

    @Override
    public E poll() {
      int i = (int) (head.get() % slots.length());
      E e = slots.get(i);
      if (e != null) {
        slots.set(i, null);
        head.incrementAndGet();
      }
      return e;
    }
  }
}
