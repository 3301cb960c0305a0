package io.bchan.specs;

import static io.bchan.specs.Label.*;

import io.bchan.checker.Action;
import io.bchan.checker.State;
import java.util.List;
import java.util.function.IntPredicate;

/** Hyperbook 7.8.1: a process picks its number in one step. */
final class BigStepBakerySpec extends BakeryBase {
  private BigStepBakerySpec(Parameters parameters) {
    super(parameters, ncs, enter, wait, cs, exit);
  }

  private List<Action<State>> proc(int i) {
    return List.of(
        vars.step(i, ncs, enter),
        vars.step(i, enter, wait)
            .then(s -> s.setToOthers(unchecked, i))
            .pick(
                0, maxNum, (s, k) -> vars.all(j -> k > s.get(num, j)), (s, k) -> s.set(num, i, k)),
        pass(i),
        whenAllChecked(i, wait, cs),
        vars.step(i, cs, exit),
        leave(i));
  }

  static Definitions<State> define(Parameters parameters) {
    BigStepBakerySpec m = new BigStepBakerySpec(parameters);
    return m.define(m.spec("BigStepBakery", m::proc), enter, wait)
        .predicate("Inv", s -> m.vars.typeOk(s) && m.vars.all(i -> m.inv(s, i)))
        .all("FCFS", () -> Exclusion.fcfs(m.vars, wait));
  }

  private boolean inv(State s, int i) {
    IntPredicate passed = j -> (s.at(i, wait) && !s.has(unchecked, i, j)) || s.at(i, cs);
    return s.at(i, wait, cs, exit) == (s.get(num, i) > 0)
        && vars.all(j -> j == i || !passed.test(j) || mayPass(s, i, j));
  }
}
