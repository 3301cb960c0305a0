package io.bchan.channel.internal;

/**
 * Makes a thread that is about to run out of stack do so before it changes anything.
 *
 * <p>After a stack overflow in a call, other threads can go on and nothing is lost, about as surely
 * as with the JDK's own classes. Three rules give that.
 *
 * <ul>
 *   <li>A slow path that must finish what it starts, such as a wait or a change that has to wake a
 *       thread, calls this class first. It then needs no handler.
 *   <li>A fast path cannot afford that. So what follows its decisive step is in a handler for
 *       {@link VirtualMachineError}, and the call returns as usual. There are three kinds of such
 *       step: a message has gone into or out of a slot, a part of a batch has, or a lock has been
 *       taken or given up. A wake-up that fails stays owed, and the next call makes it.
 *   <li>The first use of a class or a handle goes far deeper than a probe, and needs heap. So those
 *       that follow a change are each used once, harmlessly, when a channel or a lock is made.
 * </ul>
 */
public final class StackProbe {
  private static final int FRAMES = 18;

  /** What each frame holds during the next call. A compiled frame that holds nothing is tiny. */
  private static final long[] LOAD = new long[8];

  private StackProbe() {}

  /** Goes down a kilobyte or more, and returns; or throws StackOverflowError. */
  public static void check() {
    long unused = descend(FRAMES, LOAD);
  }

  /** Goes twice as far, for a wake-up that must first find its thread. */
  public static void checkDeeper() {
    long unused = descendTwice(FRAMES, LOAD);
  }

  /** A method of its own, because Lincheck takes a recursion of more than 20 calls for a hang. */
  private static long descendTwice(int frames, long[] w) {
    if (frames == 0) {
      return descend(FRAMES, w);
    }
    return w[0]
        + (w[1]
            + (w[2] + (w[3] + (w[4] + (w[5] + (w[6] + (w[7] + descendTwice(frames - 1, w))))))));
  }

  private static long descend(int frames, long[] w) {
    if (frames == 0) {
      return 0;
    }
    return w[0]
        + (w[1] + (w[2] + (w[3] + (w[4] + (w[5] + (w[6] + (w[7] + descend(frames - 1, w))))))));
  }
}
