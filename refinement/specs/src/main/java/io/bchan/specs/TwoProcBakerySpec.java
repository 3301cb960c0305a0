package io.bchan.specs;

import static io.bchan.specs.Label.*;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.List;

/**
 * Problem 7.20: a bakery for two processes whose tickets go round 1, 2, 3. Any two different
 * tickets are neighbours on that circle, so they are still ordered, and no constraint is needed.
 */
final class TwoProcBakerySpec {
  private final Variables vars = new Variables(1, 2, ncs, e1, e2, e3, e4, w1, w2, cs, exit);
  private final Var.Int num = vars.ints("num", 0, 3);
  private final Var.Flag flag = vars.flags("flag");
  private final Var.Int seen = vars.ints("seen", 0, 3);

  private TwoProcBakerySpec() {}

  private List<Action<State>> proc(int i) {
    int j = 3 - i;
    return List.of(
        vars.step(i, ncs, e1),
        vars.step(i, e1, e2).then(s -> s.set(flag, i, true)),
        vars.step(i, e2, e3).then(s -> s.set(seen, i, s.get(num, j))),
        vars.step(i, e3, e4).then(s -> s.set(num, i, after(s.get(seen, i))).set(seen, i, 0)),
        vars.step(i, e4, w1).then(s -> s.set(flag, i, false)),
        vars.step(i, w1, w2).when(s -> !s.is(flag, j)),
        vars.step(i, w2, cs).when(s -> mayPass(s.get(num, i), s.get(num, j), i < j)),
        vars.step(i, cs, exit),
        vars.step(i, exit, ncs).then(s -> s.set(num, i, 0)));
  }

  private static int after(int ticket) {
    return ticket % 3 + 1;
  }

  private static boolean mayPass(int mine, int other, boolean winsTies) {
    return other == 0 || other == after(mine) || (other == mine && winsTies);
  }

  static Definitions<State> define() {
    TwoProcBakerySpec m = new TwoProcBakerySpec();
    Spec<State> spec =
        Spec.of("TwoProcBakery", m.vars.initial())
            .actions(m.vars.each(m::proc))
            .drawing(
                s ->
                    Pictures.tickets(
                        2, i -> s.get(m.num, i), i -> "at " + s.pc(i), i -> s.at(i, cs)));
    return Exclusion.define(m.vars, spec, e1)
        .spec("FairSpec", spec.fairProcessesExcept("ncs"))
        .all("FCFS", () -> Exclusion.fcfs(m.vars, w1, w2));
  }
}
