package io.bchan.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds each module to the api.txt beside its POM. Lines may be added there, and never removed. */
class ApiTest {
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CLI")
  void theApiIsAsRecorded(Artifact artifact) throws Exception {
    Path record = Artifact.ROOT.resolve(artifact.folder).resolve("api.txt");
    Path current = record.resolveSibling("target/api.txt");
    Set<String> now = Api.of(artifact);
    Files.write(current, now);
    List<String> recorded = Files.readAllLines(record);

    assertThat(breaks(recorded, now)).as("changes that break users' programs").isEmpty();
    assertThat(recorded)
        .as("the API has grown. If it can be kept for good, copy %s to %s", current, record)
        .containsAll(now);
  }

  @Test
  void theCommandLineExportsNothing() {
    assertThat(Artifact.CLI.descriptor().exports()).isEmpty();
  }

  @Test
  void aLostLineOrANewAbstractMethodIsABreak() {
    List<String> before = List.of("A: public abstract interface A", "A: public abstract int f()");
    assertThat(breaks(before, List.of(before.get(0), "A: public abstract long f()")))
        .containsExactly("gone: A: public abstract int f()", "new: A: public abstract long f()");
    assertThat(breaks(List.of(before.get(0)), List.of(before.get(0), "A: public default int g()")))
        .isEmpty();
    assertThat(breaks(List.of(), before)).isEmpty();
  }

  /** Returns what has gone, and the abstract methods that users' subtypes would lack. */
  private static List<String> breaks(Collection<String> before, Collection<String> now) {
    Set<String> types = before.stream().map(ApiTest::typeOf).collect(Collectors.toSet());
    return Stream.concat(
            before.stream().filter(line -> !now.contains(line)).map("gone: "::concat),
            now.stream()
                .filter(line -> !before.contains(line) && types.contains(typeOf(line)))
                .filter(line -> line.contains(" abstract "))
                .map("new: "::concat))
        .toList();
  }

  private static String typeOf(String line) {
    return line.substring(0, line.indexOf(':'));
  }
}
