package io.bchan.crashes;

import io.bchan.crashes.Fuzzer.Subject;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A damaged file is reported by name, and never crashes, hangs or exhausts the JVM that uses it.
 */
class FuzzTest extends WithChildren {
  @ParameterizedTest
  @CsvSource({"CHANNEL, 300", "LOCK, 60", "DISK_LOCK, 10"})
  void aFewCases(Subject subject, int cases) {
    fuzz(subject, cases);
  }

  @ParameterizedTest
  @CsvSource({"CHANNEL, 1000", "LOCK, 500", "DISK_LOCK, 40"})
  @Tag("thorough")
  void moreCases(Subject subject, int cases) {
    fuzz(subject, cases);
  }

  @ParameterizedTest
  @CsvSource({"CHANNEL, 20000", "LOCK, 5000", "DISK_LOCK, 500"})
  @Tag("long")
  void manyCases(Subject subject, int cases) {
    fuzz(subject, cases);
  }

  private void fuzz(Subject subject, int cases) {
    Seeds.run(
        1,
        random -> {
          Path file = folder.toRealPath().resolve("fuzzed");
          Child fuzzer = startCompiling(Fuzzer.class, subject, file, random.nextLong(), cases);
          while (!fuzzer.reply().equals("done")) {} // Each case has its own time limit.
        });
  }
}
