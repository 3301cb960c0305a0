package io.bchan.benchmarks;

import io.bchan.benchmarks.Subject.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The order of the forks. Each round gives every subject of every row one turn, so that a change in
 * the machine falls on all alike; alternate rounds run backwards, so that none always goes first.
 */
record Schedule(List<Row> rows, int targetRounds, int otherRounds) {
  int rounds() {
    return rows.stream().mapToInt(this::rounds).max().orElse(0);
  }

  int rounds(Row row) {
    if (row.metric().isExact()) {
      return 1;
    }
    return row.target() != null && row.metric().isTimed() ? targetRounds : otherRounds;
  }

  /** Returns the forks of a round, given the results of those before it. */
  List<Trial> trials(int round, Results results) {
    Set<Trial> trials = new LinkedHashSet<>();
    for (Row row : rowsIn(round)) {
      for (Subject subject : row.subjects()) {
        results
            .contenders(subject, row.metric(), round, rounds(row))
            .forEach(setting -> trials.add(setting.trial()));
      }
    }
    List<Trial> ordered = new ArrayList<>(trials);
    if (round % 2 == 1) {
      Collections.reverse(ordered);
    }
    return ordered;
  }

  /** Returns about how many forks there are from the start of a round to the end of the run. */
  int forksFrom(int firstRound) {
    int forks = 0;
    for (int round = firstRound; round < rounds(); round++) {
      Set<Setting> settings = new HashSet<>();
      for (Row row : rowsIn(round)) {
        int places = Results.places(round, rounds(row));
        row.subjects().forEach(s -> s.settings().stream().limit(places).forEach(settings::add));
      }
      forks += settings.size();
    }
    return forks;
  }

  private List<Row> rowsIn(int round) {
    return rows.stream().filter(row -> round < rounds(row)).toList();
  }
}
