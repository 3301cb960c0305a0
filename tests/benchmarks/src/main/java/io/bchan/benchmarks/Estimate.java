package io.bchan.benchmarks;

import java.util.Arrays;

/** A middle value, with the least and the greatest of the samples. */
record Estimate(double median, double least, double most) {
  static Estimate of(double... samples) {
    double[] sorted = samples.clone();
    Arrays.sort(sorted);
    int n = sorted.length;
    return new Estimate((sorted[(n - 1) / 2] + sorted[n / 2]) / 2, sorted[0], sorted[n - 1]);
  }

  String spread() {
    return Numbers.brief(least) + "-" + Numbers.brief(most);
  }
}
