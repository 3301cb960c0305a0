package io.bchan.checker;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What never happened in a complete search, and so was not tested by a claim that holds.
 *
 * @param neverTaken the spec's actions that were enabled in no state
 * @param neverStoodFor the actions of a mapping's target that no step stood for
 * @param untested for each clause that holds for nothing, by its name, a sentence that says why
 */
record Gaps(List<String> neverTaken, List<String> neverStoodFor, Map<String, String> untested) {
  static final Gaps NONE = new Gaps(List.of(), List.of(), Map.of());

  static final String NO_STATE =
      "No initial state is within the constraint, so nothing was tested: it holds for nothing.";
  static final String NO_PREMISE = "Its premise is never true, so it holds for nothing.";
  static final String NO_STEP =
      "No step changes the state, so nothing was tested: it holds for nothing.";
  static final String NO_MOVE =
      "The mapping never moves: every step is a stutter, so nothing was tested and it holds for"
          + " nothing.";

  /** Says that the constraint cut off every fair behaviour of some kind. */
  static String cutOff(String which, String consequence) {
    return "No fair behaviour%s stays within the constraint, so %s and it holds for nothing."
        .formatted(which, consequence);
  }

  /** Returns the lines of a report on the claim. */
  List<String> lines(Claim<?> claim) {
    List<String> lines = new ArrayList<>();
    if (!neverTaken.isEmpty()) {
      lines.add("Actions never taken: " + String.join(", ", neverTaken) + ".");
    }
    if (!neverStoodFor.isEmpty()) {
      lines.add(
          "Actions of the target that no step stood for: "
              + String.join(", ", neverStoodFor)
              + ".");
    }
    List<String> all = claim.clauses().stream().map(Clause::name).toList();
    untested.keySet().stream()
        .collect(groupingBy(untested::get, LinkedHashMap::new, toList()))
        .forEach(
            (why, parts) ->
                lines.add(
                    parts.containsAll(all)
                        ? why
                        : "As to " + String.join(", ", parts) + ": " + why));
    return lines;
  }
}
