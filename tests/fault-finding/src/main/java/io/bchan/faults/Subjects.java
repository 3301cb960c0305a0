package io.bchan.faults;

import static io.bchan.support.corpus.Order.ACQUIRE_RELEASE;
import static io.bchan.support.corpus.Order.OPAQUE;
import static io.bchan.support.corpus.Order.VOLATILE;

import io.bchan.bakery.BakeryChannels;
import io.bchan.buffer.FGBBuf;
import io.bchan.support.corpus.BareQueue;
import io.bchan.support.corpus.Locks;
import io.bchan.support.corpus.Rings;
import io.bchan.support.corpus.Rings.Slip;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The queues and locks that are timed, each under a name and with the constructor verify wants. */
public final class Subjects {
  private Subjects() {}

  /** Peterson's lock with release and acquire only. */
  public static final class WeakPeterson extends Locks.Peterson {
    public WeakPeterson() {
      super(ACQUIRE_RELEASE, ACQUIRE_RELEASE);
    }
  }

  /** The bakery without its choosing flags. */
  public static final class FlaglessBakery extends Locks.Bakery {
    public FlaglessBakery() {
      super(2, VOLATILE, false);
    }
  }

  /** The bakery on volatile arrays, whose elements are plain. */
  public static final class PlainBakery extends Locks.ArrayBakery {}

  /** Lamport's ring with release and acquire, which is right. */
  public static final class Ring extends Rings.Lamport<Integer> {
    public Ring(int capacity) {
      super(capacity, ACQUIRE_RELEASE, Slip.NONE);
    }
  }

  /** Publishes p before the slot. */
  public static final class HastyRing extends Rings.Lamport<Integer> {
    public HastyRing(int capacity) {
      super(capacity, ACQUIRE_RELEASE, Slip.PUBLISHES_FIRST);
    }
  }

  /** Has opaque pointers, which order nothing. */
  public static final class OpaqueRing extends Rings.Lamport<Integer> {
    public OpaqueRing(int capacity) {
      super(capacity, OPAQUE, Slip.NONE);
    }
  }

  /** The shipped ring, as verify wants it. */
  public static class Shipped extends BareQueue<Integer> {
    private final Queue<Integer> queue;

    public Shipped(int capacity) {
      this(FGBBuf.<Integer>create(capacity).asQueue());
    }

    Shipped(Queue<Integer> queue) {
      this.queue = queue;
    }

    @Override
    public final boolean offer(Integer message) {
      return queue.offer(message);
    }

    @Override
    public final @Nullable Integer poll() {
      return queue.poll();
    }
  }

  /** The shipped channel for many senders. */
  public static final class ShippedMpsc extends Shipped {
    public ShippedMpsc(int capacity) {
      super(BakeryChannels.<Integer>mpsc(capacity).asQueue());
    }
  }
}
