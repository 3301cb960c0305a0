package io.bchan.explorer.internal.survey;

import io.bchan.explorer.internal.calls.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists the ways to share so many calls among threads. */
final class Scripts {
  private static final int MOST_THREADS = 3;
  private static final int MOST_CALLS_EACH = 3;

  private Scripts() {}

  /**
   * Threads come in one order only, except that the first is the one that gets interrupted. An
   * interrupt has a thread to itself, the last.
   */
  static Stream<List<List<Op>>> of(Set<Op> calls, int size, int mostKinds) {
    List<Op> kinds = List.copyOf(calls);
    Stream<List<List<Op>>> plain =
        threads(kinds, List.of(), size, MOST_THREADS, mostKinds).filter(all -> isSorted(all, 0));
    Stream<List<List<Op>>> interrupted =
        threads(kinds, List.of(), size - 1, MOST_THREADS - 1, mostKinds - 1)
            .filter(
                all ->
                    !all.isEmpty()
                        && isSorted(all, 1)
                        && all.get(0).stream().anyMatch(Op::isInterruptible))
            .map(all -> plus(all, List.of(Op.INTERRUPT)));
    return Stream.concat(plain, interrupted);
  }

  private static Stream<List<List<Op>>> threads(
      List<Op> kinds, List<List<Op>> sofar, int left, int threads, int mostKinds) {
    if (sofar.stream().flatMap(List::stream).distinct().count() > mostKinds) {
      return Stream.empty();
    }
    if (left == 0) {
      return Stream.of(sofar);
    }
    return kinds.stream()
        .flatMap(op -> withOneMore(sofar, op, threads))
        .flatMap(more -> threads(kinds, more, left - 1, threads, mostKinds));
  }

  private static Stream<List<List<Op>>> withOneMore(List<List<Op>> sofar, Op op, int threads) {
    List<List<List<Op>>> ways = new ArrayList<>();
    int last = sofar.size() - 1;
    if (sofar.size() < threads) {
      ways.add(plus(sofar, List.of(op)));
    }
    if (last >= 0 && sofar.get(last).size() < MOST_CALLS_EACH) {
      ways.add(plus(sofar.subList(0, last), plus(sofar.get(last), op)));
    }
    return ways.stream();
  }

  private static boolean isSorted(List<List<Op>> threads, int from) {
    return IntStream.range(from + 1, threads.size())
        .allMatch(
            t ->
                Arrays.compare(
                        threads.get(t - 1).toArray(new Op[0]), threads.get(t).toArray(new Op[0]))
                    <= 0);
  }

  private static <T> List<T> plus(List<T> list, T element) {
    return Stream.concat(list.stream(), Stream.of(element)).toList();
  }
}
