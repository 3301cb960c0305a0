package io.bchan.channel.internal.async;

/**
 * Notices a loop in which each future's action makes the next call. While the futures are complete
 * at once, such a loop is a recursion.
 */
final class Recursion {
  /** Deeper than nearly any program goes by itself, and a small part of even a small stack. */
  private static final int DEEP_FRAMES = 512;

  /** Walking the stack takes microseconds. */
  private static final int CALLS_PER_WALK = 64;

  /** Its value is of a class of the JDK, so it keeps no class loader alive. */
  private static final ThreadLocal<int[]> CALLS = ThreadLocal.withInitial(() -> new int[1]);

  private Recursion() {}

  /** Returns whether this thread's stack is deep. It may take some calls to notice. */
  static boolean isDeep() {
    int[] calls = CALLS.get();
    if (calls[0] < CALLS_PER_WALK) {
      calls[0]++;
      return false;
    }
    boolean deep =
        StackWalker.getInstance().walk(frames -> frames.skip(DEEP_FRAMES).findAny().isPresent());
    if (!deep) {
      calls[0] = 0;
    }
    return deep;
  }
}
