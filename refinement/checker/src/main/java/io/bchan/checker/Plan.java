package io.bchan.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What one search is to check, and which marks belong to whom. Shared by its threads. */
final class Plan<S> {
  /** A clause, the index of its property, and the offsets of its marks and sights. */
  record Entry<S>(Clause<S> clause, int property, int stateMarks, int stepMarks, int sights) {}

  final Spec<S> spec;
  final List<Claim<S>> properties;
  final List<Entry<S>> entries = new ArrayList<>();
  final Fingerprints fingerprints = new Fingerprints();
  final boolean liveness;
  final int stateMarks;
  final int stepMarks;

  /** For each action, the fairness conditions that it belongs to. */
  final int[][] conditionsOf;

  Plan(Spec<S> spec, List<Claim<S>> properties) {
    this.spec = spec;
    this.properties = properties;
    List<Fairness> fairness = spec.fairness();
    int states = fairness.size();
    int steps = 0;
    int sights = 0;
    for (int p = 0; p < properties.size(); p++) {
      for (Clause<S> clause : properties.get(p).clauses()) {
        entries.add(new Entry<>(clause, p, states, steps, sights));
        states += clause.stateMarks();
        steps += clause.stepMarks();
        sights += clause.sights();
      }
    }
    liveness = states > fairness.size();
    stateMarks = liveness ? states : 0;
    stepMarks = steps;
    conditionsOf = new int[spec.actions().size()][];
    for (int a = 0; a < conditionsOf.length; a++) {
      int action = a;
      conditionsOf[a] =
          IntStream.range(0, fairness.size())
              .filter(f -> fairness.get(f).actions().get(action))
              .toArray();
    }
  }
}
