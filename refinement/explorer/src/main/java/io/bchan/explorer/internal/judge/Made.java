package io.bchan.explorer.internal.judge;

import io.bchan.explorer.internal.calls.Event.Stamp;
import io.bchan.explorer.internal.calls.Op;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One call of a surveyed queue.
 *
 * @param id its thread's number times {@link #PER_THREAD}, plus its place among that thread's calls
 * @param got the messages that it has returned or shown
 * @param after the ids of the calls whose return happens-before its start, as bits
 * @param end null while it is under way
 */
record Made(
    int id,
    Op op,
    int argument,
    List<Integer> got,
    int result,
    long after,
    Stamp start,
    @Nullable Stamp end) {
  static final int PER_THREAD = 8;

  int thread() {
    return id / PER_THREAD;
  }

  long bit() {
    return 1L << id;
  }

  boolean follows(Made other) {
    return (after & other.bit()) != 0;
  }

  /** Returns the messages that it took out. */
  List<Integer> taken() {
    return op == Op.REMOVE && result == 1 ? List.of(argument) : op.removes() ? got : List.of();
  }

  boolean sent() {
    return op.sends() && result == 1;
  }

  Made getting(int message) {
    return new Made(
        id,
        op,
        argument,
        Stream.concat(got.stream(), Stream.of(message)).toList(),
        result,
        after,
        start,
        end);
  }

  Made ending(int answer, Stamp stamp) {
    return new Made(id, op, argument, got, answer, after, start, stamp);
  }
}
