package io.bchan.explorer.internal.guest;

import java.security.SecureRandom;
import java.util.SplittableRandom;

/** What SecureRandom draws on: a fixed sequence for each thread, so that no two draws are alike. */
@SuppressWarnings("unused") // The parameters are those of the methods that these replace.
final class Entropy {
  private static final long[] DRAWS = new long[Vm.threadCount()];

  private Entropy() {}

  static void noProvider(SecureRandom random, boolean setSeed, byte[] seed) {}

  static void nextBytes(SecureRandom random, byte[] bytes) {
    Vm.simplify("SEED");
    int thread = Vm.threadNumber();
    new SplittableRandom((long) thread << Integer.SIZE | DRAWS[thread]++).nextBytes(bytes);
  }

  static byte[] seed(SecureRandom random, int length) {
    byte[] bytes = new byte[length];
    nextBytes(random, bytes);
    return bytes;
  }
}
