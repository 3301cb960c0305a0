package io.bchan.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jcstress.infra.runners.TestList;

class StressTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int stress(String... arguments) {
    return Main.run(new PrintWriter(out, true), new PrintWriter(err, true), arguments);
  }

  @Tag("thorough")
  @Test
  void theShortRunSeesNoForbiddenOutcomeAndBreaksTheTwins() {
    int status = stress("--length", "short", "--results", "target/jcstress");
    System.out.print(out);
    // Other processors may implement release and acquire more strongly than Java asks.
    boolean onlyTheLockTwinHeld =
        out.toString()
            .lines()
            .filter(line -> line.matches(" +(failed|skipped|unbroken) .*"))
            .allMatch(line -> line.matches(" +unbroken +Twins.ReleaseAcquireLock .*"));
    assumeTrue(
        status != 3
            || !onlyTheLockTwinHeld
            || System.getProperty("os.arch").matches("amd64|x86_64"),
        "the release/acquire twin does not break on this processor");
    assertThat(status).as("%s%s", out, err).isZero();
  }

  @Test
  void everyTestHasTwoActorsSoThatTwoProcessorsCanRunIt() {
    assertThat(TestList.tests())
        .isNotEmpty()
        .allMatch(test -> TestList.getInfo(test).threads() == 2);
  }

  @Test
  void listsTheTestsThatMatch() {
    assertThat(stress("--list", "Twins")).isZero();
    assertThat(out.toString().lines())
        .containsExactly("Twins.EarlyPointerRing", "Twins.ReleaseAcquireLock");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NoSuchTest", "(", "--length=forever", "--unknown", "--results=pom.xml"})
  void badUsageGetsOneLine(String argument) {
    assertThat(stress(argument)).isEqualTo(2);
    assertThat(err.toString()).startsWith("bchan: ").hasLineCount(1);
    assertThat(out.toString()).isEmpty();
  }
}
