package io.bchan.explorer.internal.survey;

import io.bchan.explorer.internal.calls.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists the ways to share so many calls among threads. */
final class Scripts {
  static final int MOST_THREADS = 3;
  static final int MOST_CALLS_EACH = 3;

  private Scripts() {}

  /** Threads come in one order only. */
  static <C extends Comparable<C>> Stream<List<List<C>>> of(
      List<C> kinds, int size, int mostKinds) {
    return threads(kinds, List.of(), size, MOST_THREADS, mostKinds).filter(all -> isSorted(all, 0));
  }

  /** Adds the ways in which the last thread does nothing but interrupt the first. */
  static Stream<List<List<Op>>> withInterrupts(List<Op> kinds, int size, int mostKinds) {
    Stream<List<List<Op>>> interrupted =
        threads(kinds, List.of(), size - 1, MOST_THREADS - 1, mostKinds - 1)
            .filter(
                all ->
                    !all.isEmpty()
                        && isSorted(all, 1)
                        && all.get(0).stream().anyMatch(Op::isInterruptible))
            .map(all -> plus(all, List.of(Op.INTERRUPT)));
    return Stream.concat(of(kinds, size, mostKinds), interrupted);
  }

  private static <C> Stream<List<List<C>>> threads(
      List<C> kinds, List<List<C>> sofar, int left, int threads, int mostKinds) {
    if (sofar.stream().flatMap(List::stream).distinct().count() > mostKinds) {
      return Stream.empty();
    }
    if (left == 0) {
      return Stream.of(sofar);
    }
    return kinds.stream()
        .flatMap(call -> withOneMore(sofar, call, threads))
        .flatMap(more -> threads(kinds, more, left - 1, threads, mostKinds));
  }

  private static <C> Stream<List<List<C>>> withOneMore(List<List<C>> sofar, C call, int threads) {
    List<List<List<C>>> ways = new ArrayList<>();
    int last = sofar.size() - 1;
    if (sofar.size() < threads) {
      ways.add(plus(sofar, List.of(call)));
    }
    if (last >= 0 && sofar.get(last).size() < MOST_CALLS_EACH) {
      ways.add(plus(sofar.subList(0, last), plus(sofar.get(last), call)));
    }
    return ways.stream();
  }

  private static <C extends Comparable<C>> boolean isSorted(List<List<C>> threads, int from) {
    return IntStream.range(from + 1, threads.size())
        .allMatch(t -> compare(threads.get(t - 1), threads.get(t)) <= 0);
  }

  private static <C extends Comparable<C>> int compare(List<C> left, List<C> right) {
    for (int i = 0; i < Math.min(left.size(), right.size()); i++) {
      int order = left.get(i).compareTo(right.get(i));
      if (order != 0) {
        return order;
      }
    }
    return left.size() - right.size();
  }

  static <T> List<T> plus(List<T> list, T element) {
    return Stream.concat(list.stream(), Stream.of(element)).toList();
  }
}
