package io.bchan.jqwik;

import io.bchan.checker.Spec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;

/**
 * The choices that pick one behaviour of any {@link Spec}. A property can take one as a {@code
 * ForAll} parameter. Any numbers make a valid schedule, so schedules shrink freely.
 *
 * @param start picks the initial state, from the first 1,000
 * @param choices for each step, picks a process, or the next that can move, and one of its moves.
 *     An action that belongs to no process counts as a process of its own
 */
public record Schedule(int start, List<Integer> choices) {
  private static final int STARTS = 1000;
  private static final int CHOICES = 5040; // Divisible by each small number of processes.
  private static final int LONGEST_TURN = 8;

  /** Copies the choices. */
  public Schedule {
    choices = List.copyOf(choices);
    if (start < 0 || choices.stream().anyMatch(choice -> choice < 0)) {
      throw new IllegalArgumentException("a schedule's numbers must not be negative");
    }
  }

  /**
   * Returns schedules of up to this many turns. In a turn one process takes up to eight steps, so
   * that it can get far ahead of the others, as it must to fill a buffer.
   */
  public static Arbitrary<Schedule> arbitrary(int maxTurns) {
    Arbitrary<List<Integer>> turn =
        Combinators.combine(below(CHOICES), Arbitraries.integers().between(1, LONGEST_TURN))
            .as((choice, steps) -> Collections.nCopies(steps, choice));
    Arbitrary<List<Integer>> choices =
        turn.list()
            .ofMaxSize(maxTurns)
            .withSizeDistribution(RandomDistribution.uniform())
            .map(turns -> turns.stream().flatMap(List::stream).toList());
    return Combinators.combine(below(STARTS), choices).as(Schedule::new);
  }

  /** Returns the schedule whose {@link #toString} is the token, to replay a failure. */
  public static Schedule parse(String token) {
    List<String> words = List.of(token.strip().split("\\s+"));
    if (!words.stream().allMatch(word -> word.matches("\\d{1,9}(x\\d{1,5})?"))) {
      throw new IllegalArgumentException(
          "'" + token + "' is not a schedule; give one as a failure prints it, like \"0 1x3 2\"");
    }
    List<Integer> numbers = new ArrayList<>();
    for (String word : words) {
      String[] parts = (word + "x1").split("x", -1);
      numbers.addAll(Collections.nCopies(Integer.parseInt(parts[1]), Integer.parseInt(parts[0])));
    }
    return numbers.isEmpty()
        ? new Schedule(0, numbers)
        : new Schedule(numbers.get(0), numbers.subList(1, numbers.size()));
  }

  /** Follows the spec until the choices run out or nothing can change the state. */
  public <S> Run<S> run(Spec<S> spec) {
    return new Run<>(spec, this);
  }

  /** Returns the start and then the choices, with {@code 1x3} for three 1s. */
  @Override
  public String toString() {
    StringBuilder token = new StringBuilder().append(start);
    int from = 0;
    for (int i = 1; i <= choices.size(); i++) {
      if (i == choices.size() || !choices.get(i).equals(choices.get(from))) {
        token.append(' ').append(choices.get(from)).append(i - from > 1 ? "x" + (i - from) : "");
        from = i;
      }
    }
    return token.toString();
  }

  <S> S initialState(Spec<S> spec) {
    int index = start % STARTS;
    List<S> first = spec.initialStates().filter(spec::admits).limit(index + 1L).toList();
    if (first.isEmpty()) {
      throw new IllegalArgumentException(spec.name() + " has no initial state; give it one");
    }
    return first.get(index % first.size());
  }

  private static Arbitrary<Integer> below(int bound) {
    return Arbitraries.integers()
        .between(0, bound - 1)
        .withDistribution(RandomDistribution.uniform());
  }
}
