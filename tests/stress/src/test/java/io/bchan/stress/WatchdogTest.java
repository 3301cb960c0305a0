package io.bchan.stress;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class WatchdogTest {
  @Test
  void aForkThatHangsIsKilledAndItsParentGoesOn() throws Exception {
    Process parent = new ProcessBuilder("sh", "-c", "sleep 90; exit 7").start();
    Watchdog.watch(parent, Duration.ofMillis(50));
    assertThat(parent.waitFor(60, SECONDS)).isTrue();
    assertThat(parent.exitValue()).isEqualTo(7);
  }
}
