package io.bchan.explorer.internal.memory;

/** The mixing function behind 64-bit fingerprints. */
public final class Hashes {
  private Hashes() {}

  /** Folds a value into a hash; each bit of either affects every bit of the result. */
  public static long mix(long hash, long value) {
    long x = (hash + 0x632BE59BD9B4E019L) * 0x9E3779B97F4A7C15L + value;
    x = (x ^ (x >>> 32)) * 0xD6E8FEB86659FD93L;
    x = (x ^ (x >>> 32)) * 0xD6E8FEB86659FD93L;
    return x ^ (x >>> 32);
  }

  static int small(int a, int b) {
    return (int) (mix(a, b) >>> 33);
  }
}
