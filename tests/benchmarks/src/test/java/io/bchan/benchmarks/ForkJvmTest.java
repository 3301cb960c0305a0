package io.bchan.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForkJvmTest {
  @Test
  void theUsersOptionsFollowTheSettledHeapAndSoOverrideIt() {
    assertThat(ForkJvm.choose(null, List.of("-XX:-AlwaysPreTouch")).arguments())
        .containsExactly("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch", "-XX:-AlwaysPreTouch");
  }

  @Test
  void aJvmReportsItsRelease() {
    assertThat(ForkJvm.choose(null, List.of()).release()).isEqualTo(Runtime.version().feature());
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Xmx64m", "-Xms16m", "-XX:MaxRAMPercentage=10"})
  void aHeapOfTheUsersOwnIsLeftAlone(String option) {
    assertThat(ForkJvm.choose(null, List.of(option)).arguments()).containsExactly(option);
  }
}
