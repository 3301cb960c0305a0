package io.bchan.bakery;

/**
 * Makes a thread that is about to run out of stack do so before it joins a line. Leaving a line
 * takes a few frames, and a StackOverflowError on the way out would block the line for good.
 *
 * <p>It uses few frames and large ones, because Lincheck takes a recursion of 20 for an endless
 * one.
 */
final class Headroom {
  private Headroom() {}

  /** For a thread that will wait for a lock: enough, compiled, for the way out, interpreted. */
  static void forLock() {
    require(8);
  }

  /** For a thread that will wait in a channel, and needs a lock to withdraw. */
  static void forChannel() {
    require(18);
  }

  private static void require(int frames) {
    long unused =
        descend(frames, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  }

  /** The arguments are used after the call, so that each frame has to keep them: 200 bytes. */
  private static long descend(
      int frames,
      long a,
      long b,
      long c,
      long d,
      long e,
      long f,
      long g,
      long h,
      long i,
      long j,
      long k,
      long l,
      long m,
      long n,
      long o,
      long p,
      long q,
      long r,
      long s,
      long t,
      long u,
      long v,
      long w,
      long x) {
    if (frames == 0) {
      return 0;
    }
    long z =
        descend(frames - 1, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, a);
    z = (((((z ^ a) + b) ^ c) + d) ^ e) + f;
    z = (((((z ^ g) + h) ^ i) + j) ^ k) + l;
    z = (((((z ^ m) + n) ^ o) + p) ^ q) + r;
    z = (((((z ^ s) + t) ^ u) + v) ^ w) + x;
    return z;
  }
}
