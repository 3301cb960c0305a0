package io.bchan.channel.internal.select;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/**
 * A select's open clauses that have a condition. They are kept apart, so that others cost nothing.
 */
final class Conditions {
  private final List<Clause<?>> clauses = new ArrayList<>(0);

  /** How many clauses the current await leaves out. */
  int disabled;

  void add(Clause<?> clause, BooleanSupplier condition) {
    BooleanSupplier earlier = clause.condition;
    if (earlier == null) {
      clauses.add(clause);
      clause.condition = condition;
    } else {
      clause.condition = () -> earlier.getAsBoolean() && condition.getAsBoolean();
    }
  }

  /** Asks each condition, and returns whether one has enabled a clause that is cancelled. */
  boolean ask() {
    disabled = 0;
    boolean cancelled = false;
    for (int i = 0; i < clauses.size(); i++) {
      Clause<?> clause = clauses.get(i);
      ask(clause);
      cancelled |= clause.cancellation() != null;
    }
    return cancelled;
  }

  private void ask(Clause<?> clause) {
    clause.enabled = Objects.requireNonNull(clause.condition).getAsBoolean();
    disabled += clause.enabled ? 0 : 1;
  }

  void closed(Clause<?> clause) {
    if (clause.condition != null) {
      clauses.remove(clause);
    }
  }

  void revived(Clause<?> clause) {
    if (clause.condition != null) {
      clauses.add(clause);
      ask(clause);
    }
  }
}
