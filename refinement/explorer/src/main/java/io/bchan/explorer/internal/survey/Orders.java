package io.bchan.explorer.internal.survey;

import io.bchan.explorer.Verdict;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.judge.ObjectJudge;
import io.bchan.explorer.internal.judge.Run;
import io.bchan.explorer.internal.judge.RunListener;
import io.bchan.explorer.internal.vm.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds what each order of a script's calls gives on one thread. Each sequence is searched, and not
 * just run, because random numbers, timeouts and spurious failures give it several results. Many
 * scripts share a sequence, so the results are kept. Several threads may use this at once.
 */
final class Orders {
  private record Sequence(List<Integer> before, List<Integer> calls) {}

  private final Repertoire repertoire;
  private final Function<Program, Verdict> searcher;
  private final Map<Sequence, List<Run>> known = new ConcurrentHashMap<>();

  Orders(Repertoire repertoire, Function<Program, Verdict> searcher) {
    this.repertoire = repertoire;
    this.searcher = searcher;
  }

  /** Throws {@link Refusal} if the results of some order cannot be known. */
  List<ObjectJudge.Order> of(ObjectScript script, List<Integer> ending) {
    List<Integer> all = script.threads().stream().flatMap(List::stream).toList();
    List<List<Integer>> places = new ArrayList<>();
    int first = 0;
    for (List<Integer> thread : script.threads()) {
      places.add(IntStream.range(first, first + thread.size()).boxed().toList());
      first += thread.size();
    }
    return interleavings(places)
        .map(
            order -> {
              List<Integer> calls = concat(order.stream().map(all::get).toList(), ending);
              return new ObjectJudge.Order(order, runs(new Sequence(script.before(), calls)));
            })
        .toList();
  }

  private static Stream<List<Integer>> interleavings(List<List<Integer>> threads) {
    if (threads.stream().allMatch(List::isEmpty)) {
      return Stream.of(List.of());
    }
    return IntStream.range(0, threads.size())
        .filter(t -> !threads.get(t).isEmpty())
        .boxed()
        .flatMap(
            t -> {
              List<Integer> own = threads.get(t);
              List<List<Integer>> rest = new ArrayList<>(threads);
              rest.set(t, own.subList(1, own.size()));
              return interleavings(rest).map(order -> concat(own.subList(0, 1), order));
            });
  }

  /** Two threads may search one sequence at once, which is better than one waiting in the map. */
  private List<Run> runs(Sequence sequence) {
    List<Run> runs = known.get(sequence);
    if (runs == null) {
      runs = search(sequence);
      known.put(sequence, runs);
    }
    return runs;
  }

  /** A violation here is left for the script's own search, which shows it with a trace. */
  private List<Run> search(Sequence sequence) {
    ObjectScript alone =
        new ObjectScript(
            repertoire.names(), List.of(), List.of(concat(sequence.before, sequence.calls)));
    RunListener listener = new RunListener();
    Verdict verdict =
        Support.required(searcher.apply(repertoire.program(alone, List.of(), listener::start)));
    if (verdict.status() == Verdict.Status.NO_VERDICT) {
      throw new Refusal(
          "there are too many ways to run " + alone + " on one thread; survey fewer calls");
    }
    return listener.runsAfter(sequence.before.size());
  }

  static List<Integer> concat(List<Integer> first, List<Integer> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
