package io.bchan.explorer.internal.survey;

import io.bchan.explorer.Verdict;
import io.bchan.explorer.internal.calls.Op;
import io.bchan.explorer.internal.judge.Contract;
import io.bchan.explorer.internal.judge.Listener;
import io.bchan.explorer.internal.judge.QueueRules;
import io.bchan.explorer.internal.survey.Programs.QueueMaker;
import io.bchan.explorer.internal.vm.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A queue under survey. */
public final class QueueSubject implements Subject<OpScript> {
  /** What the user has said of it. */
  public record Claims(int producers, int consumers, boolean unbounded, boolean relaxed) {}

  /**
   * A queue that takes so many more messages than it was asked to hold is taken to be unbounded.
   */
  private static final int SPARE = 70;

  private static final int ROUNDS = 3;

  private final QueueMaker maker;
  private final Claims claims;
  private final Function<Program, Verdict> runner;
  private final Support<Op> support = new Support<>(op -> op.word);
  private final Contract contract;

  /** {@code runner} runs a program's ordinary schedule. */
  public QueueSubject(QueueMaker maker, Claims claims, Function<Program, Verdict> runner) {
    this.maker = maker;
    this.claims = claims;
    this.runner = runner;
    IntSummaryStatistics held = fillings();
    boolean unbounded = claims.unbounded || held.getMax() == maker.capacity() + SPARE;
    int most = unbounded ? QueueRules.UNBOUNDED : held.getMax();
    contract = new Contract(unbounded ? most : held.getMin(), most, isFifo(), claims.relaxed);
    for (Op call : EnumSet.range(Op.OFFER, Op.ITERATE)) {
      // Some classes have a call only where it need not wait, so try it there and where it must.
      int easy = call.sends() ? 0 : 1;
      int hard = call.sends() && !unbounded ? most : 0;
      for (int offers : new int[] {easy, hard}) {
        List<Op> calls =
            Stream.concat(Collections.nCopies(offers, Op.OFFER).stream(), Stream.of(call)).toList();
        Listener listener = new Listener();
        Verdict verdict = probe(calls, listener, 1, 1);
        support.note(call, verdict, listener.heardUnsupported());
      }
    }
  }

  private Verdict probe(List<Op> calls, Listener listener, int... arguments) {
    return runner.apply(
        Programs.probe(maker, calls, Arrays.copyOf(arguments, calls.size()), listener));
  }

  /** Fills and empties it a few times, since a queue in chunks may hold more on some rounds. */
  private IntSummaryStatistics fillings() {
    int offers = maker.capacity() + SPARE;
    List<Op> round =
        Stream.concat(Collections.nCopies(offers, Op.OFFER).stream(), Stream.of(Op.POLL_ALL))
            .toList();
    Listener listener = new Listener();
    Support.required(
        probe(
            Collections.nCopies(ROUNDS, round).stream().flatMap(List::stream).toList(), listener));
    List<Integer> results = listener.results();
    IntSummaryStatistics held = new IntSummaryStatistics();
    for (int from = 0; from == 0 || from + offers < results.size(); from += round.size()) {
      held.accept(
          (int)
              results.stream()
                  .skip(from)
                  .limit(offers)
                  .takeWhile(accepted -> accepted == 1)
                  .count());
    }
    return held;
  }

  /** A priority queue gives 2, 1 back as 1, 2, and so does a stack. */
  private boolean isFifo() {
    Listener down = new Listener();
    Listener up = new Listener();
    probe(List.of(Op.OFFER, Op.OFFER, Op.POLL), down, 2, 1);
    probe(List.of(Op.OFFER, Op.OFFER, Op.POLL), up, 1, 2);
    return !down.received().equals(List.of(1)) && !up.received().equals(List.of(2));
  }

  @Override
  public List<String> account() {
    String holds =
        contract.most() == QueueRules.UNBOUNDED
            ? "It is taken to be unbounded"
            : "Asked for a capacity of "
                + maker.capacity()
                + ", it holds "
                + (contract.least() < contract.most() ? contract.least() + " to " : "")
                + contract.most();
    List<String> lines =
        new ArrayList<>(
            List.of(holds + (contract.fifo() ? "." : ", and not first in, first out.")));
    lines.addAll(support.account());
    lines.add(
        "Threads that may send: "
            + claims.producers
            + ". That may receive or peek: "
            + claims.consumers
            + ".");
    return lines;
  }

  @Override
  public List<String> refused() {
    return support.refused();
  }

  @Override
  public Stream<OpScript> scripts(int size, int mostKinds) {
    return Scripts.withInterrupts(support.calls(), size, mostKinds)
        .filter(this::isWorthTrying)
        .flatMap(threads -> starts(threads).distinct())
        .filter(this::canMove);
  }

  private boolean isWorthTrying(List<List<Op>> threads) {
    long senders = threads.stream().filter(calls -> calls.stream().anyMatch(Op::sends)).count();
    long receivers =
        threads.stream()
            .filter(calls -> calls.stream().anyMatch(op -> op.removes() || op.shows()))
            .count();
    long onlookers =
        threads.stream()
            .filter(
                calls ->
                    calls.stream()
                        .noneMatch(op -> op.sends() || op.removes() || op == Op.INTERRUPT))
            .count();
    long looks =
        threads.stream()
            .flatMap(List::stream)
            .filter(op -> op == Op.SIZE || op == Op.IS_EMPTY || op.shows())
            .count();
    boolean alone = threads.size() == 1;
    return senders <= claims.producers
        && receivers <= claims.consumers
        && looks <= 1
        && (alone ? threads.get(0).size() <= 2 : onlookers < threads.size());
  }

  /** Empty, with one message and full; and the first and last of those just before a wrap. */
  private Stream<OpScript> starts(List<List<Op>> threads) {
    int full = contract.most() == QueueRules.UNBOUNDED ? maker.capacity() : contract.least();
    int passed = full == 0 ? 0 : 2 * full - 1;
    return Stream.of(
        new OpScript(0, 0, threads),
        new OpScript(0, Math.min(1, full), threads),
        new OpScript(0, full, threads),
        new OpScript(passed, 0, threads),
        new OpScript(passed, full, threads));
  }

  /** Leaves out a script in which a put or a take is sure to wait for ever. */
  private boolean canMove(OpScript script) {
    long interrupts = script.count(Op.INTERRUPT);
    long sends = script.calls().filter(Op::sends).count();
    long receives =
        script.calls().filter(Op::removes).count()
            + script.count(Op.DRAIN_TO, Op.CLEAR) * Math.max(script.held() - 1, 0);
    return script.count(Op.TAKE) <= script.held() + sends + interrupts
        && script.count(Op.PUT) <= (long) contract.least() - script.held() + receives + interrupts;
  }

  @Override
  public Program program(OpScript script) {
    if (script.calls().anyMatch(Op::isOfLock)) {
      throw new IllegalArgumentException(
          "a queue has no calls of a lock; use offer, poll and the like");
    }
    return Programs.ofQueue(maker, contract, script);
  }
}
