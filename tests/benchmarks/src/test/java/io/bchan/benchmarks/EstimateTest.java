package io.bchan.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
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

  @Test
  void ratioIsOfTheMediansAndItsSpreadPairsTheRounds() {
    double[] ours = {10, 40, 30};
    double[] peer = {10, 5, 20};
    assertThat(Estimate.ratio(Metric.RATE, ours, peer)).isEqualTo(new Estimate(3, 1, 8));
    assertThat(Estimate.ratio(Metric.P99, ours, peer)).isEqualTo(new Estimate(1 / 3.0, 0.125, 1));
  }

  @Property(seed = "1", tries = 200)
  void spreadHoldsTheRatio(
      @ForAll @Size(min = 1, max = 9) List<@IntRange(min = 1, max = 999) Integer> ours,
      @ForAll @Size(9) List<@IntRange(min = 1, max = 999) Integer> peer) {
    Estimate ratio =
        Estimate.ratio(
            Metric.RATE,
            ours.stream().mapToDouble(i -> i).toArray(),
            peer.stream().limit(ours.size()).mapToDouble(i -> i).toArray());
    assertThat(ratio.median()).isBetween(ratio.least(), ratio.most());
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
