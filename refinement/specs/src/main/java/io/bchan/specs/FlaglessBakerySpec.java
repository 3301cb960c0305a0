package io.bchan.specs;

import static io.bchan.specs.Label.*;

import io.bchan.checker.Action;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import java.util.List;

/** Hyperbook 7.8.2 and 7.8.3: the atomic bakery without flags. It is broken. */
final class FlaglessBakerySpec extends BakeryBase {
  private final Var.Int max = vars.ints("max", 0, maxNum);

  private FlaglessBakerySpec(Parameters parameters) {
    super(parameters, ncs, e1, e2, e3, wait, cs, exit);
  }

  private List<Action<State>> proc(int i, boolean plusOne) {
    return List.of(
        vars.step(i, ncs, e1),
        vars.step(i, e1, e2).then(s -> s.setToOthers(unchecked, i).set(max, i, 0)),
        scan(i, e2, max),
        whenAllChecked(i, e2, e3),
        vars.step(i, e3, wait)
            .then(s -> s.setToOthers(unchecked, i))
            .pick(
                0,
                maxNum,
                (s, k) -> plusOne ? k == s.get(max, i) + 1 : k > s.get(max, i),
                (s, k) -> s.set(num, i, k)),
        pass(i),
        whenAllChecked(i, wait, cs),
        vars.step(i, cs, exit),
        leave(i));
  }

  static Definitions<State> define(Parameters parameters) {
    FlaglessBakerySpec m = new FlaglessBakerySpec(parameters);
    boolean plusOne = parameters.flag("PlusOne");
    return m.define(m.spec("FlaglessBakery", i -> m.proc(i, plusOne)), e1);
  }
}
