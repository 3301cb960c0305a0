package io.bchan.jqwik;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a schedule's numbers mean for a spec. Users store schedules, so this must not change. */
final class Moves<S> {
  record Move<S>(Action<S> action, S target) {}

  private final Spec<S> spec;
  private final List<List<Action<S>>> processes;

  Moves(Spec<S> spec) {
    this.spec = spec;
    Map<Object, List<Action<S>>> owners = new LinkedHashMap<>();
    for (Action<S> action : spec.actions()) {
      Object owner = action.owner().isPresent() ? action.owner() : action.name();
      owners.computeIfAbsent(owner, added -> new ArrayList<>()).add(action);
    }
    processes = List.copyOf(owners.values());
  }

  /** Returns the move that a choice picks, or null if no process can move. */
  @Nullable Move<S> choose(S state, int choice) {
    for (int skipped = 0; skipped < processes.size(); skipped++) {
      List<Move<S>> moves = of((choice % processes.size() + skipped) % processes.size(), state);
      if (!moves.isEmpty()) {
        return moves.get(choice / processes.size() % moves.size());
      }
    }
    return null;
  }

  /** Returns choices that lead through these states, as far as the constraint lets them. */
  List<Integer> through(List<S> states) {
    List<Integer> choices = new ArrayList<>();
    int choice = 0;
    for (int i = 1; i < states.size(); i++) {
      Move<S> again = choose(states.get(i - 1), choice);
      if (again == null || !again.target.equals(states.get(i))) {
        choice = leading(states.get(i - 1), states.get(i));
      }
      if (choice < 0) {
        break;
      }
      choices.add(choice);
    }
    return choices;
  }

  private int leading(S from, S to) {
    for (int process = 0; process < processes.size(); process++) {
      int move = of(process, from).stream().map(Move::target).toList().indexOf(to);
      if (move >= 0) {
        return process + move * processes.size();
      }
    }
    return -1;
  }

  private List<Move<S>> of(int process, S state) {
    List<Move<S>> moves = new ArrayList<>();
    for (Action<S> action : processes.get(process)) {
      for (S target : action.successors(state)) {
        if (target == null) {
          throw new IllegalArgumentException(
              "the action " + action + " returned null; give it a guard");
        }
        if (!target.equals(state) && spec.admits(target)) {
          moves.add(new Move<>(action, target));
        }
      }
    }
    return moves;
  }
}
