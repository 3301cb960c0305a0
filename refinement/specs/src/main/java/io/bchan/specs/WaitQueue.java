package io.bchan.specs;

import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.function.IntPredicate;

/**
 * First-in, first-out queues of threads. A thread's position counts from 1, and is 0 in no queue.
 * Where there are several, a predicate says which threads share one.
 */
final class WaitQueue {
  /** The predicate for a queue that every thread shares. */
  static final IntPredicate ALL = j -> true;

  private final Var.Int position;
  private final int threads;

  WaitQueue(Variables vars, String name, int threads) {
    this.threads = threads;
    position = vars.ints(name, 0, threads);
  }

  boolean holds(State s, int i) {
    return s.get(position, i) != 0;
  }

  /** Returns the oldest of these threads that is in their queue, or 0 if none is. */
  int first(State s, IntPredicate among) {
    int first = 0;
    for (int j = 1; j <= threads; j++) {
      if (holds(s, j)
          && among.test(j)
          && (first == 0 || s.get(position, j) < s.get(position, first))) {
        first = j;
      }
    }
    return first;
  }

  int size(State s, IntPredicate sharing) {
    int size = 0;
    for (int j = 1; j <= threads; j++) {
      size += holds(s, j) && sharing.test(j) ? 1 : 0;
    }
    return size;
  }

  State add(State s, int i, IntPredicate sharing) {
    return s.set(position, i, size(s, sharing) + 1);
  }

  /** Takes thread i out, if it is in the queue. */
  State remove(State s, int i, IntPredicate sharing) {
    State after = s.set(position, i, 0);
    for (int j = 1; j <= threads && holds(s, i); j++) {
      if (sharing.test(j) && s.get(position, j) > s.get(position, i)) {
        after = after.set(position, j, s.get(position, j) - 1);
      }
    }
    return after;
  }
}
