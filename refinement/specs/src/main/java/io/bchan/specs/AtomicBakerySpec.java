package io.bchan.specs;

import static io.bchan.specs.Label.*;

import io.bchan.checker.Action;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import java.util.List;

/** Hyperbook 7.8.3: the bakery with atomic reads and writes of num[i] and flag[i]. */
class AtomicBakerySpec extends BakeryBase {
  final Var.Flag flag = vars.flags("flag");
  final Var.Int max = vars.ints("max", 0, maxNum);
  final Var.Int nxt = vars.ints("nxt", 1, n);

  AtomicBakerySpec(Parameters parameters) {
    super(parameters, ncs, e1, e2, e3, e4, w1, w2, cs, exit);
  }

  final List<Action<State>> atomicProc(int i) {
    return List.of(
        vars.step(i, ncs, e1),
        vars.step(i, e1, e2)
            .then(s -> s.set(flag, i, true).setToOthers(unchecked, i).set(max, i, 0)),
        scan(i, e2, max),
        whenAllChecked(i, e2, e3),
        vars.step(i, e3, e4)
            .pick(0, maxNum, (s, k) -> k > s.get(max, i), (s, k) -> s.set(num, i, k)),
        vars.step(i, e4, w1).then(s -> s.set(flag, i, false).setToOthers(unchecked, i)),
        vars.step(i, w1, w2)
            .pick(
                1,
                n,
                (s, j) -> s.has(unchecked, i, j) && !s.is(flag, j),
                (s, j) -> s.set(nxt, i, j)),
        whenAllChecked(i, w1, cs),
        vars.step(i, w2, w1)
            .when(s -> mayPass(s, i, s.get(nxt, i)))
            .then(s -> s.remove(unchecked, i, s.get(nxt, i))),
        vars.step(i, cs, exit),
        leave(i));
  }

  @Override
  final String caption(State s, int i) {
    return super.caption(s, i) + (s.is(flag, i) ? "\nflag up" : "\nflag down");
  }

  /** The book leaves the invariant to Problem 7.18; that of the safe-register bakery serves. */
  static Definitions<State> define(Parameters parameters) {
    BakerySpec m = new BakerySpec(parameters);
    return m.withProperties(m.spec("AtomicBakery", m::atomicProc))
        .refines("RefinesBakery", m.spec("Bakery", m::safeProc), s -> s);
  }
}
