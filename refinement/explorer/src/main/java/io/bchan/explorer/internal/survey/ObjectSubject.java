package io.bchan.explorer.internal.survey;

import io.bchan.explorer.Fault;
import io.bchan.explorer.Verdict;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.judge.Answer;
import io.bchan.explorer.internal.judge.ObjectJudge;
import io.bchan.explorer.internal.judge.Run;
import io.bchan.explorer.internal.judge.RunListener;
import io.bchan.explorer.internal.vm.Program;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Any object under survey.
 *
 * <p>Each script has three parts. A few calls bring the object to a start, the threads make theirs,
 * and an ending makes every call once more, to show what state they left.
 *
 * <p>The starts are found breadth first. Two sequences of calls are taken to reach the same state
 * if each call, made three times after them, gives the same results. That is a guess, but it only
 * chooses the scenarios, and has no part in judging them.
 */
public final class ObjectSubject implements Subject<ObjectScript> {
  private static final int MOST_STARTS = 8;
  private static final int LONGEST_START = 3;
  private static final int MOST_FAULTS = 5;

  private final Repertoire repertoire;
  private final List<String> names;
  private final Function<Program, Verdict> prober;
  private final Orders orders;
  private final Support<Integer> support;
  private final List<List<Integer>> starts = new ArrayList<>();
  private final List<Integer> ending;

  /** The calls that have been seen to change the state, to wait, and to return a bare object. */
  private final Set<Integer> changing = new HashSet<>();

  private final Set<Integer> waiting = new TreeSet<>();
  private final Set<Integer> opaque = new TreeSet<>();

  /** {@code prober} runs a program's ordinary schedule, and {@code searcher} runs all of them. */
  public ObjectSubject(
      Repertoire repertoire,
      Function<Program, Verdict> prober,
      Function<Program, Verdict> searcher) {
    this.repertoire = repertoire;
    this.prober = prober;
    names = repertoire.names();
    orders = new Orders(repertoire, searcher);
    support = new Support<>(names::get);
    Support.required(setUp(List.of()));
    IntStream.range(0, names.size()).forEach(this::learnSupport);
    findStarts();
    if (concurrentCalls().isEmpty()) {
      throw new Refusal(
          support.refused().isEmpty()
              ? "every call throws UnsupportedOperationException; survey calls that the class has"
              : support.firstRefusal());
    }
    // The calls that only look go first, before the others have disturbed what they would see.
    ending =
        support.calls().stream()
            .filter(call -> !waiting.contains(call))
            .sorted(Comparator.comparing(changing::contains))
            .toList();
  }

  private record Probe(Verdict verdict, List<Run> runs) {
    boolean isUnsupported() {
      return runs.stream().flatMap(run -> run.answers().stream()).allMatch(Answer::unsupported);
    }

    boolean waits() {
      return runs.stream().anyMatch(Run::waits);
    }
  }

  private Probe probe(List<Integer> before, List<Integer> calls) {
    RunListener listener = new RunListener();
    Verdict verdict =
        prober.apply(
            repertoire.program(
                new ObjectScript(names, List.of(), List.of(Orders.concat(before, calls))),
                List.of(),
                listener::start));
    return new Probe(verdict, listener.runsAfter(before.size()));
  }

  /** Makes these calls as the set-up would, which refuses any that has to wait. */
  private Verdict setUp(List<Integer> before) {
    return prober.apply(
        repertoire.program(
            new ObjectScript(names, before, List.of(List.of())),
            List.of(),
            new RunListener()::start));
  }

  /** A call is unsupported if it says so on a new object, and also after any one call. */
  private void learnSupport(int call) {
    Probe alone = probe(List.of(), List.of(call));
    boolean unsupported =
        alone.runs.stream().anyMatch(run -> !run.answers().isEmpty())
            && alone.isUnsupported()
            && IntStream.range(0, names.size())
                .allMatch(other -> probe(List.of(other), List.of(call)).isUnsupported());
    support.note(call, alone.verdict, unsupported);
  }

