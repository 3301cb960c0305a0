package io.bchan.benchmarks;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A middle value, with the least and the greatest that the rounds gave. */
record Estimate(double median, double least, double most) {
  static Estimate of(double... samples) {
    double[] sorted = samples.clone();
    Arrays.sort(sorted);
    int n = sorted.length;
    return new Estimate((sorted[(n - 1) / 2] + sorted[n / 2]) / 2, sorted[0], sorted[n - 1]);
  }

  /**
   * Returns the ratio of two medians, above 1 where ours is better. Its spread is that of the
   * ratios within each round, whose forks ran close together.
   */
  static Estimate ratio(Metric metric, double[] ours, double[] peer) {
    Estimate byRound =
        of(
            IntStream.range(0, ours.length)
                .mapToDouble(i -> metric.advantage(ours[i], peer[i]))
                .toArray());
    return new Estimate(
        metric.advantage(of(ours).median, of(peer).median), byRound.least, byRound.most);
  }

  String spread() {
    return Numbers.brief(least) + "-" + Numbers.brief(most);
  }
}
