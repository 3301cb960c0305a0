package io.bchan.specs;

import io.bchan.buffer.BBuf;
import io.bchan.channel.BChan;
import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import io.vavr.collection.List;
import java.util.Arrays;
import java.util.function.Function;

/**
 * The variables of the shipped ring, and their mapping to BBuf. Messages are 1..L in order, and 0
 * is null. The pointers count every step, as the ring's do; modulo 2N they are the book's.
 */
abstract class RingBase {
  final int n;
  final int length;
  final Variables vars;
  final Var.Int buf;
  final Var.Int p;
  final Var.Int c;
  final Var.Int sent;
  final Var.Int got;
  private final Var.Int out;

  RingBase(Parameters parameters, Variables vars) {
    this(parameters, vars, parameters.number("N", 1, 100));
  }

  RingBase(Parameters parameters, Variables vars, int cells) {
    this.vars = vars;
    n = parameters.number("N", 1, 100);
    length = parameters.number("L", 1, 1000);
    buf = vars.array("buf", cells, 0, length);
    p = vars.scalar("p", 0, length);
    c = vars.scalar("c", 0, length);
    sent = vars.scalar("sent", 0, length);
    got = vars.scalar("got", 0, length);
    out = vars.array("out", length, 0, length);
  }

  abstract int pBar(State s);

  abstract int cBar(State s);

  /** Returns where in buf a pointer's slot is, or a negative number if it has none. */
  int cellOf(State s, int pointer) {
    return pointer % n;
  }

  int slot(State s, int pointer) {
    int cell = cellOf(s, pointer);
    return cell < 0 ? 0 : s.get(buf, cell);
  }

  State store(State s, int pointer, int message) {
    return s.set(buf, cellOf(s, pointer), message);
  }

  State deliver(State s, int message) {
    return s.set(out, s.get(got), message).set(got, s.get(got) + 1);
  }

  static State add(State s, Var.Int variable, int amount) {
    return s.set(variable, s.get(variable) + amount);
  }

  State initial() {
    return vars.initial();
  }

  Spec<State> start(String name) {
    return Spec.of(name, initial())
        .drawing(
            s ->
                Pictures.ring(
                    bar(s),
                    s.get(p) % (2 * n),
                    s.get(c) % (2 * n),
                    List.tabulate(n, i -> slot(s, s.get(c) + Math.floorMod(i - s.get(c), n)))
                        .map(message -> message == 0 ? "" : String.valueOf(message))
                        .asJava()));
  }

  /** Starts the definitions with the book's properties, for batches of up to {@code batch}. */
  Definitions<State> define(Spec<State> spec, int batch) {
    BufBase base = new BufBase(n, 2, length, List.rangeClosed(1, length));
    Spec<BBuf<Integer>> buffer = batched(BBufSpec.spec(base), batch);
    Spec<BChan<Integer>> channel = batched(base.channel(), batch);
    Function<State, BBuf<Integer>> bar = this::bar;
    return new Definitions<>(spec)
        .predicate("TypeOK", vars::typeOk)
        .predicate("CorrectReceipt", s -> base.input().startsWith(received(s)))
        .refines("RefinesBBuf", buffer, bar)
        .refines("RefinesFairBBuf", buffer.weaklyFair("Consumer"), bar)
        .refines("RefinesBChan", channel, bar.andThen(BBuf::toBChan))
        .refines("RefinesFairBChan", channel.weaklyFair("Rcv"), bar.andThen(BBuf::toBChan))
        .refines("RefinesBChanPlain", channel, s -> image(s, s.get(p), s.get(c)).toBChan());
  }

  /** Lets each action be taken up to {@code most} times in one step, as a batch is. */
  private static <A> Spec<A> batched(Spec<A> spec, int most) {
    Spec<A> all = spec;
    for (Action<A> once : spec.actions()) {
      Action<A> repeated = once;
      for (int times = 2; times <= most; times++) {
        repeated = repeated.thenAny(once::successors);
        all = all.actions(java.util.List.of(repeated));
      }
    }
    return all;
  }

  private BBuf<Integer> bar(State s) {
    return image(s, pBar(s), cBar(s));
  }

  /** bufBar: BBuf clears no slot, so one not in use maps to the last message taken from it. */
  private BBuf<Integer> image(State s, int head, int tail) {
    Integer[] slots = new Integer[n];
    Arrays.fill(slots, 1);
    for (int k = 0; k < Math.max(head, tail); k++) {
      slots[k % n] = k < tail ? s.get(out, k) : slot(s, k);
    }
    List<Integer> in = List.empty();
    for (int message = length; message > s.get(sent); message--) {
      in = in.prepend(message);
    }
    return new BBuf<>(2, in, received(s), List.of(slots), head % (2 * n), tail % (2 * n));
  }

  private List<Integer> received(State s) {
    List<Integer> received = List.empty();
    for (int k = s.get(got) - 1; k >= 0; k--) {
      received = received.prepend(s.get(out, k));
    }
    return received;
  }
}
