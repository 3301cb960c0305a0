package io.bchan.jqwik;

import io.bchan.checker.Spec;
import io.bchan.jqwik.internal.Schedules;
import io.bchan.jqwik.internal.Turn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.Arbitrary;

/**
 * A sequence of choices that picks one path through any {@link Spec}. Take one as a parameter of a
 * jqwik property to test a spec that has too many states to search completely.
 *
 * <pre>{@code
 * @Property
 * void staysWithinItsCapacity(@ForAll Schedule schedule) {
 *   Spec<Integer> buffer = Spec.of("Buffer", 0)
 *       .action("put", size -> size < 200, size -> size + 1)
 *       .action("take", size -> size > 0, size -> size - 1);
 *   schedule.run(buffer).assertHolds(Claim.invariant("Bounded", size -> size <= 200));
 * }
 * }</pre>
 *
 * <p>Most generated schedules are short, but some have up to 8,192 steps. For other lengths, return
 * {@link #arbitrary} from a {@code Provide} method. Bound the length if each state is large or
 * holds its whole history.
 *
 * <p>Any numbers that are not negative make a valid schedule, so a failure shrinks well. jqwik's
 * report ends with the shrunk trace, and a call of {@link #parse} that replays it. By default jqwik
 * stops shrinking after ten seconds, so for a slow spec, set the property's {@code shrinking} to
 * {@code ShrinkingMode.FULL}.
 *
 * @param start picks the initial state, from among the first 1,000
 * @param choices one number for each step. It picks a process, or the next one that can move, and
 *     then one of that process's moves. An action that belongs to no process counts as a process of
 *     its own
 */
public record Schedule(int start, List<Integer> choices) {
  private static final int LONGEST_WORD = 99_999; // Steps, as parse takes five digits.

  /** Copies the choices. */
  public Schedule {
    choices = List.copyOf(choices);
    if (start < 0 || choices.stream().anyMatch(choice -> choice < 0)) {
      throw new IllegalArgumentException("a schedule's numbers must not be negative");
    }
  }

  /**
   * Returns schedules of up to this many turns. In a turn, one process takes up to eight steps, so
   * that it can get far ahead of the others, as it must to fill a buffer. Use this to make runs
   * shorter or longer than the default.
   */
  public static Arbitrary<Schedule> arbitrary(int maxTurns) {
    if (maxTurns < 0) {
      throw new IllegalArgumentException("maxTurns is " + maxTurns + "; make it at least 0");
    }
    return Schedules.ofTurns(maxTurns);
  }

  /**
   * Returns the schedule whose {@link #toString} is this text, to replay a failure. You can store
   * the text in a test, because it keeps its meaning for a given spec. If the spec changes, as the
   * catalog's specs of bchan's own classes may between releases, the text still runs, but may take
   * other steps.
   *
   * @throws IllegalArgumentException if the text is not a schedule
   */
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
    for (Turn turn : Turn.of(this)) {
      for (int left = turn.steps(); left > 0; left -= LONGEST_WORD) {
        int steps = Math.min(left, LONGEST_WORD);
        token.append(' ').append(turn.choice()).append(steps > 1 ? "x" + steps : "");
      }
    }
    return token.toString();
  }

  <S> S initialState(Spec<S> spec) {
    int index = start % Schedules.STARTS;
    List<S> first = spec.initialStates().filter(spec::admits).limit(index + 1L).toList();
    if (first.isEmpty()) {
      throw new IllegalArgumentException(spec.name() + " has no initial state; give it one");
    }
    return first.get(index % first.size());
  }
}
