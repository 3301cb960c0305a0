package io.bchan.specs;

import static io.bchan.specs.Label.*;

import io.bchan.checker.Action;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;

/** What the two-process one-bit algorithms share: processes 0 and 1, each with its bit x. */
abstract class OneBitBase {
  final Variables vars;
  final Var.Flag x;

  OneBitBase(Label... labels) {
    vars = new Variables(0, 1, labels);
    x = vars.flags("x");
  }

  Action<State> write(int i, Label from, Label to, boolean value) {
    return vars.step(i, from, to).then(s -> s.set(x, i, value));
  }

  /** TypeOK, MutualExclusion, and that a process at one of these labels has its bit up. */
  boolean inv(State s, Label... raised) {
    return vars.typeOk(s)
        && Exclusion.holds(vars, s)
        && vars.all(i -> !s.at(i, raised) || s.is(x, i));
  }
}
