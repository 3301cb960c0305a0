package io.bchan.buffer.internal.ring;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import org.jspecify.annotations.NullMarked;

/**
 * Makes the shipped ring buffer with segments so short that two or three messages cross their ends.
 */
@NullMarked
public final class TinyRings {
  private TinyRings() {}

  /** Returns a ring with segments of 2^shift slots, which spins and so is never fenced. */
  public static <T> Channel<T> ring(int n, int shift) {
    return ring(n, shift, WaitStrategy.SPIN);
  }

  /** Returns a ring with segments of 2^shift slots, any of which may see a collection. */
  public static <T> Channel<T> ring(int n, int shift, WaitStrategy strategy) {
    return new SpscChannel<>(n, strategy, new Segments(n, shift, 1, false));
  }

  /** Makes that ring alone believe in a collection, so that it renews its next array. */
  public static <T> Channel<T> collected(Channel<T> ring) {
    if (!GcEpoch.now().allows(1 << 10, false)) {
      GcEpoch.now().canary.clear(); // Else renewal would stop until a real collection.
    }
    GcEpoch over = new GcEpoch();
    over.canary.clear();
    ((SpscChannel<T>) ring).segments.epoch = over;
    return ring;
  }
}
