package io.bchan.buffer;

import io.bchan.buffer.internal.Capacity;
import io.bchan.buffer.internal.misuse.MisuseCheck;
import io.bchan.buffer.internal.ring.SpscChannel;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;

/**
 * Makes the fastest kind of channel, a ring buffer for one sender and one receiver. The name stands
 * for Lamport's fine-grained bounded buffer, on which it is based.
 *
 * <pre>{@code
 * Channel<Integer> channel = FGBBuf.create(1024);
 * Thread consumer = new Thread(() -> {
 *   System.out.println(channel.asStream().mapToInt(n -> n).sum()); // 5050
 * });
 * consumer.start();
 * for (int n = 1; n <= 100; n++) {
 *   channel.send(n);
 * }
 * channel.close();
 * consumer.join();
 * }</pre>
 *
 * <p>Each side is for one thread at a time. Only the sender may close the channel: a close from
 * another thread may strand a message that is being sent at that moment, so use {@link
 * Channel#cancel} there.
 *
 * <h2>Latency</h2>
 *
 * <p>A message can be received as soon as its send returns. The {@code try} methods are wait-free,
 * which means that they finish in a bounded number of steps whatever the other thread does. The
 * exceptions are a call that wakes a future, and an occasional send that allocates an array or asks
 * the JVM for the size of the heap.
 *
 * <p>Under heavy traffic a call may back off for a few microseconds, so that the two threads do not
 * contend for the same cache lines. That can delay a message which closely follows a run of others.
 * Back-off never delays a single message to an idle receiver, and neither a batch call nor a {@code
 * trySend} that succeeds backs off.
 *
 * <p>During a long run of messages in which neither thread parks, the channel leaves out the memory
 * fence that makes a wake-up certain. The next thread to wait therefore checks again by itself at
 * growing intervals, and shows as {@code TIMED_WAITING} in a thread dump. A message that is sent
 * just as that thread parks can be late by a fraction of a millisecond. After the next message,
 * wake-ups are certain again.
 *
 * <h2>Memory</h2>
 *
 * <p>The channel allocates nothing for an individual message. But after a garbage collection a busy
 * channel replaces its arrays, because storing into a new array is cheaper under G1. It does so
 * sparingly, so that this does not itself drive the collector.
 *
 * <p>Up to a capacity of 65,536, all the slots are allocated at the start, and a full heap never
 * makes a send fail. A larger channel starts small and grows with its contents. It shrinks again
 * over several collections, and only while messages pass through it. If it needs to grow and the
 * heap is full, the send throws {@link OutOfMemoryError} and has sent nothing.
 *
 * <p>Removing a message from the middle, through {@link Channel#asQueue}, moves the older messages
 * up, and so takes longer the further the message is from the head. It also allocates a small
 * record of the gap.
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
