package io.bchan.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.annotations.Param;

class CatalogueTest {
  private final Schedule full = new Schedule(Catalogue.rows(false), 5, 3);

  /** JMH ignores a parameter that it does not know, and would measure the default instead. */
  @Test
  void everyParameterIsOneThatItsBenchmarkDeclares() throws NoSuchFieldException {
    List<Trial> trials = full.trials(0, new Results());
    assertThat(trials).isNotEmpty();
    for (Trial trial : trials) {
      for (String name : trial.parameters().keySet()) {
        Field field = trial.benchmark().getField(name);
        assertThat(field.isAnnotationPresent(Param.class)).as("%s", field).isTrue();
      }
    }
  }

  @Test
  void aQuickRunLeavesOutOnlyTheTargetsAgainstEveryPeer() {
    List<String> targets =
        full.rows().stream().filter(row -> row.target() != null).map(Row::name).toList();
    assertThat(Catalogue.rows(true))
        .extracting(Row::name)
        .containsExactlyElementsOf(
            targets.stream().filter(name -> !name.endsWith("-all")).toList());
  }
}
