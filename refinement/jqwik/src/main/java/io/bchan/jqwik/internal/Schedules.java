package io.bchan.jqwik.internal;

import io.bchan.jqwik.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntSupplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/**
 * Generates schedules.
 *
 * <p>A generator does not know the spec, so it cannot know how many steps fill a buffer or wrap a
 * counter. One schedule in four is therefore long, and each doubling of the length is half as
 * likely as the one before: every scale then gets about the same share of the work.
 */
public final class Schedules {
  /** How many initial states a schedule can choose from. */
  public static final int STARTS = 1000;

  private static final int CHOICES = 5040; // Divisible by each small number of processes.
  private static final int SHORT_TURN = 8;
  private static final int FEW_TURNS = 60;
  private static final int LONG = 256;
  // A state that records its history makes a run's memory grow with the square of its length.
  private static final int LONGEST = 8192;

  private Schedules() {}

  /** Returns schedules of up to this many short turns. */
  public static Arbitrary<Schedule> ofTurns(int maxTurns) {
    return drawing(random -> shortTurns(random, maxTurns));
  }

  static Arbitrary<Schedule> ofAnyLength() {
    return drawing(
        random -> random.nextInt(4) == 0 ? longTurns(random) : shortTurns(random, FEW_TURNS));
  }

  private static Arbitrary<Schedule> drawing(Function<Random, List<Turn>> turns) {
    return Arbitraries.fromGenerator(
        random -> new Shrinking(Turn.schedule(random.nextInt(STARTS), turns.apply(random))));
  }

  private static List<Turn> shortTurns(Random random, int maxTurns) {
    List<Turn> turns = new ArrayList<>();
    for (long left = random.nextLong(maxTurns + 1L); left > 0; left--) {
      turns.add(new Turn(random.nextInt(CHOICES), 1 + random.nextInt(SHORT_TURN)));
    }
    return turns;
  }

  /** Each schedule has its own grain: fine ones find races, and coarse ones fill buffers. */
  private static List<Turn> longTurns(Random random) {
    int scale = LONG;
    while (2 * scale < LONGEST && random.nextBoolean()) {
      scale *= 2;
    }
    int length = scale + random.nextInt(scale + 1);
    int longestTurn = (int) Math.pow(4.0 * length, random.nextDouble()) + 1;
    IntSupplier choices = random.nextBoolean() ? () -> random.nextInt(CHOICES) : few(random);
    List<Turn> turns = new ArrayList<>();
    for (int left = length; left > 0; ) {
      int steps = Math.min(left, 1 + random.nextInt(longestTurn));
      turns.add(new Turn(choices.getAsInt(), steps));
      left -= steps;
    }
    return turns;
  }

  /** Keeps to a few choices, so that a long run can miss an action that ends or resets it. */
  private static IntSupplier few(Random random) {
    int[] palette = random.ints(2 + random.nextInt(5), 0, CHOICES).toArray();
    return () -> palette[random.nextInt(palette.length)];
  }
}
