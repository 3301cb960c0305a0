package io.bchan.specs;

import static io.bchan.specs.Label.*;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import java.util.List;
import java.util.function.Predicate;

/** Hyperbook 7.3, final form: on contention process 1 backs off, and process 0 spins. */
final class OneBit2ProcsSpec extends OneBitBase {
  private static final Label[] TRYING = {e1, e2, e3, e4};

  private OneBit2ProcsSpec() {
    super(ncs, e1, e2, e3, e4, cs, f);
  }

  /** As in the book, e3 and e4 name x[1] and x[0] whichever process runs them. */
  private List<Action<State>> proc(int i, boolean await) {
    return List.of(
        vars.step(i, ncs, e1),
        write(i, e1, e2, true),
        vars.branch(i, e2, s -> !s.is(x, 1 - i) ? cs : i == 0 ? e2 : e3),
        vars.step(i, e3, e4).then(s -> s.set(x, 1, false)),
        vars.branch(i, e4, s -> s.is(x, 0) ? e4 : e1).when(s -> !await || !s.is(x, 0)),
        vars.step(i, cs, f),
        write(i, f, ncs, false));
  }

  private Spec<State> spec(boolean await) {
    return Spec.of("OneBit2Procs", vars.initial()).actions(vars.each(i -> proc(i, await)));
  }

  static Definitions<State> define() {
    OneBit2ProcsSpec m = new OneBit2ProcsSpec();
    OneBitProtocolSpec protocol = new OneBitProtocolSpec();
    Spec<State> spec = m.spec(false);
    Predicate<State> inv = s -> m.inv(s, cs, e2) && !s.at(0, e3, e4);
    return Exclusion.define(m.vars, spec, TRYING)
        .spec("FairAllSpec", spec.fairProcessesExcept())
        .spec("FairSpec", spec.fairProcessesExcept("ncs"))
        .spec("StopInCSSpec", spec.fairProcessesExcept("ncs", "cs"))
        .spec("AwaitSpec", m.spec(true).fairProcessesExcept())
        .predicate("ProtocolInv", s -> m.inv(s, cs, e2))
        .predicate("Inv", inv)
        .predicate("LInv", inv.and(s -> m.vars.all(i -> s.is(m.x, i) == s.at(i, e2, e3, cs, f))))
        .leadsTo("ZeroNeverStarves", s -> s.at(0, TRYING), s -> s.at(0, cs))
        .refines("RefinesProtocolAsPrinted", protocol.spec, protocol.asRest(m, ncs, f))
        .refines("RefinesProtocol", protocol.spec, protocol.asRest(m, ncs, f, e3, e4));
  }
}
