package io.bchan.crashes;

import java.util.SplittableRandom;

/** Runs seeded cases, and says how to replay one that fails. */
final class Seeds {
  static final long SEED = Long.getLong("bchan.seed", 1);

  interface Case {
    void run(SplittableRandom random) throws Exception;
  }

  private Seeds() {}

  static SplittableRandom random(long seed, int number) {
    return new SplittableRandom(seed * 1_000_003 + number);
  }

  static void run(int cases, Case body) {
    for (int number = 0; number < cases; number++) {
      try {
        body.run(random(SEED, number));
      } catch (Exception | AssertionError e) {
        throw new AssertionError(
            "Case %d failed: %s%nReplay: mvn -Plong -pl tests/crashes -am test -Dbchan.seed=%d -Dtest='%s'"
                .formatted(number, e, SEED, runningTest()),
            e);
      }
    }
  }

  private static String runningTest() {
    String prefix = Seeds.class.getPackageName() + ".";
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .filter(frame -> frame.getClassName().startsWith(prefix))
                    .map(f -> f.getClassName().substring(prefix.length()) + "#" + f.getMethodName())
                    .reduce("", (inner, outer) -> outer));
  }
}
