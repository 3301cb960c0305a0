package io.bchan.benchmarks;

import io.bchan.benchmarks.race.Metric;
import java.util.List;
import java.util.stream.IntStream;

/** One setting's figures in one row: for each JVM, one from each slice. */
record Series(List<double[]> jvms) {
  /** Returns the median, lowest and highest of the JVMs' medians. */
  Estimate estimate() {
    return Estimate.of(jvms.stream().mapToDouble(slices -> Estimate.of(slices).median()).toArray());
  }

  /** Returns how many times better this is than another, comparing the slices of the same lap. */
  Estimate ratio(Metric metric, Series other) {
    return new Series(
            IntStream.range(0, jvms.size())
                .mapToObj(jvm -> ratios(metric, jvms.get(jvm), other.jvms.get(jvm)))
                .toList())
        .estimate();
  }

  private static double[] ratios(Metric metric, double[] ours, double[] theirs) {
    return IntStream.range(0, ours.length)
        .mapToDouble(lap -> metric.advantage(ours[lap], theirs[lap]))
        .toArray();
  }
}
