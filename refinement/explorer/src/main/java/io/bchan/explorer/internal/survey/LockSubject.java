package io.bchan.explorer.internal.survey;

import io.bchan.explorer.Factory;
import io.bchan.explorer.Verdict;
import io.bchan.explorer.internal.calls.Op;
import io.bchan.explorer.internal.judge.Listener;
import io.bchan.explorer.internal.judge.LockJudge;
import io.bchan.explorer.internal.vm.Program;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A lock under survey. */
public final class LockSubject implements Subject<OpScript> {
  private final Factory<?> factory;
  private final @Nullable ClassLoader loader;
  private final Support<Op> support = new Support<>(op -> op.word);
  private final boolean interruptible;

  /** {@code runner} runs a program's ordinary schedule. */
  public LockSubject(
      Factory<?> factory, @Nullable ClassLoader loader, Function<Program, Verdict> runner) {
    this.factory = factory;
    this.loader = loader;
    Set<Op> offered = EnumSet.range(Op.LOCK, Op.SIGNAL_ALL);
    offered.remove(Op.HOLD);
    for (Op call : offered) {
      // An untimed wait would never end, so a timed one stands for it.
      Op tried = call == Op.AWAIT ? Op.TIMED_AWAIT : call;
      Listener heard = new Listener();
      Verdict verdict =
          runner.apply(call == Op.REENTER ? probe(heard, Op.HOLD, Op.HOLD) : probe(heard, tried));
      boolean notReentrant = call == Op.REENTER && verdict.status() == Verdict.Status.VIOLATED;
      support.note(
          call,
          call == Op.LOCK ? Support.required(verdict) : verdict,
          notReentrant || heard.heardUnsupported());
    }
    Listener listener = new Listener();
    Verdict unused = runner.apply(probe(listener, Op.INTERRUPT, Op.LOCK_INTERRUPTIBLY));
    interruptible = listener.results().contains(Op.INTERRUPTED);
  }

  private Program probe(Listener listener, Op... calls) {
    return Programs.ofLock(
        factory, loader, new OpScript(0, 0, List.of(List.of(calls))), () -> listener);
  }

  @Override
  public List<String> account() {
    boolean deaf = !interruptible && support.calls().contains(Op.LOCK_INTERRUPTIBLY);
    return Stream.concat(
            support.account().stream(),
            Stream.of("Its lockInterruptibly ignores an interrupt.").filter(line -> deaf))
        .toList();
  }

  @Override
  public List<String> refused() {
    return support.refused();
  }

  @Override
  public Stream<OpScript> scripts(int size, int mostKinds) {
    Set<Op> calls = EnumSet.of(Op.HOLD);
    calls.addAll(support.calls());
    return Scripts.withInterrupts(List.copyOf(calls), size, mostKinds)
        .map(threads -> new OpScript(0, 0, threads))
        .filter(
            script ->
                (script.threads().size() > 1 || size == 1)
                    && (script.count(Op.HOLD) == 0
                        ? endsItsWaits(script)
                        : outlastsAHolder(script)));
  }

  /** Beside a thread that keeps the lock, there may be only calls that give up. */
  private boolean outlastsAHolder(OpScript script) {
    boolean interrupted =
        interruptible
            && script.count(Op.INTERRUPT) > 0
            && script.threads().get(0).equals(List.of(Op.LOCK_INTERRUPTIBLY));
    return script.threads().contains(List.of(Op.HOLD))
        && script.size()
            == 1
                + script.count(Op.TRY_LOCK, Op.TIMED_TRY_LOCK, Op.INTERRUPT)
                + (interrupted ? 1 : 0);
  }

  /**
   * A wait needs a signal from a thread that does not wait, or an interrupt that nothing uses up.
   */
  private static boolean endsItsWaits(OpScript script) {
    List<Op> free =
        script.threads().stream()
            .filter(calls -> !calls.contains(Op.AWAIT))
            .flatMap(List::stream)
            .toList();
    long waits = script.count(Op.AWAIT);
    boolean interrupted = free.contains(Op.INTERRUPT) && script.threads().get(0).get(0) == Op.AWAIT;
    boolean sole = script.count(Op.AWAIT, Op.TIMED_AWAIT) == 1;
    return waits == 0
        ? script.count(Op.SIGNAL, Op.SIGNAL_ALL) == 0 || script.count(Op.TIMED_AWAIT) > 0
        : free.contains(Op.SIGNAL_ALL)
            || (sole && free.contains(Op.SIGNAL))
            || (waits == 1 && interrupted);
  }

  @Override
  public Program program(OpScript script) {
    if (!script.calls().allMatch(op -> op.isOfLock() || op == Op.INTERRUPT)) {
      throw new IllegalArgumentException(
          "a lock has no calls of a queue; use lock, tryLock and the like");
    }
    return Programs.ofLock(factory, loader, script, () -> LockJudge.start(script.names()));
  }
}
