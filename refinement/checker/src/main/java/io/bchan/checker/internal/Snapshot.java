package io.bchan.checker.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Variables after a step, in the order to show them, and what the step changed in them. */
public record Snapshot(Map<String, Value> variables, List<Change> changes) {
  /** No variables. */
  public static final Snapshot NONE = new Snapshot(Map.of(), List.of());

  /** Returns the snapshot that follows this one. */
  public Snapshot then(Map<String, Value> next) {
    return new Snapshot(next, Changes.between(variables, next));
  }

  /** Returns each variable, printed whole. */
  public Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    variables.forEach((name, value) -> texts.put(name, value.text()));
    return texts;
  }

  List<String> changeTexts() {
    return changes.stream().map(Change::text).toList();
  }
}
