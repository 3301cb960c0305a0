package io.bchan.channel.internal;

/**
 * Makes a thread that is about to run out of stack do so before it changes anything.
 *
 * <p>The channels and the lock stay whole without this: wherever a call could fail between two
 * stores, a handler that makes no call finishes the change or gives the lock back. But no thread
 * can be woken without a call. So a call that may have to wake one first goes deeper than that
 * will. How deep depends on what has been compiled, so a wake-up that fails all the same stays
 * owed, and the next call makes it.
 *
 * <p>The first use of a class, or of an access through a handle, goes far deeper still. So those
 * that follow a change are each used once, harmlessly, when a channel or a lock is made. And no
 * call on a channel links a lambda, or a concatenation of strings, which the build compiles inline:
 * one whose linking overflows may stay broken for good.
 */
public final class DeepestCall {
  private static final int FRAMES = 18;

  /** What each frame holds during the next call. A compiled frame that holds nothing is tiny. */
  private static final long[] LOAD = new long[8];

  private DeepestCall() {}

  /** Goes down a kilobyte or more, and returns; or throws StackOverflowError. */
  public static void make() {
    long unused = descend(FRAMES, LOAD);
  }

  /** Goes twice as far, for a wake-up that must first find its thread. */
  static void makeDeeper() {
    long unused = descend(2 * FRAMES, LOAD);
  }

  private static long descend(int frames, long[] w) {
    if (frames == 0) {
      return 0;
    }
    return w[0]
        + (w[1] + (w[2] + (w[3] + (w[4] + (w[5] + (w[6] + (w[7] + descend(frames - 1, w))))))));
  }
}
