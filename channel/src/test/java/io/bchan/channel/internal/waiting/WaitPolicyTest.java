package io.bchan.channel.internal.waiting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bchan.channel.WaitStrategy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** When a waiter spins, given how its spins have turned out. */
class WaitPolicyTest {
  private static final long LONG_AFTER = 1_000_000;
  private static final long SOON_AFTER = 5_000;

  private final WaitPolicy policy = new WaitPolicy(WaitStrategy.SPIN_THEN_PARK);

  @BeforeEach
  void needsTwoProcessors() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
  }

  @Test
  void spinsThatNeverPayBecomeOneWaitIn256() {
    assertThat(failedSpinsIn(255, LONG_AFTER)).isEqualTo(8);
    assertThat(failedSpinsIn(256 * 100, LONG_AFTER)).isEqualTo(100);
  }

  @Test
  void oneSpinThatPaysBringsSpinningBack() {
    failedSpinsIn(1000, LONG_AFTER);
    while (!policy.shouldSpin()) {}
    for (int i = 0; i < 20; i++) {
      policy.paid();
      assertThat(policy.shouldSpin()).isTrue();
    }
    assertThat(failedSpinsIn(3, LONG_AFTER)).as("the debt is paid off").isEqualTo(2);
  }

  @Test
  void creditCoversNearMissesOnly() {
    for (int i = 0; i < 10_000; i++) {
      policy.paid();
    }
    assertThat(failedSpinsIn(512 + 255, SOON_AFTER)).isEqualTo(512 + 8);
    for (int i = 0; i < 10_000; i++) {
      policy.paid();
    }
    assertThat(failedSpinsIn(1000, LONG_AFTER)).isLessThan(12);
  }

  @Test
  void endlessNearMissesSpinNowAndThen() {
    assertThat(failedSpinsIn(100_000, SOON_AFTER)).isBetween(4_000, 8_000);
  }

  @Test
  void parkNeverSpins() {
    assertThat(new WaitPolicy(WaitStrategy.PARK).shouldSpin()).isFalse();
  }

  private int failedSpinsIn(int waits, long sleptNanos) {
    int spins = 0;
    for (int i = 0; i < waits; i++) {
      if (policy.shouldSpin()) {
        spins++;
        policy.failed(sleptNanos);
      }
    }
    return spins;
  }
}