  /** Keeps one way back to the first state too, since a used object may differ inside. */
  private void findStarts() {
    List<Map<Integer, List<Run>>> states = new ArrayList<>(List.of(stateAfter(List.of())));
    starts.add(List.of());
    for (int i = 0; i < starts.size() && starts.get(i).size() < LONGEST_START; i++) {
      for (int call : concurrentCalls()) {
        if (i > 0 && starts.size() == MOST_STARTS) {
          return;
        }
        List<Integer> next = Scripts.plus(starts.get(i), call);
        List<Run> made = states.get(i).getOrDefault(call, List.of());
        if (made.stream().allMatch(run -> run.answers().isEmpty())) {
          continue;
        }
        Map<Integer, List<Run>> state = stateAfter(next);
        if (state.equals(states.get(i))) {
          continue;
        }
        changing.add(call);
        if (states.lastIndexOf(state) <= 0
            && starts.size() < MOST_STARTS
            && setUp(next).status() == Verdict.Status.HOLDS) {
          starts.add(next);
          states.add(state);
        }
      }
    }
  }

  private Map<Integer, List<Run>> stateAfter(List<Integer> before) {
    Map<Integer, List<Run>> state = new HashMap<>();
    for (int call : support.calls()) {
      Probe probe = probe(before, List.of(call, call, call));
      support.note(call, probe.verdict, false);
      state.put(call, probe.runs);
      if (probe.waits()) {
        waiting.add(call);
      }
      if (probe.runs.stream().anyMatch(Run::hasObjects)) {
        opaque.add(call);
      }
    }
    return state;
  }

  private List<Integer> concurrentCalls() {
    return support.calls().stream().filter(c -> repertoire.calls().get(c).concurrent()).toList();
  }

  @Override
  public List<String> account() {
    List<String> lines = new ArrayList<>(support.account());
    List<Integer> alone =
        support.calls().stream().filter(c -> !repertoire.calls().get(c).concurrent()).toList();
    if (!alone.isEmpty()) {
      lines.add("These are called only when no other call is in flight: " + text(alone) + ".");
    }
    if (!waiting.isEmpty()) {
      lines.add("These can wait for ever on one thread: " + text(List.copyOf(waiting)) + ".");
    }
    if (!opaque.isEmpty()) {
      lines.add(
          "These return objects that have no equals, whose identity alone is compared: "
              + text(List.copyOf(opaque))
              + ".");
    }
    lines.add(
        "The threads start from a new object"
            + String.join("", starts.stream().skip(1).map(s -> "; after " + text(s)).toList())
            + ".");
    return lines;
  }

  private String text(List<Integer> calls) {
    return String.join(", ", calls.stream().map(names::get).toList());
  }

  @Override
  public List<String> refused() {
    return support.refused();
  }

  /** One thread is its own specification, so it gets only the scripts of a single call. */
  @Override
  public Stream<ObjectScript> scripts(int size, int mostKinds) {
    return Scripts.of(concurrentCalls(), size, mostKinds)
        .filter(threads -> threads.size() > 1 || size == 1)
        .flatMap(threads -> starts.stream().map(start -> new ObjectScript(names, start, threads)));
  }

  /** The orders are run when the judge is made, so a refusal there is this program's verdict. */
  @Override
  public Program program(ObjectScript script) {
    return repertoire.program(
        script,
        ending,
        () -> ObjectJudge.start(names, script.threads(), orders.of(script, ending)));
  }

  /** Calls that have gone wrong together would go wrong again in most larger scripts. */
  @Override
  public boolean spoils(ObjectScript script, Fault fault) {
    return true;
  }

  /** A class that is not meant for threads has a fault for nearly every pair of calls. */
  @Override
  public int mostFaults() {
    return MOST_FAULTS;
  }
}
