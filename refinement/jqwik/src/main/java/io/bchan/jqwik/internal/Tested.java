package io.bchan.jqwik.internal;

import io.bchan.checker.Result;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutionResult.Status;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Fails a property in which some claim held for nothing in every run. One run may well be too short
 * to move a mapping or to meet a premise, so they are judged together, claim by claim.
 */
public final class Tested implements AroundPropertyHook {
  /** Fewer runs than this may all miss a claim by chance. */
  private static final int ENOUGH = 10;

  private static final ThreadLocal<Map<String, Tally>> CLAIMS = new ThreadLocal<>();

  /** What no run has yet tested of a claim. */
  private static final class Tally {
    final Map<String, String> untested;
    final List<String> neverStoodFor;
    int runs;
    int mostStates;

    Tally(Result<?> first) {
      untested = new LinkedHashMap<>(first.untested());
      neverStoodFor = new ArrayList<>(first.neverStoodFor());
    }

    void add(Result<?> result) {
      runs++;
      untested.keySet().retainAll(result.untested().keySet());
      neverStoodFor.retainAll(result.neverStoodFor());
      if (result.distinctStates() > mostStates) {
        mostStates = result.distinctStates();
        untested.replaceAll((part, why) -> result.untested().getOrDefault(part, why));
      }
    }

    Stream<String> complaints() {
      String text = "%s was tested in none of its %d runs. Of the largest, with %d states:\n%s";
      return untested.entrySet().stream()
          .map(part -> text.formatted(part.getKey(), runs, mostStates, part.getValue()));
    }
  }

  /** For the service loader. */
  public Tested() {}

  /** Notes that a claim held in a run, if this thread is running a property. */
  public static void note(String claim, Result<?> result) {
    Map<String, Tally> claims = CLAIMS.get();
    if (claims != null) {
      claims.computeIfAbsent(claim, name -> new Tally(result)).add(result);
    }
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    Map<String, Tally> claims = new LinkedHashMap<>();
    Map<String, Tally> outer = CLAIMS.get();
    PropertyExecutionResult result;
    CLAIMS.set(claims);
    try {
      result = property.execute();
    } finally {
      CLAIMS.set(outer);
    }
    if (result.status() != Status.SUCCESSFUL || result.countChecks() < ENOUGH) {
      return result;
    }
    claims.values().removeIf(tally -> tally.runs < ENOUGH);
    claims.forEach(
        (claim, tally) -> {
          if (tally.untested.isEmpty() && !tally.neverStoodFor.isEmpty()) {
            context
                .reporter()
                .publishValue(
                    "Actions of the target of " + claim + " that no step stood for",
                    String.join(", ", tally.neverStoodFor));
          }
        });
    List<String> complaints = claims.values().stream().flatMap(Tally::complaints).toList();
    return complaints.isEmpty()
        ? result
        : result.mapToFailed(
            String.join("\n", complaints)
                + "\nIn a sample, the constraint is the set of states that the run has met.");
  }

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  /** Inside the user's own hooks, which then see the failure. */
  @Override
  public int aroundPropertyProximity() {
    return 50;
  }
}
