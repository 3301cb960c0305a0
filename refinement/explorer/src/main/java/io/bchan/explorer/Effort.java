package io.bchan.explorer;

import io.bchan.explorer.internal.survey.Surveyor;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How far a survey goes.
 *
 * @param calls the most calls in a scenario
 * @param limit the time that the user gave, if any
 * @param whole whether the user gave the calls, which lifts the usual limit of time
 */
record Effort(int calls, @Nullable Duration limit, boolean whole) {
  static final Effort USUAL = new Effort(Surveyor.MOST_CALLS, null, false);

  private static final Duration USUAL_TIME = Duration.ofSeconds(28);

  Effort within(Duration time) {
    if (time.isNegative() || time.isZero()) {
      throw new IllegalArgumentException(
          "the time must be positive, not " + time.toMillis() + " ms; allow a second or more");
    }
    return new Effort(calls, time, whole);
  }

  Effort upTo(int most) {
    if (most < 1 || most > Surveyor.MOST_CALLS) {
      throw new IllegalArgumentException(
          "a survey cannot make " + most + " calls; ask for 1 to " + Surveyor.MOST_CALLS);
    }
    return new Effort(most, limit, true);
  }

  boolean isSpentAfter(Duration time) {
    return limit != null ? time.compareTo(limit) > 0 : !whole && time.compareTo(USUAL_TIME) > 0;
  }
}
