package io.bchan.channel.internal.select;

import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.WaitQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What a channel tells the selects that are not looking at it: that it has been cancelled, or has
 * got a message back after its close. This object does not refer to its channel, so a select can
 * keep it and let the channel go. Such a select waits in this queue.
 */
public final class Notices extends WaitQueue {
  /**
   * Counts the notices of all channels. While it stands still, a select knows from one load that
   * none of its channels has been cancelled. Atomic, so that it never shows a value twice.
   */
  private static final AtomicLong COUNT = new AtomicLong();

  /** Volatile: stored before the count is raised, and loaded after it is read. */
  private volatile @Nullable Throwable cause;

  /**
   * Where selects and futures wait for the close itself. That is not counted, since no other need
   * look.
   */
  public final WaitQueue close =
      new WaitQueue(WaitPolicy.NO_SPIN) {
        @Override
        public boolean test(int count) {
          return false; // As below.
        }
      };

  /** Starts with no notice. */
  public Notices() {
    super(WaitPolicy.NO_SPIN);
  }

  static long count() {
    return COUNT.get();
  }

  /** Returns the cause of a cancel, or null if none has been reported. */
  public @Nullable Throwable cause() {
    return cause;
  }

  /** Makes the selects look at the channel again, and tells them the cause of a cancel, if any. */
  public void post(@Nullable Throwable cancellation) {
    if (cancellation != null) {
      cause = cancellation;
    }
    COUNT.incrementAndGet();
    signalAll();
    postClose();
  }

  /** Wakes the selects that wait for the channel to close. */
  public void postClose() {
    close.signalAll();
  }

  /** A notice wakes everyone, so there is never a wake-up to pass on. */
  @Override
  public boolean test(int count) {
    return false;
  }
}
