package io.bchan.specs;

import io.bchan.buffer.BBuf;
import io.bchan.checker.Spec;
import io.vavr.collection.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Hyperbook 8.2 and 8.3: the bounded buffer, one step for each send or receive. */
final class BBufSpec {
  private BBufSpec() {}

  static Spec<BBuf<Integer>> spec(BufBase base) {
    return Spec.ofAll("BBuf", base::init)
        .action("Producer", BBuf::canSend, BBuf::send)
        .action("Consumer", BBuf::canReceive, BBuf::receive)
        .showing(Pictures::buffer)
        .drawing(Pictures::ring);
  }

  static Definitions<BBuf<Integer>> define(Parameters parameters) {
    BufBase base = BufBase.of(parameters);
    Spec<BBuf<Integer>> spec = spec(base);
    return base.define(spec, s -> s, s -> true)
        .spec("FairSpec", spec.weaklyFair("Consumer"))
        .spec("ProducerFairSpec", spec.weaklyFair("Producer"))
        .predicate("Inv", s -> base.typeOk(s) && s.inv())
        .states("InvStates", () -> base.contents().flatMap(buf -> invStates(base, buf)))
        .refines("RefinesBChan", base.channel(), BBuf::toBChan)
        .refines("RefinesFairBChan", base.channel().weaklyFair("Rcv"), BBuf::toBChan);
  }

  /** Every way of cutting the input in two, with every pair of pointers that Inv allows. */
  private static Stream<BBuf<Integer>> invStates(BufBase base, List<Integer> buf) {
    int pointers = base.k() * base.n();
    return IntStream.rangeClosed(0, base.input().size())
        .mapToObj(base.input()::splitAt)
        .flatMap(
            cut ->
                IntStream.range(0, pointers)
                    .mapToObj(p -> new BBuf<>(base.k(), cut._2(), cut._1(), buf, p, 0)))
        .flatMap(b -> IntStream.range(0, pointers).mapToObj(c -> BufBase.advance(b, 0, c)))
        .filter(BBuf::inv);
  }
}
