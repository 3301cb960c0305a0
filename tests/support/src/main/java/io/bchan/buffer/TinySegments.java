package io.bchan.buffer;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import org.jspecify.annotations.NullMarked;

/**
 * Makes the shipped channels with segments so short that two or three messages cross their ends.
 */
@NullMarked
public final class TinySegments {
  private TinySegments() {}

  /** Returns a ring with segments of 2^shift places, which spins and so is never fenced. */
  public static <T> Channel<T> ring(int n, int shift) {
    return ring(n, shift, WaitStrategy.SPIN);
  }

  /** Returns a ring with segments of 2^shift places, any of which may see a collection. */
  public static <T> Channel<T> ring(int n, int shift, WaitStrategy strategy) {
    return new Ring<>(n, strategy, new Segments(n, shift, 1, false));
  }

  /** Returns a lock-free channel with segments of this length, which keeps so many seats. */
  public static <T> Channel<T> chain(int n, int length, int keptSeats, WaitStrategy strategy) {
    return new Chain<>(n, strategy, length, keptSeats);
  }

  /** Makes that ring alone believe in a collection, so that it renews its next array. */
  public static <T> Channel<T> collected(Channel<T> ring) {
    if (!Era.now().allows(1 << 10, false)) {
      Era.now().canary.clear(); // Else renewal would stop until a real collection.
    }
    Era over = new Era();
    over.canary.clear();
    ((Ring<T>) ring).segments.era = over;
    return ring;
  }
}
