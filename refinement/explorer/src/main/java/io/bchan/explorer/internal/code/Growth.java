package io.bchan.explorer.internal.code;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets a second thread read what a machine has built up: classes, links, objects and the profile.
 *
 * <p>Whatever changes any of that calls {@link #announce} first. On the second thread the call
 * throws, so it never changes anything. On the first it waits until the second is between steps,
 * and keeps it out until {@link #resume}. The lock thus orders every change with every read.
 */
public final class Growth {
  /** The step needs a change, and is left to the first thread. */
  private static final class Postponed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Postponed() {
      super(null, null, false, false);
    }
  }

  /** Fair, since the reader asks again as soon as it lets go. */
  private final ReentrantLock turn = new ReentrantLock(true);

  /** Set before that thread starts, and cleared after it has been joined. */
  private @Nullable Thread reader;

  private int count;

  public void announce() {
    if (reader == Thread.currentThread()) {
      throw new Postponed();
    }
    if (reader != null && !turn.isHeldByCurrentThread()) {
      turn.lock();
      count++;
    }
  }

  /** Says that the first thread has made its changes. */
  public void resume() {
    if (turn.isHeldByCurrentThread()) {
      turn.unlock();
    }
  }

  /** Returns a number that is the same only while nothing changes. */
  public int count() {
    return count;
  }

  public void shareWith(@Nullable Thread second) {
    reader = second;
  }

  /** Runs some of the second thread's steps. */
  public <T> T read(Supplier<T> steps) {
    turn.lock();
    try {
      return steps.get();
    } finally {
      turn.unlock();
    }
  }
}
