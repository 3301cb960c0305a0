package io.bchan.specs;

import static io.bchan.specs.Label.*;

import io.bchan.buffer.BBuf;
import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Hyperbook 8.4: test, access the slot and advance the pointer in separate steps. */
final class FGBBufSpec {
  /** BBuf's variables, and the two program counters. */
  record Vars(BBuf<Integer> b, Label producer, Label consumer) {
    /** The same buffer with pBar for p and cBar for c. */
    BBuf<Integer> bar() {
      return BufBase.advance(b, producer == p3 ? 1 : 0, consumer == c3 ? 1 : 0);
    }

    boolean apart() {
      return b.p() % b.capacity() != b.c() % b.capacity();
    }
  }

  static final Action<Vars> P3 = producer(p3, p1, b -> BufBase.advance(b, 1, 0));
  static final List<Action<Vars>> CONSUMER =
      List.of(
          consumer(c1, c2, b -> b).when(s -> s.b.p() != s.b.c()),
          consumer(c2, c3, BufBase::readSlot),
          consumer(c3, c1, b -> BufBase.advance(b, 0, 1)));

  private FGBBufSpec() {}

  static Spec<Vars> spec(BufBase base) {
    return start("FGBBuf", base)
        .actions(
            List.of(
                awaitRoom(p2),
                producer(p2, p3, b -> BufBase.dropInput(BufBase.writeSlot(b)))
                    .when(s -> !s.b.in().isEmpty()),
                P3))
        .actions(CONSUMER);
  }

  static Spec<Vars> fairSpec(BufBase base) {
    return spec(base).weaklyFair("c1", "c2", "c3").weaklyFair("p3");
  }

  static Definitions<Vars> define(Parameters parameters) {
    BufBase base = BufBase.of(parameters);
    Spec<Vars> noP3Fair = spec(base).weaklyFair("c1", "c2", "c3");
    Function<Vars, BBuf<Integer>> bar = Vars::bar;
    return base.define(spec(base), Vars::b, s -> labelsOk(s, p2))
        .spec("NoP3FairSpec", noP3Fair)
        .spec("FairSpec", fairSpec(base))
        .spec("P1FairSpec", noP3Fair.weaklyFair("p1", "p3"))
        .predicate("BufMutex", s -> s.producer != p2 || s.consumer != c2 || s.apart())
        .refines("RefinesBBuf", BBufSpec.spec(base), bar)
        .refines("RefinesFairBBuf", BBufSpec.spec(base).weaklyFair("Consumer"), bar)
        .refines("RefinesBChanPlain", base.channel(), s -> s.b.toBChan())
        .refines("RefinesBChan", base.channel(), bar.andThen(BBuf::toBChan))
        .refines("RefinesFairBChan", base.channel().weaklyFair("Rcv"), bar.andThen(BBuf::toBChan));
  }

  static Spec<Vars> start(String name, BufBase base) {
    return Spec.ofAll(name, () -> base.init().map(b -> new Vars(b, p1, c1)))
        .showing(s -> Pictures.buffer(s.b, "pc[P]", s.producer, "pc[C]", s.consumer))
        .drawing(s -> Pictures.ring(s.bar(), s.b.p(), s.b.c(), s.b.buf().asJava()));
  }

  /** The step p1. */
  static Action<Vars> awaitRoom(Label to) {
    return producer(p1, to, b -> b).when(s -> s.b.minus(s.b.p(), s.b.c()) != s.b.capacity());
  }

  static boolean labelsOk(Vars s, Label... middle) {
    return (s.producer == p1 || s.producer == p3 || List.of(middle).contains(s.producer))
        && List.of(c1, c2, c3).contains(s.consumer);
  }

  static Action<Vars> producer(Label from, Label to, UnaryOperator<BBuf<Integer>> update) {
    return Action.of(
        from.name(), s -> s.producer == from, s -> new Vars(update.apply(s.b), to, s.consumer));
  }

  private static Action<Vars> consumer(Label from, Label to, UnaryOperator<BBuf<Integer>> update) {
    return Action.of(
        from.name(), s -> s.consumer == from, s -> new Vars(update.apply(s.b), s.producer, to));
  }
}
