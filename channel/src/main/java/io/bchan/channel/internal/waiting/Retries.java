package io.bchan.channel.internal.waiting;

import io.bchan.channel.Channel;
import io.bchan.channel.internal.Direction;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** The waiting forms of a side for many threads, which repeat a try form that has failed. */
public final class Retries {
  /*
   * A thread joins the queue only when it is about to park, so a wait that ends while it spins
   * writes nothing that the other side reads. It makes its try before it leaves. Otherwise it would
   * pass on the wake-up that it is about to use, and lose its position if it is overtaken.
   */

  private Retries() {}

  /** Returns the message that has moved, or null if {@code nanos} pass first. */
  public static <T> @Nullable T one(
      WaitQueue queue, Channel<T> channel, Direction direction, @Nullable T message, long nanos)
      throws InterruptedException {
    long start = Timeouts.startOf(nanos);
    WaitQueue.Node node = null;
    try {
      T moved = null;
      while (moved == null && Timeouts.left(nanos, start) > 0) {
        node = await(queue, node, 1, nanos, start);
        moved = direction.tryOne(channel, message);
      }
      return moved;
    } finally {
      if (node != null) {
        queue.leave(node);
      }
    }
  }

  /** Returns how many messages have moved. It need not wake for fewer than {@code need}. */
  public static <T> int some(
      WaitQueue queue,
      Channel<T> channel,
      Direction direction,
      T[] array,
      int offset,
      int length,
      int need,
      long nanos)
      throws InterruptedException {
    long start = Timeouts.startOf(nanos);
    WaitQueue.Node node = null;
    try {
      int moved = 0;
      while (moved == 0 && Timeouts.left(nanos, start) > 0) {
        node = await(queue, node, need, nanos, start);
        moved = direction.trySome(channel, array, offset, length);
      }
      return moved;
    } finally {
      if (node != null) {
        queue.leave(node);
      }
    }
  }

  /** The same for any try, which returns how many messages it has moved. This form allocates. */
  public static int of(WaitQueue queue, IntSupplier attempt, long nanos)
      throws InterruptedException {
    long start = Timeouts.startOf(nanos);
    WaitQueue.Node node = null;
    try {
      int moved = 0;
      while (moved == 0 && Timeouts.left(nanos, start) > 0) {
        node = await(queue, node, 1, nanos, start);
        moved = attempt.getAsInt();
      }
      return moved;
    } finally {
      if (node != null) {
        queue.leave(node);
      }
    }
  }

  /** Waits until a try may succeed or the time is up, and returns the thread's node, if any. */
  private static WaitQueue.@Nullable Node await(
      WaitQueue queue, WaitQueue.@Nullable Node joined, int need, long nanos, long start)
      throws InterruptedException {
    Timeouts.checkInterrupt();
    if (joined != null) {
      joined.park(nanos, start, null);
      return joined;
    }
    WaitPolicy policy = queue.policy();
    boolean spins = policy.shouldSpin();
    if ((spins && policy.spin(queue, need, Timeouts.left(nanos, start))) || !policy.parks()) {
      return null;
    }
    WaitQueue.Node node = queue.join(need);
    boolean threw = true;
    try {
      node.park(nanos, start, spins ? policy : null);
      threw = false;
      return node;
    } finally {
      if (threw) {
        queue.leave(node);
      }
    }
  }
}
