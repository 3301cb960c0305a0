package io.bchan.specs;

import static io.bchan.specs.Label.*;

import io.bchan.buffer.BBuf;
import io.bchan.checker.History;
import io.bchan.checker.Spec;
import io.bchan.specs.FGBBufSpec.Vars;
import java.util.List;

/** Question 8.8: SplitBBuf with a history variable, so that p2b stands for p2. */
final class SplitBBufHistorySpec {
  private SplitBBufHistorySpec() {}

  static Definitions<History<Vars, List<Integer>>> define(Parameters parameters) {
    BufBase base = BufBase.of(parameters);
    Spec<History<Vars, List<Integer>>> spec =
        SplitBBufSpec.spec(base).withHistory("old", List.of(), SplitBBufHistorySpec::old);
    return SplitBBufSpec.withFairness(base.define(spec, s -> s.state().b(), s -> typeOk(base, s)))
        .refines("RefinesFGBBuf", FGBBufSpec.spec(base), s -> bar(s.state(), s.history()))
        .refines("RefinesFairFGBBuf", FGBBufSpec.fairSpec(base), s -> bar(s.state(), s.history()))
        .refines("RefinesFGBBufNoHistory", FGBBufSpec.spec(base), s -> bar(s.state(), List.of()));
  }

  /** At p2b, the value that p2a overwrote; elsewhere, nothing. */
  private static List<Integer> old(History<Vars, List<Integer>> s, String action, Vars next) {
    BBuf<Integer> b = s.state().b();
    return switch (action) {
      case "p2a" -> List.of(b.buf().get(b.p() % b.capacity()));
      case "p2b" -> List.of();
      default -> s.history();
    };
  }

  private static boolean typeOk(BufBase base, History<Vars, List<Integer>> s) {
    return FGBBufSpec.labelsOk(s.state(), p2a, p2b)
        && s.history().stream().allMatch(message -> message >= 1 && message <= base.m())
        && s.history().size() == (s.state().producer() == p2b ? 1 : 0);
  }

  /** The mapping's bufBar and pcBar. */
  private static Vars bar(Vars s, List<Integer> old) {
    BBuf<Integer> b = s.b();
    return new Vars(
        old.isEmpty() ? b : BufBase.withBuf(b, b.buf().update(b.p() % b.capacity(), old.get(0))),
        SplitBBufSpec.inP2(s) ? p2 : s.producer(),
        s.consumer());
  }
}
