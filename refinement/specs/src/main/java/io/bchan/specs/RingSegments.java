package io.bchan.specs;

import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.stream.IntStream;

/**
 * The shipped ring's directory: which array each segment of places has. Arrays are numbered from 1,
 * and lie end to end in the ring's buf. A new array is one that the directory does not hold.
 */
final class RingSegments {
  /** The number of places in a segment. */
  final int size;

  /** Whether N is more than one segment. If not, each segment is a lap of the same array. */
  final boolean many;

  final int arrays;
  private final int entries;
  private final Var.Int directory;
  private final Var.Int oldest;
  private final Var.Int newest;

  RingSegments(Parameters parameters, Variables vars) {
    int n = parameters.number("N", 1, 100);
    int stride = parameters.number("Stride", 0, 100);
    size = stride == 0 ? n : stride;
    many = n > size;
    arrays = (n - 1) / size + 2;
    entries = many ? arrays + 1 : 2;
    int last = parameters.number("L", 1, 1000) / size;
    directory = vars.array("directory", entries, 0, arrays);
    oldest = vars.scalar("oldest", 0, last);
    newest = vars.scalar("newest", 0, last);
  }

  State start(State s) {
    return s.set(directory, 0, 1);
  }

  /** Returns a place's array, or 0 if it has none. */
  int arrayOf(State s, int place) {
    return s.get(directory, place / size % entries);
  }

  /** Returns where in buf a place's slot is, or a negative number if it has none. */
  int cellOf(State s, int place) {
    return (arrayOf(s, place) - 1) * size + place % size;
  }

  boolean lacks(State s, int place) {
    return s.get(newest) < place / size;
  }

  /** Returns how many segments in the directory this c has passed. */
  int spent(State s, int c) {
    return many ? c / size - s.get(oldest) : 0;
  }

  State drop(State s) {
    return s.set(directory, s.get(oldest) % entries, 0).set(oldest, s.get(oldest) + 1);
  }

  /** Gives the next segment the array of the oldest, or of the lap before. */
  State reuse(State s) {
    int array = s.get(directory, s.get(many ? oldest : newest) % entries);
    return add(many ? drop(s) : s, array);
  }

  /** Gives the next segment a new array. */
  State allocate(State s) {
    State vacated = add(s, 0);
    int array =
        IntStream.rangeClosed(1, arrays)
            .filter(a -> IntStream.range(0, entries).noneMatch(k -> vacated.get(directory, k) == a))
            .findFirst()
            .orElseThrow(() -> new IllegalStateException("more than " + arrays + " arrays"));
    return add(s, array);
  }

  private State add(State s, int array) {
    int next = s.get(newest) + 1;
    return s.set(directory, next % entries, array).set(newest, next);
  }
}
