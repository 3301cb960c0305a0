package io.bchan.benchmarks;

import io.bchan.benchmarks.race.Figures;
import io.bchan.benchmarks.race.Trial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The figures of every fork that has finished. */
final class Results {
  private record Key(List<Trial> trials, int round) {}

  private final Map<Key, Figures> finished = new HashMap<>();

  void add(Fork fork, int round, Figures figures) {
    finished.put(new Key(fork.trials(), round), figures);
  }

  /** Returns a series for each of a row's trials, from the rounds in which none of them failed. */
  List<Series> series(Row row, int rounds) {
    List<Series> all = row.trials().stream().map(trial -> new Series(new ArrayList<>())).toList();
    for (int round = 0; round < rounds; round++) {
      List<double[]> slices = slices(row, round);
      if (slices.size() == all.size()) {
        for (int i = 0; i < all.size(); i++) {
          all.get(i).jvms().add(slices.get(i));
        }
      }
    }
    return all;
  }

  private List<double[]> slices(Row row, int round) {
    List<double[]> slices = new ArrayList<>();
    for (List<Trial> trials : row.forks()) {
      Figures figures = finished.get(new Key(trials, round));
      for (int i = 0; figures != null && i < trials.size(); i++) {
        slices.add(figures.of(i, row.metric()));
      }
    }
    return slices;
  }
}
