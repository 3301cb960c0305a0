package io.bchan.benchmarks;

import io.bchan.benchmarks.race.Trial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The order of the forks. Each round gives every row one turn, so that a row's JVMs are spread over
 * the run, and a passing disturbance reaches only one of them.
 */
record Schedule(List<Row> rows, int targetRounds, int otherRounds) {
  int rounds() {
    return rows.stream().mapToInt(this::rounds).max().orElse(0);
  }

  int rounds(Row row) {
    if (row.metric().isExact()) {
      return 1;
    }
    return row.target() != null && row.metric().isRaced() ? targetRounds : otherRounds;
  }

  /**
   * Returns the forks of a round. Rows that have the same trials share them. The order of a row's
   * forks rotates from round to round, so that none always goes first.
   */
  List<Fork> forks(int round) {
    Map<List<Trial>, Fork> forks = new LinkedHashMap<>();
    for (Row row : rows) {
      if (round < rounds(row)) {
        List<List<Trial>> turns = new ArrayList<>(row.forks());
        Collections.rotate(turns, -round);
        turns.forEach(trials -> forks.putIfAbsent(trials, new Fork(row, trials)));
      }
    }
    return List.copyOf(forks.values());
  }

  int forkCount() {
    return IntStream.range(0, rounds()).map(round -> forks(round).size()).sum();
  }
}
