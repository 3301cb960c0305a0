package io.bchan.explorer.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.explorer.OrderedAccess;
import io.bchan.explorer.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Weakens each ordered access of the shipped classes in turn. mutants.tsv says what must follow.
 */
@Execution(ExecutionMode.CONCURRENT)
class MutantsTest {
  private static Map<String, OrderedAccess> accesses;

  /** A mutant is caught by its scenario, or survives it for the given reason. */
  record Row(String access, String scenario, String reason) {
    Verdict explore() {
      Shipped.Check check = Shipped.CHECKS.get(scenario);
      int bound = reason.isEmpty() ? Shipped.ALL : check.bound();
      return check.explorer(bound).weakening(accesses.get(access)).explore(check.scenario());
    }
  }

  @BeforeAll
  static void findAccesses() throws Exception {
    accesses = Mutants.all();
  }

  private static List<Row> rows() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/mutants.tsv")).stream()
        .skip(1)
        .map(line -> (line + "\t").split("\t", -1))
        .map(cells -> new Row(cells[0], cells[1], cells[2]))
        .toList();
  }

  static Stream<Row> caught() throws IOException {
    return rows().stream().filter(row -> row.reason.isEmpty());
  }

  static Stream<Row> survivors() throws IOException {
    return rows().stream().filter(row -> !row.reason.isEmpty());
  }

  @Test
  void theTableHasEveryAccessAndNoOther() throws IOException {
    assertThat(rows()).map(Row::access).containsExactlyInAnyOrderElementsOf(accesses.keySet());
    assertThat(rows()).map(Row::scenario).isSubsetOf(Shipped.CHECKS.keySet());
  }

  @Tag("thorough")
  @ParameterizedTest
  @MethodSource("caught")
  void isCaught(Row row) {
    Verdict verdict = row.explore();
    assertThat(verdict.status()).as("%s", verdict).isEqualTo(Verdict.Status.VIOLATED);
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("survivors")
  void survives(Row row) {
    row.explore().assertHolds();
  }
}
