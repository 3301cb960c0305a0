package io.bchan.explorer.internal.search;

import io.bchan.explorer.internal.judge.Violation;
import io.bchan.explorer.internal.memory.Race;
import io.bchan.explorer.internal.vm.State;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A transition of a search: a thread's step with these choices, or with none, its running out a
 * spin.
 */
final class Move {
  /** What the machine does when no thread gets any further. */
  static final Move LAST_RESORT = new Move(-1, null);

  private final int thread;
  private final int @Nullable [] choices;

  Move(int thread, int @Nullable [] choices) {
    this.thread = thread;
    this.choices = choices;
  }

  /** Makes the moves again, and writes them down in terms that do not depend on the profile. */
  static Schedule schedule(List<Move> moves, Stepper stepper, Spins spins) {
    Schedule schedule = new Schedule();
    stepper.schedule = schedule;
    try {
      State state = stepper.machine.initial();
      for (Move move : moves) {
        if (move == LAST_RESORT) {
          schedule.addLastResort();
          state = Objects.requireNonNull(stepper.machine.lastResort(state));
          continue;
        }
        state =
            move.choices == null
                ? Objects.requireNonNull(spins.runOut(state, move.thread)).state()
                : Objects.requireNonNull(stepper.step(state, move.thread, move.choices));
      }
      return schedule;
    } catch (Violation | Race expected) {
      return schedule;
    } finally {
      stepper.schedule = null;
    }
  }
}
