package io.bchan.explorer.internal.guest;

/**
 * Stands in for ThreadLocalRandom. It tries every value of a short range, and both ends of a long
 * one.
 */
public final class ModelThreadLocalRandom {
  private static final int SHORT = 4;
  private static final ModelThreadLocalRandom INSTANCE = new ModelThreadLocalRandom();

  private ModelThreadLocalRandom() {}

  public static ModelThreadLocalRandom current() {
    return INSTANCE;
  }

  /** For the JDK's synchronisers, which use it only to vary their spinning. */
  static int nextSecondarySeed() {
    return 1;
  }

  /** These three spread the JDK's counters over their cells. */
  static int getProbe() {
    return Vm.threadNumber() + 1;
  }

  static int advanceProbe(int probe) {
    return probe % SHORT + 1;
  }

  static void localInit() {}

  public double nextDouble(double bound) {
    return nextDouble() * bound;
  }

  public long nextLong() {
    return nextLong(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  public double nextDouble() {
    return Replacements.random();
  }

  public boolean nextBoolean() {
    return nextInt(2) == 1;
  }

  public int nextInt() {
    return nextInt(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  public int nextInt(int bound) {
    return nextInt(0, bound);
  }

  public int nextInt(int origin, int bound) {
    return (int) nextLong(origin, bound);
  }

  public long nextLong(long bound) {
    return nextLong(0, bound);
  }

  public long nextLong(long origin, long bound) {
    if (origin >= bound) {
      throw new IllegalArgumentException("bound must be greater than origin");
    }
    long range = bound - origin;
    if (range > 0 && range <= SHORT) {
      return origin + Vm.choose((int) range);
    }
    return Vm.chooseEnd() == 0 ? origin : bound - 1;
  }
}
