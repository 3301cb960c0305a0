package io.bchan.specs;

import static io.bchan.specs.Label.*;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.List;
import java.util.function.IntFunction;

/** What all the bakery algorithms share. Tickets run to MaxNum, which stands in for infinity. */
abstract class BakeryBase {
  final int n;
  final int maxNum;
  final Variables vars;
  final Var.Int num;
  final Var.Set unchecked;

  BakeryBase(Parameters parameters, Label... labels) {
    n = parameters.number("N", 1, 15);
    maxNum = parameters.number("MaxNum", 0, 32_000);
    vars = new Variables(1, n, labels);
    num = vars.ints("num", 0, maxNum);
    unchecked = vars.sets("unchecked");
  }

  Spec<State> spec(String name, IntFunction<List<Action<State>>> proc) {
    return Spec.of(name, vars.initial())
        .actions(vars.each(proc))
        .drawing(
            s -> Pictures.tickets(n, i -> s.get(num, i), i -> caption(s, i), i -> s.at(i, cs)));
  }

  String caption(State s, int i) {
    return "at " + s.pc(i);
  }

  /** Tickets are ordered by number, then by process. */
  boolean lower(State s, int i, int j) {
    return s.get(num, i) < s.get(num, j) || (s.get(num, i) == s.get(num, j) && i < j);
  }

  boolean mayPass(State s, int i, int j) {
    return s.get(num, j) == 0 || lower(s, i, j);
  }

  /** The step from a label to itself in which i reads the ticket of an unchecked process. */
  Action<State> scan(int i, Label at, Var.Int max) {
    return vars.step(i, at, at)
        .pick(
            1,
            n,
            (s, j) -> s.has(unchecked, i, j),
            (s, j) ->
                s.remove(unchecked, i, j).set(max, i, Math.max(s.get(max, i), s.get(num, j))));
  }

  /** The step from wait to itself in which i passes an unchecked process. */
  Action<State> pass(int i) {
    return vars.step(i, wait, wait)
        .pick(
            1,
            n,
            (s, j) -> s.has(unchecked, i, j) && mayPass(s, i, j),
            (s, j) -> s.remove(unchecked, i, j));
  }

  Action<State> whenAllChecked(int i, Label from, Label to) {
    return vars.step(i, from, to).when(s -> s.isEmpty(unchecked, i));
  }

  Action<State> leave(int i) {
    return vars.step(i, exit, ncs).then(s -> s.set(num, i, 0));
  }

  Definitions<State> define(Spec<State> spec, Label... trying) {
    return Exclusion.define(vars, spec, trying)
        .spec("FairSpec", spec.fairProcessesExcept("ncs"))
        .predicate("BelowMax", s -> vars.all(i -> s.get(num, i) < maxNum));
  }
}
