package io.bchan.explorer.internal.memory;

import org.jspecify.annotations.Nullable;

/**
 * Vector clocks, as arrays that are never changed. An event is stamped with its thread's own
 * component, and happens-before whoever has at least that much of the component.
 */
final class Clocks {
  private Clocks() {}

  static int[] join(int[] clock, int @Nullable [] other) {
    int[] result = clock;
    for (int t = 0; other != null && t < clock.length; t++) {
      if (other[t] > clock[t]) {
        result = result == clock ? clock.clone() : result;
        result[t] = other[t];
      }
    }
    return result;
  }

  static int @Nullable [] joinEither(int @Nullable [] clock, int @Nullable [] other) {
    return clock == null ? other : join(clock, other);
  }

  static int[] with(int[] clock, int thread, int time) {
    int[] result = clock.clone();
    result[thread] = time;
    return result;
  }
}
