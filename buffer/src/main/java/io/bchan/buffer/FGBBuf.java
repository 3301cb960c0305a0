package io.bchan.buffer;

import io.bchan.buffer.internal.Capacity;
import io.bchan.buffer.internal.misuse.MisuseCheck;
import io.bchan.buffer.internal.ring.SpscChannel;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;

/**
 * Makes the fastest kind of channel: a ring for one sender and one receiver, after Lamport's
 * fine-grained bounded buffer.
 *
 * <p>The try forms are wait-free, and a message can be received as soon as its send returns. A long
 * run of messages in which no thread parks is free of fences. A wait that follows one shows as
 * TIMED_WAITING, because it looks again a few times. In mid-stream a call may pause for up to about
 * 3 microseconds, to keep the two sides apart. A try that sends never pauses, nor does a receiver
 * that finds the ring empty between one message and the next.
 *
 * <p>After a garbage collection, a busy ring replaces its arrays, because stores into new ones are
 * cheaper. That send waits for the JVM as any allocation may, and so does one in 131,072 that asks
 * for the heap's size. A ring of more than 65,536 starts small, grows with what it holds, and
 * shrinks again as messages pass after collections: a send for which the heap has no room throws
 * {@link OutOfMemoryError}, and has sent nothing.
 */
public final class FGBBuf {
  private FGBBuf() {}

  /**
   * Returns a channel for one sender and one receiver, whose waiters spin briefly and then park.
   *
   * @throws IllegalArgumentException unless {@code capacity} is from 1 to 2^30
   */
  public static <T> Channel<T> create(int capacity) {
    return create(capacity, WaitStrategy.SPIN_THEN_PARK);
  }

  /**
   * Returns a channel for one sender and one receiver, which wait in the given way.
   *
   * @throws IllegalArgumentException unless {@code capacity} is from 1 to 2^30
   */
  public static <T> Channel<T> create(int capacity, WaitStrategy strategy) {
    SpscChannel<T> ring = new SpscChannel<>(Capacity.checked(capacity), strategy);
    return FGBBuf.class.desiredAssertionStatus() ? new MisuseCheck<>(ring) : ring;
  }
}
