package io.bchan.specs;

import static io.bchan.specs.Label.*;

import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Variables;
import java.util.List;

/** The properties of every mutual exclusion algorithm of the book. */
final class Exclusion {
  private Exclusion() {}

  static boolean holds(Variables vars, State s) {
    return vars.count(i -> s.at(i, cs)) <= 1;
  }

  /** Starts a module's definitions with TypeOK, MutualExclusion and the two kinds of progress. */
  static Definitions<State> define(Variables vars, Spec<State> spec, Label... trying) {
    return Definitions.of(vars, spec)
        .predicate("MutualExclusion", s -> holds(vars, s))
        .leadsTo(
            "DeadlockFree", s -> vars.any(i -> s.at(i, trying)), s -> vars.any(i -> s.at(i, cs)))
        .all("StarvationFree", () -> vars.each(i -> List.of(enters(i, trying))));
  }

  /** A process that is at one of these labels while another is at ncs enters before the other. */
  static List<Claim<State>> fcfs(Variables vars, Label... waiting) {
    return vars.each(i -> vars.each(j -> List.of(before(i, j, waiting))));
  }

  private static Claim<State> enters(int i, Label... trying) {
    return Claim.leadsTo("process " + i + " enters", s -> s.at(i, trying), s -> s.at(i, cs));
  }

  private static Claim<State> before(int i, int j, Label... waiting) {
    return Claim.firstComeFirstServed(
        "process " + i + " before " + j,
        s -> s.at(i, waiting) && s.at(j, ncs),
        s -> s.at(i, cs),
        s -> s.at(j, cs));
  }
}
