package io.bchan.specs;

import io.bchan.buffer.BBuf;
import io.bchan.channel.BChan;
import io.bchan.checker.Spec;
import io.vavr.collection.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What all the bounded buffers share: N slots, pointers modulo K * N, and messages 1..M. */
record BufBase(int n, int k, int m, List<Integer> input) {
  static BufBase of(Parameters parameters) {
    int m = parameters.number("M", 1, 1_000_000);
    return new BufBase(
        parameters.number("N", 1, 10_000),
        parameters.has("K") ? parameters.number("K", 1, 10_000) : 2,
        m,
        parameters.has("Input")
            ? List.ofAll(parameters.numbers("Input", 1, m))
            : List.tabulate(parameters.number("L", 0, 100_000), i -> i % m + 1));
  }

  Stream<BBuf<Integer>> init() {
    return contents().map(buf -> new BBuf<>(k, input, List.empty(), buf, 0, 0));
  }

  /** Returns [Slots -> Msg], lazily, counting with slot 0 as the lowest digit. */
  Stream<List<Integer>> contents() {
    return Stream.iterate(List.fill(n, 1), buf -> !buf.isEmpty(), this::following);
  }

  private List<Integer> following(List<Integer> buf) {
    List<Integer> rest = buf.dropWhile(message -> message == m);
    return rest.isEmpty()
        ? rest
        : rest.tail().prepend(rest.head() + 1).prependAll(List.fill(n - rest.size(), 1));
  }

  boolean messages(List<Integer> sequence) {
    for (List<Integer> rest = sequence; !rest.isEmpty(); rest = rest.tail()) {
      if (rest.head() < 1 || rest.head() > m) {
        return false;
      }
    }
    return true;
  }

  boolean typeOk(BBuf<Integer> b) {
    return messages(b.in())
        && messages(b.out())
        && messages(b.buf())
        && b.capacity() == n
        && b.p() >= 0
        && b.p() < k * n
        && b.c() >= 0
        && b.c() < k * n;
  }

  /** Starts a module's definitions with TypeOK, which adds {@code more}, and CorrectReceipt. */
  <S> Definitions<S> define(Spec<S> spec, Function<S, BBuf<Integer>> buffer, Predicate<S> more) {
    return new Definitions<>(spec)
        .predicate("TypeOK", s -> typeOk(buffer.apply(s)) && more.test(s))
        .predicate("CorrectReceipt", s -> input.startsWith(buffer.apply(s).out()));
  }

  Spec<BChan<Integer>> channel() {
    return BChanSpec.spec(n, input);
  }

  // The parts of BBuf's two steps, from which the finer algorithms are built.

  static BBuf<Integer> writeSlot(BBuf<Integer> b) {
    return withBuf(b, b.buf().update(b.p() % b.capacity(), b.in().head()));
  }

  static BBuf<Integer> withBuf(BBuf<Integer> b, List<Integer> buf) {
    return new BBuf<>(b.k(), b.in(), b.out(), buf, b.p(), b.c());
  }

  static BBuf<Integer> dropInput(BBuf<Integer> b) {
    return new BBuf<>(b.k(), b.in().tail(), b.out(), b.buf(), b.p(), b.c());
  }

  static BBuf<Integer> readSlot(BBuf<Integer> b) {
    List<Integer> out = b.out().append(b.buf().get(b.c() % b.capacity()));
    return new BBuf<>(b.k(), b.in(), out, b.buf(), b.p(), b.c());
  }

  static BBuf<Integer> advance(BBuf<Integer> b, int dp, int dc) {
    return new BBuf<>(b.k(), b.in(), b.out(), b.buf(), b.plus(b.p(), dp), b.plus(b.c(), dc));
  }
}
