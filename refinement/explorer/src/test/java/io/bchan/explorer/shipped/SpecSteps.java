package io.bchan.explorer.shipped;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.explorer.Fields;
import io.bchan.explorer.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Checks that a compiled class's writes are steps of a spec, by running the spec's own actions.
 *
 * <p>A spec's program counters and locals are no fields, so no function gives its state. Instead
 * this keeps every state that the spec could be in, given the writes so far. A write must be one
 * action from one of them. Between writes the spec may take any steps that change nothing compared.
 * So the writes of each execution that passes are, in order, those of one behaviour of the spec.
 * Which thread made a write is not compared with which process took the step.
 *
 * <p>Sets and successors are cached, so an instance serves one exploration at a time.
 */
final class SpecSteps<S> {
  /** In place of a value: the fields no longer lead to this variable, so it is not compared. */
  static final int HIDDEN = Integer.MIN_VALUE;

  /** Something that is compared: how to find it in a spec's state, and in the class's fields. */
  record Shared<V>(
      String name, Function<Map<String, String>, Integer> inSpec, Function<V, Integer> inClass) {
    /** Returns one of the spec's variables, under its own name. */
    static <V> Shared<V> variable(String name, Function<V, Integer> inClass) {
      return new Shared<>(name, state -> number(state, name), inClass);
    }

    static int number(Map<String, String> state, String name) {
      if (!state.containsKey(name)) {
        throw new IllegalArgumentException("the spec has no variable " + name);
      }
      return Integer.parseInt(state.get(name));
    }
  }

  /** All that is compared, and how to open the shared object for it. */
  record View<V>(Function<Fields, V> open, List<Shared<V>> parts) {
    List<Integer> ofClass(Fields fields) {
      V opened = open.apply(fields);
      return parts.stream().map(part -> part.inClass.apply(opened)).toList();
    }

    int[] ofSpec(Map<String, String> state) {
      return parts.stream().mapToInt(part -> part.inSpec.apply(state)).toArray();
    }
  }

  /** What the fields showed last, and the numbers of the states that the spec may be in. */
  private record Possible(List<Integer> shown, BitSet states) {}

  /**
   * The one copy of such a set, which is quick to compare, and where each write has led from it.
   */
  private static final class Known {
    final Possible possible;
    final Map<List<Integer>, Known> next = new HashMap<>();

    Known(Possible possible) {
      this.possible = possible;
    }

    @Override
    public String toString() {
      return possible.states.cardinality() + " states of the spec";
    }
  }

  private final Spec<S> spec;
  private final View<?> view;
  private final Map<S, Integer> numbers = new HashMap<>();
  private final List<S> states = new ArrayList<>();
  private final List<int[]> images = new ArrayList<>();
  private final List<int[]> successors = new ArrayList<>();
  private final Map<Possible, Known> known = new HashMap<>();

  private SpecSteps(Spec<S> spec, View<?> view) {
    this.spec = spec;
    this.view = view;
  }

  /** Adds the check to a scenario whose threads start on a new channel. */
  static <S> Scenario checked(Scenario scenario, Spec<S> spec, View<?> view) {
    SpecSteps<S> steps = new SpecSteps<>(spec, view);
    return scenario.refines(spec.name(), steps::initial, steps::next);
  }

  private Known initial(Fields fields) {
    List<Integer> shown = view.ofClass(fields);
    Possible start = closure(spec.initialStates().mapToInt(this::numberOf), shown);
    if (start.states.isEmpty()) {
      throw new AssertionError("it has no initial state with " + changes(null, shown));
    }
    return known.computeIfAbsent(start, Known::new);
  }

  private Known next(Known before, Fields fields) {
    List<Integer> shown = view.ofClass(fields);
    return shown.equals(before.possible.shown)
        ? before
        : before.next.computeIfAbsent(shown, key -> follow(before.possible, key));
  }

  private Known follow(Possible before, List<Integer> shown) {
    Possible after =
        closure(before.states.stream().flatMap(s -> Arrays.stream(successorsOf(s))), shown);
    if (after.states.isEmpty()) {
      throw new AssertionError("none of its steps can now make " + changes(before.shown, shown));
    }
    return known.computeIfAbsent(after, Known::new);
  }

  /** Returns those of the states that show this, and all that they reach while they still do. */
  private Possible closure(IntStream candidates, List<Integer> shown) {
    int[] wanted = shown.stream().mapToInt(Integer::intValue).toArray();
    BitSet found = new BitSet();
    List<Integer> open = new ArrayList<>();
    IntConsumer visit =
        state -> {
          if (!found.get(state) && agrees(images.get(state), wanted)) {
            found.set(state);
            open.add(state);
          }
        };
    candidates.forEach(visit);
    while (!open.isEmpty()) {
      for (int next : successorsOf(open.remove(open.size() - 1))) {
        visit.accept(next);
      }
    }
    return new Possible(shown, found);
  }

  private static boolean agrees(int[] image, int[] shown) {
    for (int k = 0; k < shown.length; k++) {
      if (shown[k] != HIDDEN && shown[k] != image[k]) {
        return false;
      }
    }
    return true;
  }

  private int[] successorsOf(int number) {
    if (successors.get(number) == null) {
      IntStream.Builder next = IntStream.builder();
      for (Action<S> action : spec.actions()) {
        action.successors(states.get(number)).forEach(state -> next.add(numberOf(state)));
      }
      successors.set(number, next.build().toArray());
    }
    return successors.get(number);
  }

  private int numberOf(S state) {
    return numbers.computeIfAbsent(
        state,
        key -> {
          images.add(view.ofSpec(spec.describe(key)));
          states.add(key);
          successors.add(null);
          return states.size() - 1;
        });
  }

  private String changes(List<Integer> before, List<Integer> after) {
    return IntStream.range(0, after.size())
        .filter(k -> after.get(k) != HIDDEN)
        .filter(k -> before == null || !before.get(k).equals(after.get(k)))
        .mapToObj(k -> view.parts.get(k).name + " = " + after.get(k))
        .collect(Collectors.joining(", "));
  }
}
