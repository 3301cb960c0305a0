package io.bchan.buffer;

import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The ring's state, laid out so that each side writes to cache lines of its own. The JVM puts a
 * superclass's fields first, so the groups form a chain of classes with 128 bytes between them.
 * Each side's fields are longs, because a smaller field could be moved into a gap further up.
 */
final class RingFields {
  private RingFields() {}

  /** What both sides read and almost never write, and the arithmetic of slots and pointers. */
  abstract static class Shared<T> extends AbstractChannel<T> {
    /** Unused slots at each end of the array: its neighbours and its length are on other lines. */
    static final int MARGIN = 32;

    private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

    final int n;
    final @Nullable Object[] buf;

    /** How many low bits of a pointer word hold the pointer; the rest count its wraps. */
    private final int pointerBits;

    Shared(int n) {
      this.n = n;
      this.buf = new Object[MARGIN + n + MARGIN];
      this.pointerBits = Long.SIZE - Long.numberOfLeadingZeros(2L * n - 1);
    }

    /** Returns the book's pointer, from 0 to 2N - 1. */
    final int pointer(long word) {
      return (int) (word & ((1L << pointerBits) - 1));
    }

    /** Returns the pointer modulo N. */
    final int slotOf(long word) {
      int pointer = pointer(word);
      return pointer < n ? pointer : pointer - n;
    }

    /** Returns the word whose pointer is {@code steps} further on, modulo 2N; at most N steps. */
    final long plus(long word, int steps) {
      boolean wraps = (long) pointer(word) + steps >= 2L * n;
      return word + steps + (wraps ? (1L << pointerBits) - 2L * n : 0);
    }

    /** Returns how many steps a pointer has taken in all. */
    final long steps(long word) {
      return (word >>> pointerBits) * 2 * n + pointer(word);
    }

    /** Returns the array index of the slot that a pointer word names. */
    final int indexOf(long word) {
      return MARGIN + slotOf(word);
    }

    /** Acquire: pairs with {@link #storeRelease}, so that the message's fields are visible. */
    @SuppressWarnings("unchecked") // Only messages are stored.
    final @Nullable T loadAcquire(int index) {
      return (T) SLOT.getAcquire(buf, index);
    }

    /** Release: what was written before, the message's fields among it, is published with it. */
    final void storeRelease(int index, Object message) {
      SLOT.setRelease(buf, index, message);
    }

    /** Opaque: observers may read the slot meanwhile. The release of c publishes it. */
    final void clearOpaque(int index) {
      SLOT.setOpaque(buf, index, null);
    }
  }

  @SuppressWarnings({"unused", "MultiVariableDeclaration"})
  abstract static class BeforeSender<T> extends Shared<T> {
    long a0, a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, a13, a14, a15;

    BeforeSender(int n) {
      super(n);
    }
  }

  /** Written by the sender alone. */
  abstract static class Sending<T> extends BeforeSender<T> {
    private static final VarHandle P = Handles.field(MethodHandles.lookup(), "p", long.class);

    /** The sender's pointer word. */
    long p;

    /** While p is below this, there is room and the slot is not the array's last. */
    long pLimit;

    /** Added to p, gives its slot's array index. */
    long pOffset = MARGIN;

    Sending(int n) {
      super(n);
    }

    /** Acquire: the slots before p are then visible, though a batch stored them plainly. */
    final long pAcquire() {
      return (long) P.getAcquire(this);
    }

    /** Release: whoever sees this p sees the slots before it filled. */
    final void pRelease(long word) {
      P.setRelease(this, word);
    }
  }

  @SuppressWarnings({"unused", "MultiVariableDeclaration"})
  abstract static class BeforeReceiver<T> extends Sending<T> {
    long b0, b1, b2, b3, b4, b5, b6, b7, b8, b9, b10, b11, b12, b13, b14, b15;

    BeforeReceiver(int n) {
      super(n);
    }
  }

  /** Written by the receiver alone. */
  abstract static class Receiving<T> extends BeforeReceiver<T> {
    private static final VarHandle C = Handles.field(MethodHandles.lookup(), "c", long.class);

    /** The receiver's pointer word. */
    long c;

    /** The value of c that names the array's last slot, on this lap. */
    long cLast;

    /** Added to c, gives its slot's array index. */
    long cOffset = MARGIN;

    /** The value of c when the receiver last found the ring empty. */
    long cWhenEmpty;

    Receiving(int n) {
      super(n);
      cLast = n - 1L;
    }

    /** Acquire: the receiver is then done with the slots before c, and they may be filled. */
    final long cAcquire() {
      return (long) C.getAcquire(this);
    }

    /** Release: a clearing that landed after this could erase the sender's next message. */
    final void cRelease(long word) {
      C.setRelease(this, word);
    }
  }

  @SuppressWarnings({"unused", "MultiVariableDeclaration"})
  abstract static class Padded<T> extends Receiving<T> {
    long d0, d1, d2, d3, d4, d5, d6, d7, d8, d9, d10, d11, d12, d13, d14, d15;

    Padded(int n) {
      super(n);
    }
  }
}
