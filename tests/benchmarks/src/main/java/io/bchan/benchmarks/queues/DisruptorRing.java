package io.bchan.benchmarks.queues;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.LiteBlockingWaitStrategy;
import com.lmax.disruptor.PhasedBackoffWaitStrategy;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.TimeoutException;
import com.lmax.disruptor.WaitStrategy;
import com.lmax.disruptor.dsl.ProducerType;
import org.jspecify.annotations.Nullable;

/**
 * LMAX's ring as a queue of references, for one receiver. As its own event processor does, the
 * receiver frees slots once for each run of available events, and does not clear them.
 */
final class DisruptorRing {
  // The receiver's two counters sit in the middle of an array, on a cache line of their own.
  private static final int NEXT = 16;
  private static final int END = 17;

  private final long[] run = new long[2 * END];
  private final Sequence freed = new Sequence();
  private final RingBuffer<Event> ring;
  private final SequenceBarrier barrier;

  private final boolean shared;

  private DisruptorRing(int capacity, WaitStrategy strategy) {
    this(capacity, strategy, ProducerType.SINGLE);
  }

  private DisruptorRing(int capacity, WaitStrategy strategy, ProducerType senders) {
    shared = senders == ProducerType.MULTI;
    Message none = new Message(0);
    ring = RingBuffer.create(senders, () -> new Event(none), capacity, strategy);
    ring.addGatingSequences(freed);
    barrier = ring.newBarrier();
  }

  /** For the try forms: it signals nobody. */
  static DisruptorRing spinning(int capacity) {
    return new DisruptorRing(capacity, new BusySpinWaitStrategy());
  }

  /** Its receiver spins, yields and then sleeps on a lock. */
  static DisruptorRing backingOff(int capacity) {
    return new DisruptorRing(capacity, backOff());
  }

  static DisruptorRing sharedSpinning(int capacity) {
    return new DisruptorRing(capacity, new BusySpinWaitStrategy(), ProducerType.MULTI);
  }

  static DisruptorRing sharedBackingOff(int capacity) {
    return new DisruptorRing(capacity, backOff(), ProducerType.MULTI);
  }

  private static WaitStrategy backOff() {
    return PhasedBackoffWaitStrategy.withLiteLock(10, 50, MICROSECONDS);
  }

  static DisruptorRing parking(int capacity) {
    return new DisruptorRing(capacity, new LiteBlockingWaitStrategy());
  }

  boolean offer(Message message) {
    if (shared) {
      return ring.tryPublishEvent((event, sequence, m) -> event.message = m, message);
    }
    if (!ring.hasAvailableCapacity(1)) {
      return false;
    }
    put(message);
    return true;
  }

  @Nullable Message poll() {
    if (run[NEXT] == run[END]) {
      run[END] = shared ? firstUnpublished() : ring.getCursor() + 1;
    }
    return run[NEXT] == run[END] ? null : consume();
  }

  /** With many senders the cursor counts what has been claimed, and the barrier what is there. */
  private long firstUnpublished() {
    return ring.getCursor() < run[NEXT] ? run[NEXT] : awaitClaimed();
  }

  private long awaitClaimed() {
    try {
      return barrier.waitFor(run[NEXT]) + 1;
    } catch (AlertException | TimeoutException | InterruptedException e) {
      throw new IllegalStateException("the barrier had nothing to wait for", e);
    }
  }

  void put(Message message) {
    long sequence = ring.next();
    ring.get(sequence).message = message;
    ring.publish(sequence);
  }

  Message take() throws InterruptedException {
    try {
      while (run[NEXT] == run[END]) {
        run[END] = barrier.waitFor(run[NEXT]) + 1;
      }
    } catch (AlertException | TimeoutException e) {
      throw new IllegalStateException("the barrier has no alert and no timeout", e);
    }
    return consume();
  }

  private Message consume() {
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
