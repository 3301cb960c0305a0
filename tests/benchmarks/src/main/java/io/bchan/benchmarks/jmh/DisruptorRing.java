package io.bchan.benchmarks.jmh;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.TimeoutException;
import com.lmax.disruptor.WaitStrategy;
import org.jspecify.annotations.Nullable;

/**
 * LMAX's single-producer ring as a queue of references. As its own event processor does, the
 * receiver frees slots once for each run of available events, and does not clear them.
 */
final class DisruptorRing {
  // The receiver's two counters sit in the middle of an array, on a cache line of their own.
  private static final int NEXT = 16;
  private static final int END = 17;

  private DisruptorRing() {}

  static TryPipe trying(int capacity, Reaction reaction) {
    RingBuffer<Event> ring = ring(capacity, new BusySpinWaitStrategy());
    Sequence freed = gate(ring);
    long[] run = new long[2 * END];
    return new TryPipe(reaction) {
      @Override
      boolean offer(Message message) {
        if (!ring.hasAvailableCapacity(1)) {
          return false;
        }
        publish(ring, message);
        return true;
      }

      @Override
      @Nullable Message poll() {
        if (run[NEXT] == run[END]) {
          run[END] = ring.getCursor() + 1;
        }
        return run[NEXT] == run[END] ? null : consume(ring, freed, run);
      }
    };
  }

  /** For ping-pong alone: a sender that waited for room here could not be interrupted. */
  static Pipe blocking(int capacity, WaitStrategy strategy) {
    RingBuffer<Event> ring = ring(capacity, strategy);
    Sequence freed = gate(ring);
    SequenceBarrier barrier = ring.newBarrier();
    long[] run = new long[2 * END];
    return new Pipe() {
      @Override
      public void put(Message message) {
        publish(ring, message);
      }

      @Override
      public Message take() throws InterruptedException {
        try {
          while (run[NEXT] == run[END]) {
            run[END] = barrier.waitFor(run[NEXT]) + 1;
          }
        } catch (AlertException | TimeoutException e) {
          throw new IllegalStateException("the barrier has no alert and no timeout", e);
        }
        return consume(ring, freed, run);
      }
    };
  }

  private static RingBuffer<Event> ring(int capacity, WaitStrategy strategy) {
    Message none = new Message();
    return RingBuffer.createSingleProducer(() -> new Event(none), capacity, strategy);
  }

  private static Sequence gate(RingBuffer<Event> ring) {
    Sequence freed = new Sequence();
    ring.addGatingSequences(freed);
    return freed;
  }

  private static void publish(RingBuffer<Event> ring, Message message) {
    long sequence = ring.next();
    ring.get(sequence).message = message;
    ring.publish(sequence);
  }

  private static Message consume(RingBuffer<Event> ring, Sequence freed, long[] run) {
    long sequence = run[NEXT]++;
    Message message = ring.get(sequence).message;
    if (run[NEXT] == run[END]) {
      freed.set(sequence);
    }
    return message;
  }

  private static final class Event {
    Message message;

    Event(Message message) {
      this.message = message;
    }
  }
}
