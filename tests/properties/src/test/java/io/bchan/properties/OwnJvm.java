package io.bchan.properties;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.support.Jvm;
import io.bchan.support.Processes;
import io.bchan.support.Processes.Outcome;
import java.time.Duration;
import java.util.List;

/** Runs a main class in a JVM of its own, without Vavr and without assertions. */
final class OwnJvm {
  /** A last resort: each test has a shorter timeout of its own. */
  private static final Duration LIMIT = Duration.ofHours(1);

  private OwnJvm() {}

  /** Asserts that it ends with status 0 and a silent standard error, and returns its output. */
  static String run(List<String> options, Class<?> main, String... arguments) throws Exception {
    Jvm jvm =
        Jvm.likeThisOne()
            .without(entry -> entry.getFileName().toString().startsWith("vavr"))
            .withOptions(List.of("-Dpatience.seconds=" + Call.PATIENCE.toSeconds()))
            .withOptions(options);
    Outcome outcome = Processes.run(jvm.command(main, List.of(arguments)), LIMIT);
    assertThat(outcome.err()).as("standard error").isEmpty();
    assertThat(outcome.status()).as("exit status").isZero();
    return outcome.out();
  }
}
