package io.bchan.explorer.internal.search;

import io.bchan.explorer.internal.memory.Hashes;
import io.bchan.explorer.internal.memory.Pacer;
import io.bchan.explorer.internal.memory.Pacer.Choice;
import io.bchan.explorer.internal.memory.Pacer.Point;
import io.bchan.explorer.internal.vm.Machine;
import io.bchan.explorer.internal.vm.State;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Takes the steps of a search. This is the partial-order reduction, after Lipton: a step is any
 * number of accesses that lose nothing by happening later, then one whose order matters, then any
 * number that lose nothing by happening sooner.
 */
final class Stepper implements Pacer {
  /**
   * A step that has been taken.
   *
   * @param next null if the thread is blocked
   * @param following the choices of the next way to take it, or null if this was the last
   */
  @SuppressWarnings("ArrayRecordComponent") // Steps are never compared.
  record Step(
      @Nullable State next,
      boolean gaveWay,
      int deviations,
      boolean fair,
      int @Nullable [] following) {}

  static final int[] ORDINARY = {};

  private static final int MAX_LAPS = 2048;
  private static final int MAX_VISIBLE = 32;

  final Machine machine;

  /** Whether each visible access is a step of its own, which is slower but reads better. */
  boolean fine;

  /** Where to write down what is done, if anywhere. */
  @Nullable Schedule schedule;

  /** How many choices of the last step were not the ordinary one. */
  private int deviations;

  /** Whether the last step could be taken for ever without offending the memory model or luck. */
  boolean fair;

  private boolean gaveWay;

  /** A hash of the locations that the last step touched, in order. */
  long digest;

  private final long[] reads = new long[MAX_VISIBLE];
  private int visible;
  private int laps;
  private boolean committed;
  private int thread;
  private int[] forced = ORDINARY;
  private @Nullable IntUnaryOperator staleness;
  private int[] taken = new int[16];
  private int[] options = new int[16];
  private int choices;

  Stepper(Machine machine) {
    this.machine = machine;
  }

  /**
   * Takes a step with these choices, and then ordinary ones. Returns null if the thread is blocked.
   */
  @Nullable State step(State from, int runner, int[] chosen) {
    return step(from, runner, chosen, null);
  }

  /** The same, and returns all that a search wants to know of it. */
  Step take(State from, int runner, int[] chosen) {
    State next = step(from, runner, chosen);
    return new Step(next, gaveWay, deviations, fair, nextChoices());
  }

  /** Takes a step in which {@code picker} picks among so many values to read. */
  @Nullable State step(State from, int runner, IntUnaryOperator picker) {
    return step(from, runner, ORDINARY, picker);
  }

  private @Nullable State step(
      State from, int runner, int[] chosen, @Nullable IntUnaryOperator picker) {
    thread = runner;
    forced = chosen;
    staleness = picker;
    visible = 0;
    laps = 0;
    committed = false;
    choices = 0;
    deviations = 0;
    fair = true;
    gaveWay = false;
    digest = 0;
    return machine.step(from, runner, this);
  }

  /** Returns the choices of the last step. */
  int[] taken() {
    int length = choices;
    while (length > 0 && taken[length - 1] == 0) {
      length--;
    }
    return length == 0 ? ORDINARY : Arrays.copyOf(taken, length);
  }

  /** Returns the choices that come after those of the last step, or null if it was the last way. */
  int @Nullable [] nextChoices() {
    for (int i = choices - 1; i >= 0; i--) {
      if (taken[i] + 1 < options[i]) {
        int[] next = Arrays.copyOf(taken, i + 1);
        next[i]++;
        return next;
      }
    }
    return null;
  }

  @Override
  public boolean allows(Point point, long address) {
    if (point == Point.LOCAL || point == Point.LOOP) {
      return point == Point.LOCAL || laps < MAX_LAPS;
    }
    if (visible == 0) {
      return true;
    }
    if (fine || visible == MAX_VISIBLE || point == Point.TURN) {
      return false;
    }
    return point == Point.SOONER || (!committed && (point == Point.ORDERED || !hasRead(address)));
  }

  private boolean hasRead(long address) {
    for (int i = 0; i < visible; i++) {
      if (reads[i] == address) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void passed(Point point, long address) {
    if (schedule != null) {
      schedule.addPoint(thread);
    }
    if (point == Point.LOOP) {
      laps++;
      return;
    }
    digest = Hashes.mix(digest, address);
    if (point != Point.LOCAL && point != Point.TURN) {
      reads[visible++] = address;
      committed |= point != Point.LATER;
    }
  }

  @Override
  public int choose(Choice choice, int count, IntUnaryOperator name) {
    int option = choices < forced.length ? forced[choices] : 0;
    if (staleness != null && (choice == Choice.STALE || choice == Choice.HOISTED)) {
      option = staleness.applyAsInt(count);
    }
    if (choices == taken.length) {
      taken = Arrays.copyOf(taken, 2 * choices);
      options = Arrays.copyOf(options, 2 * choices);
    }
    taken[choices] = option;
    options[choices++] = count;
    if (choice != Choice.FREE) {
      deviations += option == 0 ? 0 : 1;
      fair &= option == (choice == Choice.HOISTED ? count - 1 : 0);
    }
    if (schedule != null && option != 0 && choice != Choice.RETRY) {
      schedule.choices.put(machine.memory.points(), name.applyAsInt(option));
    }
    return option;
  }

  @Override
  public void givesWay() {
    gaveWay = true;
  }
}
