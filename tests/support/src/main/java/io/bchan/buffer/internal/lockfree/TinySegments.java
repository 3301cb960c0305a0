package io.bchan.buffer.internal.lockfree;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import org.jspecify.annotations.NullMarked;

/** Makes the shipped lock-free channel with segments so short that a few messages cross one. */
@NullMarked
public final class TinySegments {
  private TinySegments() {}

  /** Returns a lock-free channel with segments of this length. */
  public static <T> Channel<T> lockFree(int n, int length, WaitStrategy strategy) {
    return new MpmcChannel<>(n, strategy, false, length);
  }

  /** The same for one receiver, which nothing checks. */
  public static <T> Channel<T> lockFreeForOneReceiver(int n, int length, WaitStrategy strategy) {
    return new MpmcChannel<>(n, strategy, true, length);
  }
}
