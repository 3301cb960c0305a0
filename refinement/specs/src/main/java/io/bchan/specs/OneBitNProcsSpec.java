package io.bchan.specs;

import static io.bchan.specs.Label.*;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.List;
import java.util.function.Predicate;

/** Hyperbook 7.7: back off for lower-numbered processes, and wait for higher ones. */
final class OneBitNProcsSpec {
  private final int n;
  private final Variables vars;
  private final Var.Flag x;
  private final Var.Set unchecked;
  private final Var.Int other;

  private OneBitNProcsSpec(int n) {
    this.n = n;
    vars = new Variables(1, n, ncs, e1, e2, e3, e4, e5, e6, cs, f);
    x = vars.flags("x");
    unchecked = vars.sets("unchecked");
    other = vars.ints("other", 1, n);
  }

  private List<Action<State>> proc(int i) {
    Predicate<State> otherDown = s -> !s.is(x, s.get(other, i));
    return List.of(
        vars.step(i, ncs, e1),
        vars.step(i, e1, e2).then(s -> s.set(x, i, true).setToOthers(unchecked, i)),
        vars.step(i, e2, e3)
            .pick(
                1,
                n,
                (s, j) -> s.has(unchecked, i, j),
                (s, j) -> s.set(other, i, j).remove(unchecked, i, j)),
        vars.step(i, e2, cs).when(s -> s.isEmpty(unchecked, i)),
        vars.branch(i, e3, s -> otherDown.test(s) ? e2 : i > s.get(other, i) ? e4 : e6),
        vars.step(i, e4, e5).then(s -> s.set(x, i, false)),
        vars.step(i, e5, e1).when(otherDown),
        vars.step(i, e6, e2).when(otherDown),
        vars.step(i, cs, f),
        vars.step(i, f, ncs).then(s -> s.set(x, i, false)));
  }

  static Definitions<State> define(Parameters parameters) {
    OneBitNProcsSpec m = new OneBitNProcsSpec(parameters.number("N", 1, 15));
    boolean anyOther = parameters.flag("AnyOther");
    Spec<State> spec =
        Spec.ofAll("OneBitNProcs", () -> anyOther ? m.vars.varying(m.other) : m.vars.varying())
            .actions(m.vars.each(m::proc));
    return Exclusion.define(m.vars, spec, e1, e2, e3, e4, e5, e6)
        .spec("FairSpec", spec.fairProcessesExcept("ncs"))
        .predicate("PastInv", m::pastInv)
        .predicate("Inv", m::inv)
        .predicate("LInv", s -> m.inv(s) && m.vars.all(i -> m.liveInv(s, i)));
  }

  /** Process i has seen x[j] false in its current attempt. */
  private boolean past(State s, int i, int j) {
    return s.at(i, cs)
        || (!s.has(unchecked, i, j) && (s.at(i, e2) || (s.at(i, e3, e6) && j != s.get(other, i))));
  }

  private boolean pastInv(State s) {
    return vars.typeOk(s)
        && vars.all(i -> vars.all(j -> i == j || !past(s, i, j) || (!past(s, j, i) && s.is(x, i))));
  }

  private boolean inv(State s) {
    return pastInv(s) && vars.all(i -> !s.at(i, e2, e3, e6, cs) || s.is(x, i));
  }

  private boolean liveInv(State s, int i) {
    return !s.has(unchecked, i, i)
        && (!s.at(i, ncs, e5) || !s.is(x, i))
        && (!s.at(i, e3) || s.get(other, i) != i)
        && (!s.at(i, e4, e5) || i > s.get(other, i))
        && (!s.at(i, e6) || s.get(other, i) > i);
  }
}
