package io.bchan.checker.internal;

import io.bchan.checker.Figure;
import java.util.List;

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
    return new TraceStep(
        column, act, "", "", StandsFor.NOTHING, Snapshot.NONE, Snapshot.NONE, List.of());
  }
}
