package io.bchan.specs;

import static io.bchan.specs.FGBBufSpec.producer;
import static io.bchan.specs.Label.*;

import io.bchan.checker.Spec;
import io.bchan.specs.FGBBufSpec.Vars;
import java.util.List;

/** Hyperbook 8.5: FGBBuf with p2 split into p2a (write the slot) and p2b (drop the input). */
final class SplitBBufSpec {
  private SplitBBufSpec() {}

  static Spec<Vars> spec(BufBase base) {
    return FGBBufSpec.start("SplitBBuf", base)
        .actions(
            List.of(
                FGBBufSpec.awaitRoom(p2a),
                producer(p2a, p2b, BufBase::writeSlot).when(s -> !s.b().in().isEmpty()),
                producer(p2b, p3, BufBase::dropInput),
                FGBBufSpec.P3))
        .actions(FGBBufSpec.CONSUMER);
  }

  static Definitions<Vars> define(Parameters parameters) {
    BufBase base = BufBase.of(parameters);
    return withFairness(base.define(spec(base), Vars::b, s -> FGBBufSpec.labelsOk(s, p2a, p2b)))
        .predicate("BufMutex", s -> !inP2(s) || s.consumer() != c2 || s.apart())
        .refines("RefinesFGBBuf", FGBBufSpec.spec(base), SplitBBufSpec::bar)
        .refines("RefinesFairFGBBuf", FGBBufSpec.fairSpec(base), SplitBBufSpec::bar);
  }

  static <S> Definitions<S> withFairness(Definitions<S> definitions) {
    Spec<S> consumerFair = definitions.spec.weaklyFair("c1", "c2", "c3");
    return definitions
        .spec("FairSpec", consumerFair.weaklyFair("p2b", "p3"))
        .spec("NoP2bFairSpec", consumerFair.weaklyFair("p3"));
  }

  static boolean inP2(Vars s) {
    return s.producer() == p2a || s.producer() == p2b;
  }

  /** The book's inBar and pcBar: p2a stands for p2, and p2b stutters. */
  private static Vars bar(Vars s) {
    return switch (s.producer()) {
      case p2a -> new Vars(s.b(), p2, s.consumer());
      case p2b -> new Vars(BufBase.dropInput(s.b()), p3, s.consumer());
      default -> s;
    };
  }
}
