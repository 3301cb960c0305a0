package io.bchan.specs;

import io.bchan.channel.BChan;
import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Hyperbook 8.1: the bounded channel, as a spec for others to refine. */
public final class BChanSpec {
  private BChanSpec() {}

  /**
   * Returns the spec, with actions Send and Rcv. For its fair form add {@code weaklyFair("Rcv")}.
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
