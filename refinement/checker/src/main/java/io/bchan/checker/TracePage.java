package io.bchan.checker;

import io.bchan.checker.internal.Html;
import io.bchan.checker.internal.PageSteps;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A trace as one self-contained HTML page, on which a reader can step through the states. The page
 * of a fault opens on its last step. Every string is shown as text, and never taken for markup.
 *
 * <pre>{@code
 * Spec<Integer> counter = Spec.of("Counter", 0).action("add", n -> n < 5, n -> n + 1);
 * TracePage page = counter.check(Claim.invariant("Small", n -> n < 3)).page();
 * Files.writeString(Path.of("trace.html"), page.html());
 * }</pre>
 *
 * @param title what was checked
 * @param verdict the result, in a sentence or a few lines
 * @param violated whether the trace shows a fault, rather than a sample behaviour
 * @param columns the names of the columns of steps: one for each thread, or just one
 * @param steps the steps in order
 * @param cycleStart the index of the step that follows the last one for ever, or -1 for none
 */
public record TracePage(
    String title,
    String verdict,
    boolean violated,
    List<String> columns,
    List<Step> steps,
    int cycleStart) {
  /** Copies the lists. */
  public TracePage {
    columns = List.copyOf(columns);
    steps = steps instanceof PageSteps ? steps : List.copyOf(steps);
  }

  /**
   * One step on a {@link TracePage}, and the state after it. A component that does not apply is
   * empty.
   *
   * <pre>{@code
   * TracePage.Step step = new TracePage.Step(
   *     0, "add", "Counter.java:12", "", "", Map.of("n", "1"), Map.of(), List.of());
   * }</pre>
   *
   * @param column the index of its column
   * @param action what happened
   * @param source where in the code, such as {@code Ring.java:42}
   * @param mark a warning that makes the step stand out, such as "stale read"
   * @param standsFor what the step is at the abstract level
   * @param state the variables after the step, in the order to show them
   * @param image the abstract variables after the step
   * @param figures drawings of the state, from the top
   */
  public record Step(
      int column,
      String action,
      String source,
      String mark,
      String standsFor,
      Map<String, String> state,
      Map<String, String> image,
      List<Figure> figures) {
    /** Copies the collections, and keeps their order. */
    public Step {
      state = Collections.unmodifiableMap(new LinkedHashMap<>(state));
      image = Collections.unmodifiableMap(new LinkedHashMap<>(image));
      figures = List.copyOf(figures);
    }
  }

  /** Returns the whole page, which loads nothing from elsewhere. Write it as UTF-8. */
  public String html() {
    return Html.of(this);
  }
}
