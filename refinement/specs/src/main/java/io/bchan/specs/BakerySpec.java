package io.bchan.specs;

import static io.bchan.specs.Label.*;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import java.util.List;
import java.util.stream.Stream;

/**
 * Hyperbook 7.8.4, the bakery with safe registers: a write of num[i] or flag[i] is any number of
 * arbitrary writes, and then the atomic bakery's step.
 */
final class BakerySpec extends AtomicBakerySpec {
  BakerySpec(Parameters parameters) {
    super(parameters);
  }

  List<Action<State>> safeProc(int i) {
    Stream<Action<State>> flickers =
        Stream.of(flickerFlag(i, e1), flickerNum(i, e3), flickerFlag(i, e4), flickerNum(i, exit));
    return Stream.concat(atomicProc(i).stream(), flickers).toList();
  }

  private Action<State> flickerFlag(int i, Label at) {
    return vars.step(i, at, at).labelled("FlickerFlag").then(s -> s.set(flag, i, !s.is(flag, i)));
  }

  private Action<State> flickerNum(int i, Label at) {
    return vars.step(i, at, at)
        .labelled("FlickerNum")
        .pick(0, maxNum, (s, k) -> true, (s, k) -> s.set(num, i, k));
  }

  /** Process fairness alone lets a write flicker for ever; FairSpec makes writes end. */
  static Definitions<State> define(Parameters parameters) {
    BakerySpec m = new BakerySpec(parameters);
    Spec<State> spec = m.spec("Bakery", m::safeProc);
    Spec<State> procFair = spec.fairProcessesExcept("ncs");
    return m.withProperties(spec)
        .spec("ProcFairSpec", procFair)
        .spec("FairSpec", procFair.weaklyFairEach("e1", "e3", "e4", "exit"));
  }

  Definitions<State> withProperties(Spec<State> spec) {
    return define(spec, e1)
        .predicate("Inv", s -> vars.typeOk(s) && vars.all(i -> inv(s, i)))
        .all("FCFS", () -> Exclusion.fcfs(vars, w1, w2));
  }

  /** Whatever ticket j holds or goes on to pick comes after the ticket of i. */
  private boolean before(State s, int i, int j) {
    return s.get(num, i) > 0
        && switch ((Label) s.pc(j)) {
          case ncs, e1, exit -> true;
          case e2 -> s.has(unchecked, j, i) || s.get(max, j) >= s.get(num, i);
          case e3 -> s.get(max, j) >= s.get(num, i);
          case e4 -> lower(s, i, j);
          case w1, w2 -> lower(s, i, j) && s.has(unchecked, j, i);
          default -> false;
        };
  }

  private boolean inv(State s, int i) {
    int next = s.get(nxt, i);
    boolean nextHasRead = s.at(next, e3) || (s.at(next, e2) && !s.has(unchecked, next, i));
    return (!s.at(i, ncs, e1, e2) || s.get(num, i) == 0)
        && (!s.at(i, e4, w1, w2, cs) || s.get(num, i) != 0)
        && (!s.at(i, e2, e3) || s.is(flag, i))
        && (!s.at(i, w2) || next != i)
        && (!s.at(i, e2, w1, w2) || !s.has(unchecked, i, i))
        && (!s.at(i, w1, w2) || vars.all(j -> j == i || s.has(unchecked, i, j) || before(s, i, j)))
        && (!s.at(i, w2) || !nextHasRead || s.get(max, next) >= s.get(num, i))
        && (!s.at(i, cs) || vars.all(j -> j == i || before(s, i, j)));
  }
}
