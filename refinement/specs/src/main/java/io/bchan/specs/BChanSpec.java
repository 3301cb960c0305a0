package io.bchan.specs;

import io.bchan.channel.BChan;
import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Makes the spec of a bounded first-in, first-out channel. To check that your design behaves like
 * such a channel, map its states to {@link BChan} values, and give this spec to {@link
 * Claim#refines}. Here the design is the ring buffer {@code BBuf}.
 *
 * <pre>{@code
 * List<Integer> input = List.of(1, 2, 3);
 * Spec<BBuf<Integer>> ring = Spec.of("Ring", BBuf.of(List.of(0, 0), input))
 *     .action("put", BBuf::canSend, BBuf::send)
 *     .action("take", BBuf::canReceive, BBuf::receive);
 * ring.check(Claim.refines("IsAChannel", BChanSpec.spec(2, input), BBuf::toBChan)).assertHolds();
 * }</pre>
 *
 * <p>The spec is Leslie Lamport's, from section 8.1 of his TLA+ Hyperbook.
 */
public final class BChanSpec {
  private BChanSpec() {}

  /**
   * Returns the spec of a channel of this capacity through which {@code input} is sent. Its actions
   * are named {@code Send} and {@code Rcv}. To require that every message sent is eventually
   * received, add {@code weaklyFair("Rcv")}.
   */
  public static <T> Spec<BChan<T>> spec(int capacity, Iterable<? extends T> input) {
    return Spec.of("BChan", BChan.<T>of(capacity, input))
        .action("Send", BChan::canSend, BChan::send)
        .action("Rcv", BChan::canReceive, BChan::receive)
        .showing(s -> Pictures.variables("in", s.in(), "ch", s.ch(), "out", s.out()))
        .drawing(
            s ->
                List.of(
                    Pictures.row("in", s.in()),
                    Pictures.channel("ch", s.ch(), capacity),
                    Pictures.row("out", s.out())));
  }

  static Definitions<BChan<Integer>> define(Parameters parameters) {
    BufBase base = BufBase.of(parameters);
    Spec<BChan<Integer>> spec = spec(base.n(), base.input());
    Predicate<BChan<Integer>> typeOk =
        s -> base.messages(s.in()) && base.messages(s.out()) && base.messages(s.ch());
    return new Definitions<>(spec)
        .spec("FairSpec", spec.weaklyFair("Rcv"))
        .predicate("TypeOK", typeOk)
        .predicate("CorrectReceipt", s -> s.correctReceipt(base.input()))
        .predicate("Inv", typeOk.and(s -> s.inv(base.input())))
        .all("Liveness", () -> liveness(base));
  }

  private static List<Claim<BChan<Integer>>> liveness(BufBase base) {
    List<Claim<BChan<Integer>>> parts = new ArrayList<>();
    for (int i = 0; i <= base.input().size(); i++) {
      for (int j = 1; j <= base.n(); j++) {
        parts.add(received(i, j));
      }
    }
    return parts;
  }

  private static Claim<BChan<Integer>> received(int i, int j) {
    return Claim.leadsTo(
        i + " received and " + j + " in ch leads to " + (i + j) + " received",
        s -> s.out().size() == i && s.ch().size() == j,
        s -> s.out().size() == i + j);
  }
}
