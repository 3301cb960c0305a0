package io.bchan.benchmarks;

import io.bchan.benchmarks.Subject.Setting;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The figures of every fork so far, and the choice of each subject's best setting.
 *
 * <p>Every setting runs in the first round. The field then narrows by one a round, worst median
 * first, until the leader runs alone; a setting that is not half as good as the leader goes at
 * once. The rule is the same for bchan and for its peers.
 */
final class Results {
  private record Fork(Trial trial, int round) {}

  private final Map<Fork, Map<Metric, Double>> figures = new HashMap<>();

  /** Records a fork. One that failed has no figures. */
  void add(Trial trial, int round, Map<Metric, Double> measured) {
    figures.put(new Fork(trial, round), measured);
  }

  /** Returns a setting's figures from the first rounds, leaving out those that gave none. */
  double[] samples(Setting setting, Metric metric, int rounds) {
    return IntStream.range(0, rounds)
        .mapToObj(round -> figures.getOrDefault(new Fork(setting.trial(), round), Map.of()))
        .filter(measured -> measured.containsKey(metric))
        .mapToDouble(measured -> measured.getOrDefault(metric, Double.NaN))
        .toArray();
  }

  /** Returns the most settings of one subject that run in a round, counted from 0. */
  static int places(int round, int rounds) {
    return round == 0 ? Integer.MAX_VALUE : Math.max(1, (rounds + 1) / 2 + 1 - round);
  }

  /**
   * Returns the settings still in the running at the start of a round, best first. After the last
   * round that is the winner alone, or nothing if the subject failed.
   */
  List<Setting> contenders(Subject subject, Metric metric, int round, int rounds) {
    if (round == 0) {
      return subject.settings();
    }
    Map<Setting, Double> medians = new HashMap<>();
    List<Setting> earlier = contenders(subject, metric, round - 1, rounds);
    for (Setting setting : earlier) {
      double[] samples = samples(setting, metric, round);
      if (samples.length == round) {
        medians.put(setting, Estimate.of(samples).median());
      }
    }
    Comparator<Setting> ascending = Comparator.comparing(medians::get);
    List<Setting> ranked =
        earlier.stream()
            .filter(medians::containsKey)
            .sorted(metric == Metric.RATE ? ascending.reversed() : ascending)
            .limit(places(round, rounds))
            .toList();
    return ranked.stream()
        .filter(
            setting ->
                metric.advantage(
                        medians.getOrDefault(setting, Double.NaN),
                        medians.getOrDefault(ranked.get(0), Double.NaN))
                    >= 0.5)
        .toList();
  }
}
