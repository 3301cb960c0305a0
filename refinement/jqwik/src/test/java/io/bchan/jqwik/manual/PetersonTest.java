package io.bchan.jqwik.manual;

import io.bchan.checker.Action;
import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.List;
import org.junit.jupiter.api.Test;

class PetersonTest {
  enum At {
    ncs,
    raise,
    defer,
    await,
    cs
  }

  final Variables vars = new Variables(0, 1, At.values());
  final Var.Flag flag = vars.flags("flag");
  final Var.Int turn = vars.scalar("turn", 0, 1);

  List<Action<State>> process(int i) {
    return List.of(
        vars.step(i, At.ncs, At.raise),
        vars.step(i, At.raise, At.defer).then(s -> s.set(flag, i, true)),
        vars.step(i, At.defer, At.await).then(s -> s.set(turn, 1 - i)),
        vars.step(i, At.await, At.cs).when(s -> !s.is(flag, 1 - i) || s.get(turn) == i),
        vars.step(i, At.cs, At.ncs).then(s -> s.set(flag, i, false)));
  }

  @Test
  void excludesAndStarvesNobody() {
    Spec<State> spec = Spec.of("Peterson", vars.initial()).actions(vars.each(this::process));
    spec.check(Claim.invariant("Mutex", s -> !vars.all(i -> s.at(i, At.cs)))).assertHolds();
    spec.fairProcessesExcept("ncs")
        .check(Claim.leadsTo("Enters", s -> s.at(0, At.raise), s -> s.at(0, At.cs)))
        .assertHolds();
  }
}
