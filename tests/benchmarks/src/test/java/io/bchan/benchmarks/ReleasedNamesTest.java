package io.bchan.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Users' scripts name rows, subjects and settings. Each line of the file is a row and its own. */
class ReleasedNamesTest {
  @Test
  void everyReleasedNameStillChoosesWhatItNames() throws IOException {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "one core has fewer settings");
    List<Row> catalogue = Catalogue.rows(false);
    List<String> lines;
    try (InputStream file = getClass().getResourceAsStream("released-names.txt")) {
      lines = new String(file.readAllBytes(), UTF_8).lines().toList();
    }
    assertThat(lines).hasSize(95);
    for (String line : lines) {
      List<String> names = List.of(line.split(" ", -1));
      List<String> labels = names.subList(1, names.size());
      List<Row> chosen = Selection.subjects(Selection.rows(catalogue, names.subList(0, 1)), labels);
      assertThat(chosen).hasSize(1);
      assertThat(
              chosen.get(0).subjects().stream().flatMap(s -> s.settings().stream().map(s::label)))
          .containsExactlyElementsOf(labels);
    }
  }
}
