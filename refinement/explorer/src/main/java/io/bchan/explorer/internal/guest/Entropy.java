package io.bchan.explorer.internal.guest;

import java.security.SecureRandom;
import java.util.SplittableRandom;

/** What SecureRandom draws on: one fixed sequence, behind a lock as the JDK's generators are. */
@SuppressWarnings("unused") // The parameters are those of the methods that these replace.
final class Entropy {
  private static long draws;

  private Entropy() {}

  static void noProvider(SecureRandom random, boolean setSeed, byte[] seed) {}

  static synchronized void nextBytes(SecureRandom random, byte[] bytes) {
    Vm.simplify("SEED");
    new SplittableRandom(draws++).nextBytes(bytes);
  }

  static byte[] seed(SecureRandom random, int length) {
    byte[] bytes = new byte[length];
    nextBytes(random, bytes);
    return bytes;
  }
}
