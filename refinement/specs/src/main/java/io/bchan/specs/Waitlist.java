package io.bchan.specs;

import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.function.IntPredicate;

/** First-in, first-out lines of threads. A thread's place counts from 1, and is 0 in no line. */
final class Waitlist {
  private final Var.Int place;
  private final int threads;

  Waitlist(Variables vars, String name, int threads) {
    this.threads = threads;
    place = vars.ints(name, 0, threads);
  }

  boolean holds(State s, int i) {
    return s.get(place, i) != 0;
  }

  /** Returns the first of those who share a line, or 0 if it is empty. */
  int first(State s, IntPredicate sharing) {
    return at(s, 1, sharing);
  }

  /** Returns the last of those who share a line, or 0 if it is empty. */
  int last(State s, IntPredicate sharing) {
    return at(s, Math.max(1, length(s, sharing)), sharing);
  }

  State add(State s, int i, IntPredicate sharing) {
    return s.set(place, i, length(s, sharing) + 1);
  }

  private int at(State s, int wanted, IntPredicate sharing) {
    for (int j = 1; j <= threads; j++) {
      if (sharing.test(j) && s.get(place, j) == wanted) {
        return j;
      }
    }
    return 0;
  }

  private int length(State s, IntPredicate sharing) {
    int last = 0;
    for (int j = 1; j <= threads; j++) {
      last = sharing.test(j) ? Math.max(last, s.get(place, j)) : last;
    }
    return last;
  }

  /** Takes thread i out, if it is in the line. */
  State remove(State s, int i, IntPredicate sharing) {
    State after = s.set(place, i, 0);
    for (int j = 1; j <= threads && holds(s, i); j++) {
      if (sharing.test(j) && s.get(place, j) > s.get(place, i)) {
        after = after.set(place, j, s.get(place, j) - 1);
      }
    }
    return after;
  }
}
