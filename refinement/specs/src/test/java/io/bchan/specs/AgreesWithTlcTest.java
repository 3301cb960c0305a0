package io.bchan.specs;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.checker.Checker;
import io.bchan.checker.Result;
import io.bchan.checker.Trace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every row of expected.tsv, which TLC wrote for the TLA+ twins; run_tlc.py regenerates it. */
class AgreesWithTlcTest {
  private static final int SMALL = 2_000;
  private static final int LARGE = 450_000;

  private record Row(String module, String parameters, String check, String answer) {
    static Row of(String line) {
      String[] cells = line.split("\t", 4);
      return new Row(cells[0], cells[1], cells[2], cells[3]);
    }

    String model() {
      return module + " " + parameters;
    }

    /** TLC's count is in the table only where the check holds. */
    int states() {
      return answer.startsWith("PASS") ? Integer.parseInt(answer.split("\t", -1)[1]) : 0;
    }

    boolean large() {
      return states() > LARGE;
    }
  }

  @Test
  void theTableIsWhole() throws IOException {
    assertThat(rows()).hasSize(744);
  }

  @TestFactory
  Stream<DynamicTest> smallRows() throws IOException {
    Set<String> larger = largerModels();
    return tests(rows().filter(row -> !larger.contains(row.model())));
  }

  @TestFactory
  @Tag("thorough")
  Stream<DynamicTest> middlingRows() throws IOException {
    Set<String> larger = largerModels();
    return tests(rows().filter(row -> larger.contains(row.model()) && !row.large()));
  }

  @TestFactory
  @Tag("long")
  Stream<DynamicTest> largeRows() throws IOException {
    return tests(rows().filter(Row::large));
  }

  private static Set<String> largerModels() throws IOException {
    return rows().filter(row -> row.states() > SMALL).map(Row::model).collect(Collectors.toSet());
  }

  private static Stream<Row> rows() throws IOException {
    try (InputStream in = AgreesWithTlcTest.class.getResourceAsStream("/expected.tsv")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().skip(1).map(Row::of);
    }
  }

  private static Stream<DynamicTest> tests(Stream<Row> rows) {
    Map<String, List<Row>> models = new LinkedHashMap<>();
    rows.forEach(row -> models.computeIfAbsent(row.model(), k -> new ArrayList<>()).add(row));
    return models.entrySet().stream()
        .map(model -> DynamicTest.dynamicTest(model.getKey(), () -> compare(model.getValue())));
  }

  private static void compare(List<Row> rows) {
    Model<?> model = Catalog.module(rows.get(0).module).model(rows.get(0).parameters);
    List<? extends Result<?>> results =
        model.check(new Checker(), rows.stream().map(Row::check).toList());
    for (int i = 0; i < rows.size(); i++) {
      Result<?> result = results.get(i);
      assertThat(answer(result)).as("%s%n%s", rows.get(i), result).isEqualTo(rows.get(i).answer);
      assertThat(result.toString().lines()).allMatch(line -> line.length() <= 100);
    }
  }

  private static String answer(Result<?> result) {
    if (result.holds()) {
      return "PASS\t" + result.distinctStates() + "\t" + result.depth() + "\t-";
    }
    Trace<?> trace = result.trace().orElseThrow();
    return "FAIL\t-\t-\t" + (trace.cycleStart() < 0 ? trace.states().size() : "-");
  }
}
