package io.bchan.explorer.internal.guest;

import java.util.Random;

/**
 * Stands in for ThreadLocalRandom. It tries every value of a short range, and both ends of a long
 * one.
 */
@SuppressWarnings("serial") // Never serialised.
public final class ModelThreadLocalRandom extends Random {
  private static final int SHORT = 4;
  private static final ModelThreadLocalRandom INSTANCE = new ModelThreadLocalRandom();

  private ModelThreadLocalRandom() {
    super(0);
  }

  /** What the other methods of Random draw on. */
  @Override
  protected int next(int bits) {
    return Vm.chooseEnd() == 0 ? 0 : -1 >>> (Integer.SIZE - bits);
  }

  /** Random's constructor calls this, and there is no seed. */
  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized")
  public void setSeed(long seed) {}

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

  /** These two are for the common pool's workers, which the JDK keeps from gathering state. */
  @SuppressWarnings("unused")
  static void setInheritedAccessControlContext(
      Thread thread, @SuppressWarnings("removal") java.security.AccessControlContext context) {}

  @SuppressWarnings("unused")
  static void eraseThreadLocals(Thread thread) {}

  @Override
  public double nextDouble(double bound) {
    return nextDouble() * bound;
  }

  @Override
  public long nextLong() {
    return nextLong(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  @Override
  public double nextDouble() {
    return Replacements.random();
  }

  @Override
  public boolean nextBoolean() {
    return nextInt(2) == 1;
  }

  @Override
  public int nextInt() {
    return nextInt(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  @Override
  public int nextInt(int bound) {
    return nextInt(0, bound);
  }

  @Override
  public int nextInt(int origin, int bound) {
    return (int) nextLong(origin, bound);
  }

  @Override
  public long nextLong(long bound) {
    return nextLong(0, bound);
  }

  @Override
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
