package io.bchan.explorer.internal.search;

import io.bchan.checker.internal.Act;
import io.bchan.checker.internal.TraceStep;
import io.bchan.checker.internal.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Folds the laps of a spin into one lap and a count. */
final class Repeats {
  private static final int LONGEST_LAP = 24;

  private Repeats() {}

  static List<TraceStep> folded(List<TraceStep> steps) {
    List<TraceStep> result = new ArrayList<>();
    for (int at = 0; at < steps.size(); ) {
      int lap = 1;
      while (lap <= LONGEST_LAP && matching(steps, at, lap) < 2 * lap) {
        lap++;
      }
      if (lap > LONGEST_LAP) {
        result.add(steps.get(at++));
        continue;
      }
      int times = matching(steps, at, lap) / lap;
      result.addAll(steps.subList(at, at + lap));
      Map<String, Value> image = steps.get(at + lap - 1).image().variables();
      result.add(TraceStep.of(steps.get(at).column(), new Act.Repeat(lap, times), image));
      at += lap * (times + 1);
    }
    return result;
  }

  /** Returns how many steps, from {@code at} on, equal the one a lap later. */
  private static int matching(List<TraceStep> steps, int at, int lap) {
    int count = 0;
    while (at + count + lap < steps.size()
        && steps.get(at + count).equals(steps.get(at + count + lap))) {
      count++;
    }
    return count;
  }
}
