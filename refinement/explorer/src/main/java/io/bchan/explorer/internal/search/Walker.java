package io.bchan.explorer.internal.search;

import io.bchan.explorer.internal.judge.Violation;
import io.bchan.explorer.internal.memory.Race;
import io.bchan.explorer.internal.vm.Machine;
import io.bchan.explorer.internal.vm.State;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows single executions, each steered by a sequence of numbers. At every step 0 lets the same
 * thread go on in the ordinary way; the low bits of any other number pick a thread, and the rest
 * pick among its choices.
 */
final class Walker {
  private static final int THREAD_BITS = 4;
  private static final int IDLE_STEPS = 300;
  private static final int WARM_UP_STEPS = 400;
  private static final long WARM_UP_WORK = 12_000_000;
  private static final int MAX_STEPS = 100_000;
  private static final long WORK_OF_A_WALK = 100_000_000;

  private final Stepper stepper;
  private final Machine machine;
  private final Spins spins;
  private final List<Move> moves = new ArrayList<>();
  private int thread;

  /** The number of states passed through. */
  long states;

  Walker(Stepper stepper, Spins spins) {
    this.stepper = stepper;
    this.spins = spins;
    machine = stepper.machine;
  }

  /** Returns random steering. Each seed has its own liking for preemptions and stale reads. */
  static PrimitiveIterator.OfInt random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int calm = 1 << random.nextInt(4);
    return IntStream.generate(
            () -> {
              int who = random.nextInt(calm + 1) == 0 ? random.nextInt(1 << THREAD_BITS) : 0;
              return (random.nextInt(4) == 0 ? random.nextInt(8) : 0) << THREAD_BITS | who;
            })
        .iterator();
  }

  /** Fills the profile, so that few passes of a search that may do so much work are in vain. */
  void warmUp(long work) {
    long maxWork = machine.work() + Math.min(work / 5, WARM_UP_WORK);
    int quiet = 0;
    for (int seed = 0;
        quiet < (work < WARM_UP_WORK ? 1 : 12) + seed / 2 && machine.work() < maxWork;
        seed++) {
      int version = machine.memory.profile.version();
      try {
        follow(random(seed), WARM_UP_STEPS);
      } catch (Violation | Race fault) {
        // The search will find a simpler case.
        moves.clear();
      }
      quiet = version == machine.memory.profile.version() ? quiet + 1 : 0;
    }
    states = 0;
  }

  /**
   * Follows one execution, again if need be until the profile holds for it, and returns its fault.
   */
  Replay.@Nullable Outcome walk(Supplier<PrimitiveIterator.OfInt> steering) {
    while (true) {
      int version = machine.memory.profile.version();
      RuntimeException fault = null;
      boolean ended = false;
      try {
        ended = follow(steering.get(), MAX_STEPS);
      } catch (Violation | Race e) {
        fault = e;
      }
      if (version == machine.memory.profile.version()) {
        if (ended) {
          return null;
        }
        Schedule schedule = Move.schedule(moves, stepper, spins);
        Replay.Outcome outcome =
            fault == null
                ? Replay.of(machine, schedule)
                : Replay.confirming(machine, schedule, fault);
        return outcome.violation() == null ? null : outcome;
      }
    }
  }

  /**
   * Returns whether the execution ended. If not, the moves stop where it last did something new.
   */
  private boolean follow(PrimitiveIterator.OfInt steering, int maxSteps) {
    moves.clear();
    thread = 0;
    State state = machine.initial();
    Set<Long> seen = new HashSet<>();
    Set<Long> places = new HashSet<>();
    int useful = 0;
    boolean spinning = false;
    long maxWork = machine.work() + WORK_OF_A_WALK;
    while (state != null && state.candidates() != 0) {
      if (moves.size() - useful > IDLE_STEPS
          || moves.size() > maxSteps
          || machine.work() > maxWork) {
        break;
      }
      int number = steering.hasNext() ? steering.nextInt() & Integer.MAX_VALUE : 0;
      if (spinning && number % 2 == 0) {
        state = runOut(state);
      }
      thread += number % (1 << THREAD_BITS) + (spinning ? 1 : 0);
      state = advance(state, number >> THREAD_BITS);
      states++;
      if (state != null) {
        spinning = !places.add(state.shared ^ state.thread(thread).shape + thread);
        if (spinning && !seen.contains(state.fingerprint)) {
          spins.learn(state, thread);
        }
        useful = seen.add(state.fingerprint) ? moves.size() : useful;
      }
    }
    if (state != null) {
      moves.subList(useful, moves.size()).clear();
    }
    return state != null && state.candidates() == 0;
  }

  private State runOut(State state) {
    Spins.End end = state.hasCounters() ? spins.runOut(state, thread) : null;
    if (end == null) {
      return state;
    }
    moves.add(new Move(thread, null));
    return end.state();
  }

  /** Takes a step of the first thread, from the present one on, that can take one. */
  private @Nullable State advance(State state, int way) {
    int count = machine.threadCount();
    for (int i = 0; i < count; i++, thread++) {
      thread %= count;
      if ((state.candidates() >> thread & 1) == 0) {
        continue;
      }
      int[] choices = Stepper.ORDINARY;
      State next = attempt(state, choices);
      for (int skipped = 0; skipped < way && (choices = stepper.nextChoices()) != null; skipped++) {
        moves.remove(moves.size() - 1);
        next = attempt(state, choices);
      }
      if (next != null) {
        return next;
      }
      moves.remove(moves.size() - 1);
    }
    moves.add(Move.LAST_RESORT);
    State resumed = machine.lastResort(state);
    if (resumed == null) {
      moves.remove(moves.size() - 1);
    }
    thread = 0;
    return resumed;
  }

  private @Nullable State attempt(State state, int[] choices) {
    moves.add(new Move(thread, choices));
    return stepper.step(state, thread, choices);
  }
}
