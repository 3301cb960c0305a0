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
    return Vm.choose(2) == 0 ? origin : bound - 1;
  }
}
