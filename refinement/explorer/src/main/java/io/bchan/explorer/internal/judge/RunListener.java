package io.bchan.explorer.internal.judge;

import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.memory.Fingerprinter;
import io.bchan.explorer.internal.memory.Hashes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Collects what a lone thread's calls on an object give, over all the executions of a search. */
public final class RunListener {
  /** Every run so far, and every start of one. */
  private final Set<Run> heard = new LinkedHashSet<>();

  /** Those of them after which another call returned. */
  private final Set<Run> continued = new HashSet<>();

  /** Returns a judge that finds nothing wrong, and tells this listener. */
  public Judge start() {
    return new Follower(List.of(), List.of(), 0);
  }

  /** Returns the runs that got past so many calls, without the answers to those. */
  public List<Run> runsAfter(int calls) {
    List<Run> runs = new ArrayList<>();
    for (Run run : heard) {
      int size = run.answers().size();
      if (size >= calls && !continued.contains(run)) {
        runs.add(new Run(Answer.renumbered(run.answers().subList(calls, size)), run.waits()));
      }
    }
    return runs.stream().distinct().toList();
  }

  private final class Follower implements Judge {
    private final List<Answer> answers;
    private final List<Integer> objects;
    private final long hash;

    Follower(List<Answer> answers, List<Integer> objects, long hash) {
      this.answers = answers;
      this.objects = objects;
      this.hash = hash;
    }

    @Override
    public Judge hear(Event event) {
      if (event.kind == Event.RECEIPT) {
        return new Follower(answers, plus(objects, event.b), Hashes.mix(hash, event.b));
      }
      if (event.kind != Event.RETURN) {
        return this;
      }
      Answer answer = Answer.of(event, objects);
      List<Answer> more = plus(answers, answer);
      continued.add(new Run(answers, false));
      heard.add(new Run(more, false));
      return new Follower(more, List.of(), Hashes.mix(hash, answer.hash()));
    }

    @Override
    public boolean excusesWaiting() {
      continued.add(new Run(answers, false));
      heard.add(new Run(answers, true));
      return true;
    }

    @Override
    public long hash(Fingerprinter fingerprinter) {
      return hash;
    }
  }

  static <T> List<T> plus(List<T> list, T element) {
    return Stream.concat(list.stream(), Stream.of(element)).toList();
  }
}
