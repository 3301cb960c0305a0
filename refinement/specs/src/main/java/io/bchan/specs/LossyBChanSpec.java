package io.bchan.specs;

import io.bchan.channel.BChan;
import io.bchan.checker.Spec;
import io.vavr.collection.List;

/**
 * BChan on the messages 1 to L, where a send to a full channel drops a message in the same step:
 * the oldest if Oldest is TRUE, and otherwise the one being sent.
 */
final class LossyBChanSpec {
  /** The dropped messages are in the order in which they were dropped. */
  record Lossy(BChan<Integer> chan, List<Integer> dropped) {
    boolean full() {
      return chan.ch().size() == chan.capacity();
    }

    Lossy drop(boolean oldest) {
      int sent = chan.in().head();
      List<Integer> ch = oldest ? chan.ch().tail().append(sent) : chan.ch();
      return new Lossy(
          new BChan<>(chan.capacity(), chan.in().tail(), ch, chan.out()),
          dropped.append(oldest ? chan.ch().head() : sent));
    }

    /** At most N are held, and each message is in one place and in its order. */
    boolean inv(int length) {
      List<Integer> input = List.rangeClosed(1, length);
      return chan.inv(input.removeAll(dropped)) && input.retainAll(dropped).equals(dropped);
    }

    boolean dropsOnlyWhenFull(Lossy next) {
      return next.dropped.equals(dropped) || full();
    }
  }

  private LossyBChanSpec() {}

  static Spec<Lossy> spec(int n, int length, boolean oldest) {
    return Spec.of("LossyBChan", new Lossy(BChan.of(n, List.rangeClosed(1, length)), List.empty()))
        .action("Send", s -> s.chan.canSend(), s -> new Lossy(s.chan.send(), s.dropped))
        .action("Rcv", s -> s.chan.canReceive(), s -> new Lossy(s.chan.receive(), s.dropped))
        .action("Drop", s -> !s.chan.in().isEmpty() && s.full(), s -> s.drop(oldest))
        .showing(
            s ->
                Pictures.variables(
                    "in",
                    s.chan.in(),
                    "ch",
                    s.chan.ch(),
                    "out",
                    s.chan.out(),
                    "dropped",
                    s.dropped))
        .drawing(
            s ->
                java.util.List.of(
                    Pictures.row("in", s.chan.in()),
                    Pictures.channel("ch", s.chan.ch(), n),
                    Pictures.row("out", s.chan.out()),
                    Pictures.row("dropped", s.dropped)));
  }

  static Definitions<Lossy> define(Parameters parameters) {
    int n = parameters.number("N", 1, 100);
    int length = parameters.number("L", 1, 1000);
    return new Definitions<>(spec(n, length, parameters.flag("Oldest")))
        .predicate("Inv", s -> s.inv(length))
        .everyStep("DropsOnlyWhenFull", Lossy::dropsOnlyWhenFull)
        .refines("RefinesBChan", BChanSpec.spec(n, List.rangeClosed(1, length)), Lossy::chan);
  }
}
