package io.bchan.properties;

import static org.assertj.core.api.Assertions.assertThat;

/** Makes a call overflow the stack at each of its steps in turn. */
final class StackLimit {
  private static final int DEPTHS = 600;

  private StackLimit() {}

  /** Makes the call at each of the last depths of the stack, and asserts that some overflowed. */
  static void sweep(Call.Action call) throws Exception {
    int[] overflows = {0};
    descend(call, overflows);
    assertThat(overflows[0]).as("calls that overflowed").isBetween(1, DEPTHS - 1);
  }

  /**
   * Makes the first trial's call with that many frames to spare, and each later one with a frame
   * more. Returns how many frames the stack had in all.
   */
  @SuppressWarnings("InfiniteRecursion") // until the stack ends
  static int climb(int spare, Trial[] trials) {
    int below;
    try {
      below = climb(spare, trials) + 1;
    } catch (StackOverflowError e) {
      below = 0;
    }
    if (below >= spare && below - spare < trials.length) {
      Trial trial = trials[below - spare];
      // No call but the one on trial: any other could overflow too.
      trial.begun = true;
      try {
        trial.call.run();
      } catch (Throwable thrown) {
        trial.thrown = thrown;
      }
      trial.ended = true;
    }
    return below;
  }

  /** Returns how many frames fitted below this one. */
  @SuppressWarnings("InfiniteRecursion") // until the stack ends
  private static int descend(Call.Action call, int[] overflows) throws Exception {
    int below;
    try {
      below = descend(call, overflows) + 1;
    } catch (StackOverflowError e) {
      return 0;
    }
    try {
      if (below <= DEPTHS) {
        call.run();
      }
    } catch (StackOverflowError e) {
      overflows[0]++;
    }
    return below;
  }
}
