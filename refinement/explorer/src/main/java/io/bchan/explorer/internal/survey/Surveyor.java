package io.bchan.explorer.internal.survey;

import io.bchan.explorer.Fault;
import io.bchan.explorer.Verdict;
import io.bchan.explorer.internal.calls.Op;
import io.bchan.explorer.internal.vm.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Explores a subject's scripts, the simplest first, on every core, until the time is up. */
public final class Surveyor {
  /** A fault, with the first script that showed it, and the races that were accepted by then. */
  public record Found(Script script, List<String> accepted, Verdict verdict) {}

  private record Pending(Script script, List<String> accepted, Future<Verdict> verdict) {}

  public static final int MOST_CALLS = 5;

  private final Subject subject;
  private final BiFunction<Program, List<String>, Verdict> explorer;
  private final IntConsumer progress;
  private final Map<String, Found> found = new LinkedHashMap<>();

  /**
   * Sets of calls that are not worth repeating: each has a fault that is slow to show, or is always
   * there.
   */
  private final List<Set<Op>> spoilt = new ArrayList<>();

  private List<String> accepted = List.of();

  public int explored;
  public int exhaustive;
  public int mostCalls;

  /** Whether a script with more than one thread has been explored. */
  public boolean threadsMet;

  public final List<Verdict> undecided = new ArrayList<>();

  /**
   * Every script up to this weight was tried: its calls plus its kinds of call. Most faults need
   * few kinds.
   */
  public int weight;

  public boolean finished;
  public boolean interrupted;

  /**
   * {@code explorer} is given the fields whose races to accept, and may be called by several
   * threads. It should give up when interrupted.
   */
  public Surveyor(
      Subject subject, BiFunction<Program, List<String>, Verdict> explorer, IntConsumer progress) {
    this.subject = subject;
    this.explorer = explorer;
    this.progress = progress;
  }

  public List<Found> found() {
    return List.copyOf(found.values());
  }

  /** Ends early if this thread is interrupted, and keeps the flag. */
  public void run(int calls, BooleanSupplier timeIsUp) {
    int cores = Runtime.getRuntime().availableProcessors();
    ExecutorService pool = Executors.newFixedThreadPool(cores);
    try {
      for (; weight < 2 * calls; weight++) {
        Deque<Script> waiting = new ArrayDeque<>(scriptsOf(weight + 1, calls));
        Deque<Pending> running = new ArrayDeque<>();
        while (!waiting.isEmpty() || !running.isEmpty()) {
          if (Thread.interrupted()) {
            throw new InterruptedException();
          }
          if (explored > 0 && timeIsUp.getAsBoolean()) {
            for (Pending pending : running) {
              if (pending.verdict.isDone()) {
                finish(pending);
              }
            }
            return;
          }
          if (running.size() < 4 * cores && !waiting.isEmpty()) {
            start(waiting.remove(), pool).ifPresent(running::add);
          } else if (isDone(running.element())) {
            finish(running.remove()).ifPresent(waiting::addFirst);
          }
        }
      }
      finished = true;
    } catch (InterruptedException e) {
      interrupted = true;
      Thread.currentThread().interrupt();
    } finally {
      end(pool);
    }
  }

  /** Waits a little, so that a long scenario does not keep the survey past its time. */
  private static boolean isDone(Pending pending) throws InterruptedException {
    try {
      pending.verdict.get(100, TimeUnit.MILLISECONDS);
      return true;
    } catch (ExecutionException | TimeoutException e) {
      return e instanceof ExecutionException;
    }
  }

  private static void end(ExecutorService pool) {
    pool.shutdownNow();
    boolean flag = false;
    while (!pool.isTerminated()) {
      try {
        pool.awaitTermination(1, TimeUnit.MINUTES);
      } catch (InterruptedException e) {
        flag = true;
      }
    }
    if (flag) {
      Thread.currentThread().interrupt();
    }
  }

  private List<Script> scriptsOf(int wanted, int calls) {
    return IntStream.rangeClosed((wanted + 1) / 2, Math.min(wanted - 1, calls))
        .boxed()
        .flatMap(size -> subject.scripts(size, wanted - size))
        .filter(script -> script.size() + script.calls().distinct().count() == wanted)
        .sorted(
            Comparator.comparingInt(Script::size)
                .thenComparingInt(Script::passed)
                .thenComparingInt(script -> script.threads().size()))
        .toList();
  }

  private Optional<Pending> start(Script script, ExecutorService pool) {
    Set<Op> calls = script.calls().collect(Collectors.toSet());
    if (spoilt.stream().anyMatch(calls::containsAll)) {
      return Optional.empty();
    }
    List<String> races = accepted;
    return Optional.of(
        new Pending(
            script, races, pool.submit(() -> explorer.apply(subject.program(script), races))));
  }

  /** Returns the script if it should be explored again, with one more race accepted. */
  private Optional<Script> finish(Pending pending) throws InterruptedException {
    Verdict verdict;
    try {
      verdict = pending.verdict.get();
    } catch (ExecutionException e) {
      throw new IllegalStateException("could not explore " + pending.script, e.getCause());
    }
    Optional<String> race = verdict.racyField().filter(field -> !pending.accepted.contains(field));
    if (verdict.status() == Verdict.Status.VIOLATED) {
      note(new Found(pending.script, pending.accepted, verdict));
    }
    if (race.isPresent()) {
      accepted = Stream.concat(accepted.stream(), race.stream()).distinct().toList();
      return Optional.of(pending.script);
    }
    if (verdict.status() == Verdict.Status.UNSUPPORTED
        || verdict.status() == Verdict.Status.NO_VERDICT) {
      undecided.add(verdict);
    }
    exhaustive += verdict.coverage() == Verdict.Coverage.EXHAUSTIVE ? 1 : 0;
    mostCalls = Math.max(mostCalls, pending.script.size());
    threadsMet |= pending.script.threads().size() > 1;
    progress.accept(++explored);
    return Optional.empty();
  }

  /** Two faults are the same if their words are, apart from threads and numbers; or their field. */
  private void note(Found fault) {
    Verdict verdict = fault.verdict;
    String key = verdict.racyField().orElse(verdict.summary().replaceAll("(?<![:\\d])-?\\d+", ""));
    found.merge(key, fault, (old, other) -> other.script.size() < old.script.size() ? other : old);
    if (fault.script.size() == 1 || verdict.fault().equals(Optional.of(Fault.ENDLESS_SPIN))) {
      spoilt.add(fault.script.calls().collect(Collectors.toSet()));
    }
  }
}
