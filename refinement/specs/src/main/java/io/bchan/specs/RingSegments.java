package io.bchan.specs;

import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.stream.IntStream;

/**
 * The shipped ring's directory: which array each segment has. Arrays are numbered from 1, and lie
 * end to end in the ring's buf. A new array is one that the directory does not hold.
 */
final class RingSegments {
  /** The number of slots in a segment. */
  final int size;

  /** Whether N is more than one segment. If not, each segment is a lap of the same array. */
  final boolean many;

  final int arrays;
  private final int entries;

  /** The first segment. A ring that is made whole has spare arrays, in segments below 0. */
  private final int first;

  private final Var.Int directory;
  private final Var.Int oldest;
  private final Var.Int newest;
  private final Var.Int spare;

  RingSegments(Parameters parameters, Variables vars) {
    int n = parameters.number("N", 1, 100);
    int stride = parameters.number("Stride", 0, 100);
    size = stride == 0 ? n : stride;
    many = n > size;
    arrays = (n - 1) / size + 2;
    entries = many ? 2 * Integer.highestOneBit(arrays) : 2;
    first = parameters.flag("Whole") && many ? 1 - arrays : 0;
    int last = parameters.number("L", 1, 1000) / size;
    directory = vars.array("directory", entries, 0, arrays);
    oldest = vars.scalar("oldest", first, last);
    newest = vars.scalar("newest", 0, last);
    spare = vars.scalar("spare", 0, arrays);
  }

  State start(State s) {
    State started = s;
    for (int segment = first; segment <= 0; segment++) {
      started = started.set(directory, entryOf(segment), 1 - segment);
    }
    return started;
  }

  private int entryOf(int segment) {
    return Math.floorMod(segment, entries);
  }

  /** Returns a sequence's array, or 0 if it has none. */
  int arrayOf(State s, int sequence) {
    return s.get(directory, entryOf(sequence / size));
  }

  /** Returns where in buf a sequence's slot is, or a negative number if it has none. */
  int cellOf(State s, int sequence) {
    return (arrayOf(s, sequence) - 1) * size + sequence % size;
  }

  boolean lacks(State s, int sequence) {
    return s.get(newest) < sequence / size;
  }

  /** Returns how many segments in the directory this c has passed. */
  int spent(State s, int c) {
    return many ? c / size - s.get(oldest) : 0;
  }

  /** Returns whether a sequence is the last of a segment that has not been dropped. */
  boolean endsOneHeld(State s, int sequence) {
    return (sequence + 1) % size == 0 && spent(s, sequence) >= 0;
  }

  State drop(State s) {
    return s.set(directory, entryOf(s.get(oldest)), 0).set(oldest, s.get(oldest) + 1);
  }

  /** Drops the oldest segment, and keeps its array at hand. */
  State vacate(State s) {
    return drop(s.set(spare, s.get(directory, entryOf(s.get(oldest)))));
  }

  /** Gives the next segment the array at hand, or that of the lap before. */
  State reuse(State s) {
    return add(s, many ? s.get(spare) : s.get(directory, entryOf(s.get(newest))));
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
    return s.set(directory, entryOf(next), array).set(newest, next).set(spare, 0);
  }
}
