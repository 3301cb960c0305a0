package io.bchan.specs;

import static io.bchan.specs.Label.*;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import java.util.List;

/** Hyperbook 7.3.1, first form: both processes spin at e2. It is not deadlock free. */
final class OneBit2ProcsFirstSpec extends OneBitBase {
  private OneBit2ProcsFirstSpec() {
    super(ncs, e1, e2, cs, f);
  }

  private List<Action<State>> proc(int i) {
    return List.of(
        vars.step(i, ncs, e1),
        write(i, e1, e2, true),
        vars.branch(i, e2, s -> s.is(x, 1 - i) ? e2 : cs),
        vars.step(i, cs, f),
        write(i, f, ncs, false));
  }

  static Definitions<State> define() {
    OneBit2ProcsFirstSpec m = new OneBit2ProcsFirstSpec();
    OneBitProtocolSpec protocol = new OneBitProtocolSpec();
    Spec<State> spec = Spec.of("OneBit2ProcsFirst", m.vars.initial()).actions(m.vars.each(m::proc));
    return Exclusion.define(m.vars, spec, e1, e2)
        .spec("FairSpec", spec.fairProcessesExcept("ncs"))
        .spec("FairAllSpec", spec.fairProcessesExcept())
        .predicate("Inv", s -> m.inv(s, cs, e2))
        .refines("RefinesProtocol", protocol.spec, protocol.asRest(m, ncs, f));
  }
}
