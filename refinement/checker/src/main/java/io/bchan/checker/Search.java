package io.bchan.checker;

import io.bchan.checker.Clause.Fault;
import io.bchan.checker.internal.Lines;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Breadth-first search of a spec's states, for several properties at once.
 *
 * <p>Threads expand a batch of states side by side while nothing shared changes. One thread then
 * takes in their results in the order of the states. So states are numbered, and faults are met,
 * exactly as a single thread would, and no lock is needed. Only states that await expansion are
 * kept as objects.
 */
final class Search<S> {
  private static final int RUN = 256;
  private static final int RUNS_PER_THREAD = 16;

  private final Plan<S> plan;
  private final Outcomes<S> outcomes;
  private final int threads;
  private final int stateLimit;
  private final Consumer<String> progress;
  private final Graph graph;
  private final BitSet taken = new BitSet();
  private final BitSet seen = new BitSet();
  private final Deque<List<S>> waiting = new ArrayDeque<>();
  private StateTable table;
  private List<S> filling = new ArrayList<>();
  private int depth;
  private boolean cut;

  Search(Plan<S> plan, Outcomes<S> outcomes, int threads, int limit, Consumer<String> progress) {
    this.plan = plan;
    this.outcomes = outcomes;
    this.threads = threads;
    this.stateLimit = limit;
    this.progress = progress;
    graph = new Graph(plan.stateMarks, plan.stepMarks);
    table = new StateTable(plan.liveness);
  }

  void run() {
    start();
    try (Workers workers = new Workers(threads)) {
      int expanded = 0;
      while (expanded < graph.size() && outcomes.anyOpen()) {
        depth++;
        closeRun();
        expanded = expandLevel(workers, expanded, graph.size());
        outcomes.settleLevel();
      }
    }
    if (!outcomes.anyOpen()) {
      return;
    }
    table = new StateTable(false); // Frees room for the search for cycles.
    if (plan.liveness) {
      progress.accept(String.format(Locale.ROOT, "%,d states; looking for cycles", graph.size()));
      new Liveness<>(plan, graph, cut).judge(outcomes);
    }
    outcomes.restHold(graph, depth, taken, seen);
  }

  private void start() {
    List<Predicate<S>> tests = new ArrayList<>();
    long[] listed = {0};
    try {
      plan.entries.forEach(entry -> tests.add(entry.clause().startTest(plan.fingerprints)));
      boolean settled =
          plan.spec
              .initialStates()
              .sequential()
              .anyMatch(
                  state -> {
                    if (++listed[0] % RUN == 0) {
                      pause();
                    }
                    addInitial(Objects.requireNonNull(state, "an initial state is null"), tests);
                    return !outcomes.anyOpen();
                  });
      if (!settled && listed[0] == 0) {
        throw new SpecException(
            plan.spec.name() + " has no initial state, so anything would hold; give it one");
      }
    } catch (Limits.Reached e) {
      throw e;
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      throw SpecException.blaming("Listing, mapping or testing the initial states", e);
    }
  }

  private void addInitial(S state, List<Predicate<S>> tests) {
    long print = plan.fingerprints.of(state);
    boolean inside = plan.spec.admits(state);
    for (int e = 0; e < tests.size(); e++) {
      Plan.Entry<S> entry = plan.entries.get(e);
      if (!outcomes.isOpen(entry)) {
        continue;
      }
      boolean starts = tests.get(e).test(state);
      if (!starts || (!inside && !entry.clause().allowsState(state))) {
        Fault fault = starts ? Fault.STATE : Fault.START;
        outcomes.violated(entry, fault, new Route().add(print, 0), graph.size());
      }
    }
    if (inside) {
      add(state, print, Graph.NO_PARENT, 0);
    }
  }

  private int expandLevel(Workers workers, int from, int end) {
    int next = from;
    while (next < end && outcomes.anyOpen()) {
      List<Plan.Entry<S>> open = plan.entries.stream().filter(outcomes::isOpen).toList();
      List<Expansion<S>> batch = new ArrayList<>();
      while (next < end && batch.size() / RUNS_PER_THREAD < threads) {
        List<S> run = waiting.remove();
        batch.add(new Expansion<>(plan, open, graph, table, next, run));
        next += run.size();
      }
      workers.runAll(batch);
      for (Expansion<S> expansion : batch) {
        takeIn(expansion);
      }
      if (outcomes.anyOpen()) {
        pause();
      }
    }
    return next;
  }

  private void takeIn(Expansion<S> run) {
    run.prefetch();
    taken.or(run.taken);
    seen.or(run.seen);
    cut |= run.cut;
    int finding = 0;
    int step = 0;
    for (int row = 0; row < run.ends.length; row++) {
      int state = run.first + row;
      while (finding < run.findings.size() && run.findings.get(finding).state() == state) {
        note(run, run.findings.get(finding++));
      }
      if (!outcomes.anyOpen()) {
        return;
      }
      if (row == run.done) {
        throw located(run.error, graph.routeTo(state));
      }
      for (; step < run.ends[row]; step++) {
        int target = Longs.high(run.steps.get(step));
        int action = Longs.low(run.steps.get(step));
        if (target == Expansion.NEW) {
          target = add(run.targets.get(step), run.prints.get(step), state, action);
        }
        if (plan.liveness && target != Expansion.NOWHERE) {
          graph.addEdge(target, action, run.stepMarks, step);
        }
      }
      if (plan.liveness) {
        graph.finishState(run.stateMarks, row);
      }
    }
  }

  private void note(Expansion<S> run, Expansion.Finding<S> finding) {
    boolean beyond = finding.step() >= 0;
    Plan.Entry<S> entry = finding.entry();
    if (!outcomes.isOpen(entry) || (beyond && outcomes.hasCandidate(entry))) {
      return;
    }
    Route route = graph.routeTo(finding.state());
    if (beyond) {
      route.add(run.prints.get(finding.step()), Longs.low(run.steps.get(finding.step())));
    }
    if (finding.error() != null) {
      throw located(finding.error(), route);
    } else if (beyond) {
      outcomes.candidate(entry, finding.fault(), route, finding.state() + 1);
    } else {
      outcomes.violated(entry, finding.fault(), route, finding.state() + 1);
    }
  }

  /** Returns the number of a state, which is added unless it is known. */
  private int add(S state, long print, int parent, int action) {
    int known = table.putIfAbsent(print, graph.size());
    if (known >= 0) {
      return known;
    }
    if (graph.size() == stateLimit) {
      outcomes.reached(graph.size(), depth);
      throw Limits.states(stateLimit);
    }
    graph.addState(print, parent, action);
    filling.add(state);
    if (filling.size() == RUN) {
      closeRun();
    }
    return graph.size() - 1;
  }

  private void closeRun() {
    if (!filling.isEmpty()) {
      waiting.add(filling);
      filling = new ArrayList<>(filling.size());
    }
  }

  private void pause() {
    outcomes.reached(graph.size(), depth);
    progress.accept(graph.size() + " states, depth " + depth);
    Limits.checkTimeToStop();
  }

  /** Adds to a spec's error the way to the state at which it arose, if that can be replayed. */
  private SpecException located(@Nullable SpecException error, Route route) {
    SpecException known = Objects.requireNonNull(error);
    try {
      Trace<S> trace = route.replay(plan.spec, plan.fingerprints);
      String table = new Story<>(plan.spec, trace, null).table();
      String where = known.getMessage() + ". That was at state " + trace.states().size() + " of:";
      return new SpecException(Lines.paragraph(where) + "\n\n" + table, known.getCause());
    } catch (RuntimeException unrepeatable) {
      return known;
    }
  }
}
