package io.bchan.explorer.internal.survey;

import io.bchan.explorer.Verdict;
import io.bchan.explorer.internal.survey.Results.End;
import io.bchan.explorer.internal.survey.Results.Found;
import io.bchan.explorer.internal.vm.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Explores a subject's scripts, the lightest first, until the time is up. A script's weight is its
 * calls plus its kinds of call, because most faults need few kinds.
 *
 * <p>Several threads explore ahead, but their verdicts are taken in order. A verdict that accepts a
 * race or spoils some calls changes what should come after it, so whatever had been started ahead
 * is then started again. The results are therefore those of one thread, on any number of cores.
 *
 * @param <S> the type of the scripts
 */
public final class Surveyor<S extends Script> {
  public static final int MOST_CALLS = 5;

  /** Explores a program. Several threads may call it, and it should give up when interrupted. */
  public interface Search {
    Explored explore(Program program, List<String> acceptedRaces);
  }

  /** {@code symptom} is null unless the verdict is a violation. */
  public record Explored(Verdict verdict, @Nullable Symptom symptom) {}

  private record Pending<S>(S script, Future<Explored> result) {}

  private final Subject<S> subject;
  private final Search search;
  private final IntConsumer progress;
  private final int cores;

  private final Deque<S> waiting = new ArrayDeque<>();
  private final Deque<Pending<S>> running = new ArrayDeque<>();

  /** A script that has all the calls of one of these sets is left out. */
  private final List<Set<Object>> spoilt = new ArrayList<>();

  private List<String> accepted = List.of();

  private final Map<Symptom, Found> found = new LinkedHashMap<>();
  private final Map<S, Verdict> undecided = new LinkedHashMap<>();
  private @Nullable List<String> unknownFields;
  private int explored;
  private int exhaustive;
  private int mostCalls;
  private boolean threadsMet;

  /** Every script up to this weight has been tried. */
  private int weight;

  public Surveyor(Subject<S> subject, Search search, IntConsumer progress, int cores) {
    this.subject = subject;
    this.search = search;
    this.progress = progress;
    this.cores = cores;
  }

  /** Runs the survey, once. It ends early if this thread is interrupted, and keeps the flag. */
  public Results run(int calls, BooleanSupplier timeIsUp) {
    ExecutorService pool = Executors.newFixedThreadPool(cores);
    End end;
    try {
      end = exploreAll(calls, timeIsUp, pool);
    } catch (InterruptedException e) {
      end = End.INTERRUPTED;
      Thread.currentThread().interrupt();
    } finally {
      shutDown(pool);
    }
    int allUpTo = weight / 2;
    int tried = undecided.size();
    if (end == End.TIME_UP) {
      // How far beyond allUpTo a survey gets depends on the machine, and its verdict must not.
      undecided
          .entrySet()
          .removeIf(
              each ->
                  each.getKey().size() > allUpTo
                      && each.getValue().status() == Verdict.Status.NO_VERDICT);
    }
    return new Results(
        end,
        List.copyOf(found.values()),
        List.copyOf(undecided.values()),
        tried - undecided.size(),
        unknownFields == null ? List.of() : unknownFields,
        explored,
        exhaustive,
        mostCalls,
        allUpTo,
        threadsMet);
  }

  private End exploreAll(int calls, BooleanSupplier timeIsUp, ExecutorService pool)
      throws InterruptedException {
    for (; weight < 2 * calls; weight++) {
      waiting.addAll(scriptsOf(weight + 1, calls));
      while (!waiting.isEmpty() || !running.isEmpty()) {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        if (found.size() >= subject.mostFaults()) {
          return End.ENOUGH_FAULTS;
        }
        if (explored > 0 && timeIsUp.getAsBoolean()) {
          running.removeIf(pending -> !pending.result.isDone());
          while (!running.isEmpty()) {
            finish(running.remove());
          }
          return End.TIME_UP;
        }
        if (running.size() < 4 * cores && !waiting.isEmpty()) {
          start(waiting.remove(), pool);
        } else if (isDone(running.element().result)) {
          finish(running.remove());
        }
      }
    }
    return End.FINISHED;
  }

  /** Waits a little, so that a long scenario does not keep the survey past its time. */
  private static boolean isDone(Future<?> result) throws InterruptedException {
    try {
      result.get(100, TimeUnit.MILLISECONDS);
      return true;
    } catch (ExecutionException | TimeoutException e) {
      return e instanceof ExecutionException;
    }
  }

  private static void shutDown(ExecutorService pool) {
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

  private List<S> scriptsOf(int wanted, int calls) {
    return IntStream.rangeClosed((wanted + 1) / 2, Math.min(wanted - 1, calls))
        .boxed()
        .flatMap(size -> subject.scripts(size, wanted - size))
        .filter(script -> script.size() + script.kinds().size() == wanted)
        .sorted(
            Comparator.comparingInt(Script::size)
                .thenComparingInt(Script::distance)
                .thenComparingInt(script -> script.threads().size()))
        .toList();
  }

  private void start(S script, ExecutorService pool) {
    if (spoilt.stream().noneMatch(script.kinds()::containsAll)) {
      List<String> races = accepted;
      running.add(
          new Pending<>(script, pool.submit(() -> search.explore(subject.program(script), races))));
    }
  }

  private void finish(Pending<S> pending) throws InterruptedException {
    S script = pending.script;
    Explored result;
    try {
      result = pending.result.get();
    } catch (ExecutionException e) {
      throw new IllegalStateException("could not explore " + script, e.getCause());
    }
    Symptom symptom = result.symptom;
    if (symptom != null) {
      found.merge(
          symptom,
          new Found(script, accepted, result.verdict),
          (old, other) -> other.script().size() < old.script().size() ? other : old);
      String race = symptom.racyField();
      if (!race.isEmpty() && !accepted.contains(race)) {
        accepted = Stream.concat(accepted.stream(), Stream.of(race)).toList();
        takeBackRunning();
        waiting.addFirst(script);
        return;
      }
      if (subject.spoils(script, symptom.fault())) {
        spoilt.add(script.kinds());
        takeBackRunning();
      }
    }
    count(script, result.verdict);
  }

  private void takeBackRunning() {
    while (!running.isEmpty()) {
      Pending<S> last = running.removeLast();
      last.result.cancel(true);
      waiting.addFirst(last.script);
    }
  }

  private void count(S script, Verdict verdict) {
    if (verdict.status() == Verdict.Status.UNSUPPORTED
        || verdict.status() == Verdict.Status.NO_VERDICT) {
      undecided.put(script, verdict);
    } else {
      threadsMet |= script.threads().size() > 1;
    }
    List<String> unknown =
        verdict.unknownFields().stream().filter(field -> !accepted.contains(field)).toList();
    unknownFields =
        unknownFields == null ? unknown : unknownFields.stream().filter(unknown::contains).toList();
    exhaustive += verdict.coverage() == Verdict.Coverage.EXHAUSTIVE ? 1 : 0;
    mostCalls = Math.max(mostCalls, script.size());
    progress.accept(++explored);
  }
}
