package io.bchan.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.benchmarks.race.Metric;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
  @Test
  void medianIsTheMiddleOrTheMeanOfTheMiddleTwo() {
    assertThat(Estimate.of(7)).isEqualTo(new Estimate(7, 7, 7));
    assertThat(Estimate.of(100, 1, 3)).isEqualTo(new Estimate(3, 1, 100));
    assertThat(Estimate.of(100, 1, 4, 2)).isEqualTo(new Estimate(3, 1, 100));
  }

  /** The quotient of the medians would be 1, 6 and 5 in these JVMs. */
  @Test
  void ratioIsTheMedianOverJvmsOfTheMedianOverPairedSlices() {
    var ours =
        new Series(List.of(new double[] {2, 8, 32}, new double[] {6}, new double[] {1, 20, 40}));
    var peer =
        new Series(List.of(new double[] {8, 4, 16}, new double[] {1}, new double[] {4, 5, 1}));
    assertThat(ours.ratio(Metric.RATE, peer)).isEqualTo(new Estimate(4, 2, 6));
    assertThat(ours.ratio(Metric.CPU, peer)).isEqualTo(new Estimate(0.25, 1 / 6.0, 0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "0,0.00",
    "0.004,0.004",
    "1.254,1.25",
    "9.996,10.0",
    "99.96,100",
    "54321.4,54321",
    "3e9,3.0e+09"
  })
  void figuresAreBrief(double value, String text) {
    assertThat(Numbers.brief(value)).isEqualTo(text);
  }
}
