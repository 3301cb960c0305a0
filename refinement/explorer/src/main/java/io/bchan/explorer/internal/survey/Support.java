package io.bchan.explorer.internal.survey;

import io.bchan.explorer.Verdict;
import io.bchan.explorer.internal.code.Refusal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Sorts calls into those that a class supports, those that it lacks, and those that the explorer
 * cannot run.
 *
 * @param <C> the type of a call
 */
final class Support<C extends Comparable<C>> {
  private final Function<C, String> names;
  private final Set<C> tried = new TreeSet<>();
  private final Set<C> lacking = new TreeSet<>();
  private final Map<C, String> refusals = new TreeMap<>();

  Support(Function<C, String> names) {
    this.names = names;
  }

  /** Notes a run that makes the call on one thread. Any fault in it is found later. */
  void note(C call, Verdict verdict, boolean unsupported) {
    tried.add(call);
    if (verdict.status() == Verdict.Status.UNSUPPORTED) {
      refusals.putIfAbsent(call, verdict.summary());
    } else if (unsupported) {
      lacking.add(call);
    }
  }

  /** Throws if the class cannot be run at all. */
  static Verdict required(Verdict verdict) {
    if (verdict.status() == Verdict.Status.UNSUPPORTED) {
      throw new Refusal(verdict.summary());
    }
    return verdict;
  }

  /** Returns the calls that can be surveyed, in order. */
  List<C> calls() {
    return tried.stream()
        .filter(call -> !lacking.contains(call) && !refusals.containsKey(call))
        .toList();
  }

  List<String> refused() {
    return refusals.keySet().stream().map(names).toList();
  }

  String firstRefusal() {
    return refusals.values().iterator().next();
  }

  List<String> account() {
    String lacks = lacking.isEmpty() ? "" : ", but not " + words(lacking);
    List<String> lines = new ArrayList<>(List.of("It supports " + words(calls()) + lacks + "."));
    refusals.forEach(
        (call, reason) ->
            lines.add("The explorer cannot run " + names.apply(call) + ": " + reason + "."));
    return lines;
  }

  private String words(Collection<C> calls) {
    return String.join(", ", calls.stream().map(names).toList());
  }
}
