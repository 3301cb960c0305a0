package io.bchan.checker.internal;

import io.bchan.checker.Figure;
import java.util.List;
import java.util.Map;

/**
 * One step of a trace, and the state after it. Whatever does not apply is empty.
 *
 * @param column the index of its thread or process
 * @param source where in the code, such as {@code Ring.java:42}
 * @param mark a warning that makes the step stand out
 * @param image the abstract state
 */
public record TraceStep(
    int column,
    Act act,
    String source,
    String mark,
    StandsFor standsFor,
    Snapshot state,
    Snapshot image,
    List<Figure> figures) {
  /** Returns a step that has nothing but its act. */
  public static TraceStep of(int column, Act act) {
    return of(column, act, Map.of());
  }

  /** The same, in an abstract state that it leaves as it is. */
  public static TraceStep of(int column, Act act, Map<String, Value> image) {
    Snapshot same = new Snapshot(image, List.of());
    return new TraceStep(column, act, "", "", StandsFor.NOTHING, Snapshot.NONE, same, List.of());
  }
}
