package io.bchan.faults;

import io.bchan.bakery.BakeryChannels;
import io.bchan.buffer.FGBBuf;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Rings for one producer and one consumer. Only offer and poll are meant to be called. */
@SuppressWarnings("serial") // They are never serialized.
public final class PlantedRings {
  private PlantedRings() {}

  /** Lamport's ring with release and acquire, which is right. */
  public static class Ring extends ConcurrentLinkedQueue<Integer> {
    final AtomicLong p = new AtomicLong();
    final AtomicLong c = new AtomicLong();
    final int[] slots;

    public Ring(int capacity) {
      slots = new int[capacity];
    }

    long load(AtomicLong pointer) {
      return pointer.getAcquire();
    }

    void store(AtomicLong pointer, long value) {
      pointer.setRelease(value);
    }

    void publish(long at, int message) {
      slots[(int) (at % slots.length)] = message;
      store(p, at + 1);
    }

    @Override
    public final boolean offer(Integer message) {
      long at = p.getPlain();
      boolean room = at - load(c) < slots.length;
      if (room) {
        publish(at, message);
      }
      return room;
    }

    @Override
    public final @Nullable Integer poll() {
      long at = c.getPlain();
      if (load(p) == at) {
        return null;
      }
      int message = slots[(int) (at % slots.length)];
      store(c, at + 1);
      return message;
    }
  }

  /** Publishes p before the slot. */
  public static final class HastyRing extends Ring {
    public HastyRing(int capacity) {
      super(capacity);
    }

    @Override
    void publish(long at, int message) {
      store(p, at + 1);
      slots[(int) (at % slots.length)] = message;
    }
  }

  /** Has opaque pointers, which order nothing. */
  public static final class OpaqueRing extends Ring {
    public OpaqueRing(int capacity) {
      super(capacity);
    }

    @Override
    long load(AtomicLong pointer) {
      return pointer.getOpaque();
    }

    @Override
    void store(AtomicLong pointer, long value) {
      pointer.setOpaque(value);
    }
  }

  /** The shipped ring, as verify wants it. */
  public static class Shipped extends ConcurrentLinkedQueue<Integer> {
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
