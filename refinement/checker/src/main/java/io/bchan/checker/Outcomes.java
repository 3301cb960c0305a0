package io.bchan.checker;

import io.bchan.checker.Clause.Fault;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The verdict on each property of a search, so far. It outlives a search that runs out of room. */
final class Outcomes<S> {
  private final Plan<S> plan;
  private final Map<Integer, Result<S>> settled = new HashMap<>();
  private final Map<Integer, Result<S>> candidates = new HashMap<>();
  private final Map<Plan.Entry<S>, String> untested = new HashMap<>();
  private int states;
  private int depth;

  Outcomes(Plan<S> plan) {
    this.plan = plan;
  }

  boolean anyOpen() {
    return settled.size() < plan.properties.size();
  }

  boolean isOpen(Plan.Entry<S> entry) {
    return !settled.containsKey(entry.property());
  }

  boolean hasCandidate(Plan.Entry<S> entry) {
    return candidates.containsKey(entry.property());
  }

  void reached(int states, int depth) {
    this.states = states;
    this.depth = depth;
  }

  void violated(Plan.Entry<S> entry, Fault fault, Route route, int searched) {
    settled.put(entry.property(), violation(entry, fault, route, searched));
  }

  /** Notes a fault one step beyond this level, which a fault within the level would beat. */
  void candidate(Plan.Entry<S> entry, Fault fault, Route route, int searched) {
    candidates.put(entry.property(), violation(entry, fault, route, searched));
  }

  void settleLevel() {
    candidates.forEach(settled::putIfAbsent);
  }

  void violatedForEver(Plan.Entry<S> entry, String story, Route route) {
    Trace<S> trace = route.replay(plan.spec, plan.fingerprints);
    settled.put(entry.property(), result(entry, Fault.CYCLE, story, trace, states));
  }

  /** Notes why a clause holds for nothing. */
  void untested(Plan.Entry<S> entry, String why) {
    untested.putIfAbsent(entry, why);
  }

  void restHold(Graph graph, int depth, BitSet taken, BitSet seen) {
    List<String> idle = plan.spec.namesBeyond(taken);
    // The sample is the way to the deepest state, and is replayed only if someone asks for it.
    Route sample = graph.size() == 0 ? null : graph.routeTo(depth == 1 ? 0 : graph.size() - 1);
    for (int p = 0; p < plan.properties.size(); p++) {
      Gaps gaps = gaps(p, graph.size() == 0, idle, seen);
      Result.Extent extent = new Result.Extent(graph.size(), depth, gaps);
      settled.putIfAbsent(p, Result.holds(plan, plan.properties.get(p), extent, sample));
    }
  }

  private Gaps gaps(int property, boolean noStates, List<String> idle, BitSet seen) {
    Set<String> neverStoodFor = new LinkedHashSet<>();
    Map<String, String> reasons = new LinkedHashMap<>();
    for (Plan.Entry<S> entry : plan.entries) {
      if (entry.property() == property) {
        Clause<S> clause = entry.clause();
        BitSet own = seen.get(entry.sights(), entry.sights() + clause.sights());
        neverStoodFor.addAll(clause.neverStoodFor(own));
        (noStates ? Optional.of(Gaps.NO_STATE) : clause.untested(own))
            .or(() -> Optional.ofNullable(untested.get(entry)))
            .ifPresent(why -> reasons.putIfAbsent(clause.name(), why));
      }
    }
    return new Gaps(idle, List.copyOf(neverStoodFor), Collections.unmodifiableMap(reasons));
  }

  void restStopped(String reason) {
    settleLevel();
    Result.Extent extent = new Result.Extent(states, depth, Gaps.NONE);
    for (int p = 0; p < plan.properties.size(); p++) {
      settled.putIfAbsent(p, Result.stopped(plan.spec, plan.properties.get(p), extent, reason));
    }
  }

  List<Result<S>> results() {
    List<Result<S>> results = new ArrayList<>();
    for (int p = 0; p < plan.properties.size(); p++) {
      results.add(Objects.requireNonNull(settled.get(p)));
    }
    return List.copyOf(results);
  }

  private Result<S> violation(Plan.Entry<S> entry, Fault fault, Route route, int searched) {
    Trace<S> trace = route.replay(plan.spec, plan.fingerprints);
    if (fault == Fault.STATE && entry.clause().allowsState(trace.last())) {
      throw Route.unrepeatable("The property " + entry.clause().name());
    }
    return result(entry, fault, entry.clause().explain(fault, trace), trace, searched);
  }

  private Result<S> result(
      Plan.Entry<S> entry, Fault fault, String why, Trace<S> trace, int searched) {
    Result.Extent extent = new Result.Extent(searched, trace.states().size(), Gaps.NONE);
    Claim<S> property = plan.properties.get(entry.property());
    return Result.violated(plan.spec, property, extent, entry.clause(), fault, why, trace);
  }
}
