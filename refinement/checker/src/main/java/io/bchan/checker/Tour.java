package io.bchan.checker;

import java.util.Arrays;
import java.util.List;

/** Judges a behaviour that for ever repeats a given set of states and steps. */
final class Tour {
  /** From {@link #unmet}: the behaviour is fair, and meets the pattern's recurring states. */
  static final int NOTHING = -1;

  /** From {@link #unmet}: it meets none of the pattern's recurring states. */
  static final int RECUR = -2;

  private final Plan<?> plan;
  private final Graph graph;
  private final List<Fairness> fairness;
  private final int[] enabledIn;
  private final boolean[] taken;
  private int states;
  private boolean recurs;

  Tour(Plan<?> plan, Graph graph) {
    this.plan = plan;
    this.graph = graph;
    fairness = plan.spec.fairness();
    enabledIn = new int[fairness.size()];
    taken = new boolean[fairness.size()];
  }

  void clear() {
    Arrays.fill(enabledIn, 0);
    Arrays.fill(taken, false);
    states = 0;
    recurs = false;
  }

  void visit(int state, Pattern pattern) {
    states++;
    recurs |= graph.has(state, pattern.recur());
    for (int f = 0; f < enabledIn.length; f++) {
      enabledIn[f] += graph.has(state, f) ? 1 : 0;
    }
  }

  void take(int action) {
    for (int f : plan.conditionsOf[action]) {
      taken[f] = true;
    }
  }

  /**
   * Returns a fairness condition that is broken, or one of the constants. It returns a strong one
   * only if nothing else is wrong, since leaving states out can mend those and nothing else.
   */
  int unmet() {
    if (!recurs) {
      return RECUR;
    }
    int strong = NOTHING;
    for (int f = 0; f < taken.length; f++) {
      if (!taken[f] && enabledIn[f] > 0) {
        if (fairness.get(f).strong()) {
          strong = f;
        } else if (enabledIn[f] == states) {
          return f;
        }
      }
    }
    return strong;
  }

  boolean isStrong(int unmet) {
    return unmet >= 0 && fairness.get(unmet).strong();
  }
}
