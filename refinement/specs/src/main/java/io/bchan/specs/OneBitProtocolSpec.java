package io.bchan.specs;

import static io.bchan.specs.Label.*;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import java.util.List;
import java.util.function.Function;

/** Hyperbook 7.2: raise your own bit, then enter only if the other bit is down. */
final class OneBitProtocolSpec extends OneBitBase {
  final Spec<State> spec =
      Spec.ofAll("OneBitProtocol", () -> vars.varying(x)).actions(vars.each(this::proc));

  OneBitProtocolSpec() {
    super(r, e1, e2, cs);
  }

  private List<Action<State>> proc(int i) {
    return List.of(
        write(i, r, r, false),
        write(i, r, r, true),
        vars.step(i, r, e1),
        write(i, e1, e2, true),
        vars.branch(i, e2, s -> s.is(x, 1 - i) ? r : cs),
        vars.step(i, cs, r));
  }

  static Definitions<State> define() {
    OneBitProtocolSpec m = new OneBitProtocolSpec();
    return Exclusion.define(m.vars, m.spec, e1, e2)
        .spec("FairSpec", m.spec.fairProcessesExcept())
        .predicate("Guess1", s -> m.inv(s))
        .predicate("Guess2", s -> m.inv(s, cs))
        .predicate("Inv", s -> m.inv(s, cs, e2));
  }

  /** Problem 7.5: maps an algorithm's states to the protocol's, with these labels as r. */
  Function<State, State> asRest(OneBitBase algorithm, Label... labels) {
    State start = vars.initial();
    return s -> {
      State image = start;
      for (int i = 0; i <= 1; i++) {
        image = image.set(x, i, s.is(algorithm.x, i)).goTo(i, s.at(i, labels) ? r : s.pc(i));
      }
      return image;
    };
  }
}
