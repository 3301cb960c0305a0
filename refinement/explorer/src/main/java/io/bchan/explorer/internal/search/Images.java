package io.bchan.explorer.internal.search;

import io.bchan.checker.internal.Change;
import io.bchan.checker.internal.Changes;
import io.bchan.checker.internal.Snapshot;
import io.bchan.checker.internal.StandsFor;
import io.bchan.checker.internal.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Follows the judges' abstract states along a trace. */
final class Images {
  /** A judge, by its index, has this abstract state now. */
  record Sighting(int judge, Object image) {}

  /** What one step did to the abstract states. */
  record Move(StandsFor standsFor, Snapshot image) {}

  private record Seen(String text, Value value) {}

  private final Map<Integer, Seen> latest = new TreeMap<>();
  private Map<String, Value> variables = Map.of();

  /** Takes in one step's sightings. An image that prints as it did has not moved. */
  Move after(List<Sighting> sightings) {
    List<String> texts = new ArrayList<>();
    List<Change> changes = new ArrayList<>();
    for (Sighting sighting : sightings) {
      Seen before = latest.get(sighting.judge);
      String text = sighting.image.toString();
      if (!text.equals(before == null ? "" : before.text)) {
        Value value = Value.of(sighting.image);
        latest.put(sighting.judge, new Seen(text, value));
        texts.add(text);
        String name = value instanceof Value.Atom || isRecord(value) ? "" : "state";
        changes.addAll(Changes.in(name, before == null ? null : before.value, value));
      }
    }
    if (texts.isEmpty()) {
      return new Move(StandsFor.NOTHING, new Snapshot(variables, List.of()));
    }
    variables = variables();
    StandsFor standsFor = new StandsFor(StandsFor.Kind.NEW_IMAGE, String.join("; ", texts));
    return new Move(standsFor, new Snapshot(variables, changes));
  }

  /** A name that two judges use gets a prime. */
  private Map<String, Value> variables() {
    Map<String, Value> all = new LinkedHashMap<>();
    for (Seen seen : latest.values()) {
      Map<String, Value> own =
          isRecord(seen.value) ? ((Value.Fields) seen.value).fields() : Map.of("state", seen.value);
      own.forEach(
          (name, value) -> {
            String free = name;
            while (all.putIfAbsent(free, value) != null) {
              free += "'";
            }
          });
    }
    return all;
  }

  private static boolean isRecord(Value value) {
    return value instanceof Value.Fields fields && fields.form().named();
  }
}
