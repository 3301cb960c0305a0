package io.bchan.jqwik.internal;

import io.bchan.jqwik.Schedule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/**
 * A schedule, and the smaller ones to try in its place: fewer steps, then fewer turns, then lower
 * numbers.
 *
 * <p>A long run is dear, and jqwik shrinks for only ten seconds. So the boldest edits come first,
 * and when one succeeds the next round starts from it, instead of trying again all that failed.
 */
public final class Shrinking implements Shrinkable<Schedule> {
  private static final int LOW_CHOICES = 6;

  /** Schedules that may fail as another did. Each is run like any other candidate. */
  public interface Hints {
    /** Returns those to try before any edit. */
    Stream<Schedule> first();

    /** Returns those that are dear to find, to try when no edit helps. */
    Stream<Schedule> last();
  }

  // jqwik gives a property only the value, so this is the one way back from a run to its shrinker.
  private static final Map<Schedule, Hints> HINTS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Schedule schedule;
  private final List<Turn> turns;
  private final int firstEdit;

  Shrinking(Schedule schedule) {
    this(schedule, 0);
  }

  private Shrinking(Schedule schedule, int firstEdit) {
    this.schedule = schedule;
    this.turns = Turn.of(schedule);
    this.firstEdit = firstEdit;
  }

  /** Notes how a schedule that has failed might shrink. The hints must not refer to it. */
  public static void hint(Schedule schedule, Hints hints) {
    HINTS.put(schedule, hints);
  }

  @Override
  public Schedule value() {
    return schedule;
  }

  @Override
  public ShrinkingDistance distance() {
    long numbers = turns.stream().mapToLong(Turn::choice).sum();
    return ShrinkingDistance.of(schedule.choices().size(), turns.size(), numbers, schedule.start());
  }

  @Override
  public Stream<Shrinkable<Schedule>> shrink() {
    List<Supplier<Schedule>> edits = new ArrayList<>();
    takeOneTurn(edits);
    lowerTheStart(edits);
    cutTheEnd(edits);
    dropTurns(edits);
    shortenTurns(edits);
    joinTurns(edits);
    lowerChoices(edits);
    int first = firstEdit < edits.size() ? firstEdit : 0;
    Stream<Shrinking> edited =
        IntStream.range(0, edits.size())
            .map(i -> (first + i) % edits.size())
            .mapToObj(i -> new Shrinking(edits.get(i).get(), i));
    return Stream.concat(Stream.concat(hinted(Hints::first), edited), hinted(Hints::last));
  }

  private Stream<Shrinking> hinted(Function<Hints, Stream<Schedule>> which) {
    return Stream.ofNullable(HINTS.get(schedule))
        .flatMap(which)
        .map(Shrinking::new)
        .filter(hinted -> hinted.distance().compareTo(distance()) < 0);
  }

  private void cutTheEnd(List<Supplier<Schedule>> edits) {
    int steps = schedule.choices().size();
    for (int cut : halvings(steps)) {
      edits.add(() -> new Schedule(schedule.start(), schedule.choices().subList(0, steps - cut)));
    }
  }

  /** A process that is blocked passes its turn on, so one choice throughout often does as well. */
  private void takeOneTurn(List<Supplier<Schedule>> edits) {
    for (int choice = 0; choice < LOW_CHOICES && turns.size() > 1; choice++) {
      Turn whole = new Turn(choice, schedule.choices().size());
      edits.add(replacing(0, turns.size(), whole));
    }
  }

  private void dropTurns(List<Supplier<Schedule>> edits) {
    for (int count : halvings(turns.size() / 2)) {
      for (int from = 0; from + count <= turns.size(); from += count) {
        edits.add(replacing(from, from + count));
      }
    }
  }

  /** Also shortens two together, since one turn often undoes the other. */
  private void shortenTurns(List<Supplier<Schedule>> edits) {
    for (int i = 0; i < turns.size(); i++) {
      for (int cut : halvings(turns.get(i).steps() - 1)) {
        edits.add(replacing(i, i + 1, shorter(i, cut)));
      }
      if (i > 0) {
        for (int cut : halvings(Math.min(turns.get(i - 1).steps(), turns.get(i).steps()))) {
          edits.add(replacing(i - 1, i + 1, shorter(i - 1, cut), shorter(i, cut)));
        }
      }
    }
  }

  private void joinTurns(List<Supplier<Schedule>> edits) {
    for (int i = 1; i < turns.size(); i++) {
      int steps = turns.get(i - 1).steps() + turns.get(i).steps();
      edits.add(replacing(i - 1, i + 1, new Turn(turns.get(i - 1).choice(), steps)));
      edits.add(replacing(i - 1, i + 1, new Turn(turns.get(i).choice(), steps)));
    }
  }

  private void lowerTheStart(List<Supplier<Schedule>> edits) {
    for (int start : lower(schedule.start())) {
      edits.add(() -> new Schedule(start, schedule.choices()));
    }
  }

  private void lowerChoices(List<Supplier<Schedule>> edits) {
    for (int i = 0; i < turns.size(); i++) {
      for (int choice : lower(turns.get(i).choice())) {
        edits.add(replacing(i, i + 1, new Turn(choice, turns.get(i).steps())));
      }
    }
  }

  private Turn shorter(int turn, int cut) {
    return new Turn(turns.get(turn).choice(), turns.get(turn).steps() - cut);
  }

  private Supplier<Schedule> replacing(int from, int to, Turn... others) {
    return () -> {
      List<Turn> edited = new ArrayList<>(turns.subList(0, from));
      edited.addAll(List.of(others));
      edited.addAll(turns.subList(to, turns.size()));
      return Turn.schedule(schedule.start(), edited);
    };
  }

  /** The remainders keep a choice's process, when there are few processes. */
  private static int[] lower(int number) {
    return IntStream.concat(
            IntStream.range(0, LOW_CHOICES), IntStream.of(number % 12, number % 60, number / 2))
        .filter(lower -> lower < number)
        .distinct()
        .toArray();
  }

  private static int[] halvings(int most) {
    return IntStream.iterate(most, n -> n > 0, n -> n / 2).toArray();
  }
}
