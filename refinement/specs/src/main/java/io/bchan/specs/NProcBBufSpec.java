package io.bchan.specs;

import static io.bchan.specs.BufBase.*;
import static io.bchan.specs.Label.*;

import io.bchan.buffer.BBuf;
import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;

/** Hyperbook 8.6: the bounded buffer as N processes. Process i fills and empties slot i in turn. */
final class NProcBBufSpec {
  record Vars(BBuf<Integer> b, List<Label> pc) {}

  private NProcBBufSpec() {}

  static Spec<Vars> spec(BufBase base) {
    int n = base.n();
    Spec<Vars> spec =
        Spec.ofAll("NProcBBuf", () -> base.init().map(b -> new Vars(b, List.fill(n, put))));
    return spec.actions(List.range(0, n).flatMap(i -> process(n, i)).asJava())
        .showing(s -> Pictures.buffer(s.b, "pc", s.pc))
        .drawing(s -> Pictures.ring(s.b));
  }

  private static List<Action<Vars>> process(int n, int i) {
    return List.of(
        step(i, put, get, b -> advance(dropInput(writeSlot(b)), 1, 0))
            .when(s -> s.b.p() % n == i && !s.b.in().isEmpty()),
        step(i, get, put, b -> advance(readSlot(b), 0, 1)).when(s -> s.b.c() % n == i));
  }

  static Definitions<Vars> define(Parameters parameters) {
    BufBase base = BufBase.of(parameters);
    Spec<Vars> spec = spec(base);
    return base.define(
            spec,
            Vars::b,
            s -> s.pc.size() == base.n() && s.pc.forAll(at -> at == put || at == get))
        .spec("FairSpec", spec.weaklyFairEach("get"))
        .predicate("PcInv", s -> s.pc.equals(pcBar(s.b)))
        .refines("RefinesBBuf", BBufSpec.spec(base), Vars::b)
        .refines("RefinesFairBBuf", BBufSpec.spec(base).weaklyFair("Consumer"), Vars::b);
  }

  /** Question 8.10: process i is at get exactly when slot i holds a message. */
  static List<Label> pcBar(BBuf<Integer> b) {
    int n = b.capacity();
    return List.tabulate(n, i -> Math.floorMod(i - b.c(), n) < b.minus(b.p(), b.c()) ? get : put);
  }

  private static Action<Vars> step(
      int i, Label from, Label to, UnaryOperator<BBuf<Integer>> update) {
    return Action.of(
        from.name(),
        i,
        s -> s.pc.get(i) == from,
        s -> new Vars(update.apply(s.b), s.pc.update(i, to)));
  }
}
