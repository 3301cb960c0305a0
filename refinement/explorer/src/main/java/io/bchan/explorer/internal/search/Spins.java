package io.bchan.explorer.internal.search;

import io.bchan.explorer.internal.judge.Violation;
import io.bchan.explorer.internal.memory.Hashes;
import io.bchan.explorer.internal.memory.Race;
import io.bchan.explorer.internal.memory.Simplification;
import io.bchan.explorer.internal.vm.Snapshot;
import io.bchan.explorer.internal.vm.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Deals with spin loops that count their laps, as back-off loops do.
 *
 * <p>A loop that changes nothing is a cycle of states, and needs no help. One that counts would
 * make a new state on every lap. So when a thread, left alone, goes round several times touching
 * the same locations and changing only numbers of its own, those numbers are left out of
 * fingerprints. The loop is then a cycle again, and one more transition is added to it: to <i>run
 * out</i> the count, alone, up to the first lap that does something else. If the loop is inside
 * another, it ends again and again in states that look alike; so after a few ends, the whole nest
 * is run out.
 *
 * <p>Every path of the search is still a real execution. What is given up is the difference between
 * being interrupted on lap 5 and on lap 6.
 */
final class Spins {
  /** A loop that goes on unchanged for this many laps is taken to go on for ever. */
  static final int MAX_LAPS = 70_000;

  private static final int MAX_LAPS_OF_NEST = 4096;
  private static final int MAX_POINTS = 4_000_000;
  private static final int MAX_WORK = 100_000_000;
  private static final int LAPS_OF_ENDLESS = 300;
  private static final int LAPS_TO_LEARN = 5;
  private static final int LAPS_TO_AN_OUTER_LOOP = 130;
  private static final int MAX_STEPS_IN_LAP = 48;

  /** The end of a spin, and whether spinning that long needed no stale read. */
  record End(State state, boolean fair) {}

  private record Lap(List<State> states, long digest, long values, boolean fair) {
    State end() {
      return states.get(states.size() - 1);
    }
  }

  private final Stepper stepper;
  private final Map<Long, Snapshot> ends = new HashMap<>();
  private final Set<Long> neverEnd = new HashSet<>();
  private final Set<Long> endless = new HashSet<>();
  private final Set<Long> tried = new HashSet<>();

  Spins(Stepper stepper) {
    this.stepper = stepper;
  }

  /** The ends of spins are kept, since they do not depend on the profile. */
  void beginPass() {
    neverEnd.clear();
    tried.clear();
  }

  /** Learns the counters of the loop that a thread is in, if it is in one. */
  void learn(State state, int thread) {
    if (stepper.machine.memory.profile.isExact() || !tried.add(state.unsharedHash(thread))) {
      return;
    }
    List<Lap> laps = new ArrayList<>();
    for (State at = state; laps.size() < LAPS_TO_LEARN; ) {
      Lap lap = idleLap(at, thread);
      if (lap == null || (!laps.isEmpty() && lap.digest != laps.get(0).digest)) {
        return;
      }
      laps.add(lap);
      at = lap.end();
    }
    int version = stepper.machine.memory.profile.version();
    for (int i = 1; i < laps.size(); i++) {
      compare(laps.get(i - 1).states, laps.get(i).states, thread);
    }
    learnOuterLoop(laps.get(laps.size() - 1), thread);
    if (stepper.machine.memory.profile.version() != version) {
      stepper.machine.memory.profile.simplify(Simplification.LAPS);
    }
  }

  /** A loop around this one may count by the clock, which moves only once in many laps. */
  private void learnOuterLoop(Lap inner, int thread) {
    Lap lap = inner;
    for (int laps = 0; lap != null && laps < LAPS_TO_AN_OUTER_LOOP; laps++) {
      lap = idleLap(lap.end(), thread);
      if (lap != null
          && lap.digest == inner.digest
          && !lap.end().thread(thread).hasTimeOf(inner.end().thread(thread))) {
        compare(inner.states, lap.states, thread);
        return;
      }
    }
  }

  private void compare(List<State> lap, List<State> next, int thread) {
    for (int i = 0; i < Math.min(lap.size(), next.size()); i++) {
      Snapshot before = lap.get(i).thread(thread);
      Snapshot after = next.get(i).thread(thread);
      if (before.shape == after.shape) {
        if (before.learnCounters(after)) {
          stepper.machine.memory.profile.learn();
        }
        stepper.machine.pruner.learnCounters(lap.get(i).memory, next.get(i).memory);
      }
    }
  }

  /** Runs out a thread's count. Returns null if it is not spinning, or never stops. */
  @Nullable End runOut(State state, int thread) {
    Schedule schedule = stepper.schedule;
    stepper.schedule = null;
    Lap first = idleLap(state, thread);
    End end = first == null ? null : runOut(state, thread, first, schedule == null);
    stepper.schedule = schedule;
    for (State at = state; schedule != null && end != null && at.points < end.state.points; ) {
      at = Objects.requireNonNull(idleLap(at, thread)).end();
    }
    return end;
  }

  private @Nullable End runOut(State state, int thread, Lap first, boolean remembered) {
    long key =
        Hashes.mix(
            Hashes.mix(state.privateHash(thread), first.digest + first.values),
            first.end().privateHash(thread));
    Snapshot known = remembered ? ends.get(key) : null;
    if (known != null || (remembered && neverEnd.contains(key))) {
      return known == null ? null : new End(state.with(thread, known.inNextPhase()), first.fair);
    }
    long shape = state.thread(thread).shape;
    int limit = remembered && endless.contains(shape) ? LAPS_OF_ENDLESS : MAX_LAPS;
    long maxWork = stepper.machine.work() + MAX_WORK;
    State at = first.end();
    for (int laps = 0;
        laps < limit && at.points - state.points < MAX_POINTS && stepper.machine.work() < maxWork;
        laps++) {
      long clockReads = stepper.machine.clockReadings();
      Lap lap = idleLap(at, thread);
      if (lap == null || lap.digest != first.digest) {
        State last = state.thread(thread).isInLastPhase() ? lastOfNest(at, thread) : at;
        Snapshot end = last.thread(thread);
        if (last.ownsTheSame(state)) {
          ends.put(key, end);
        }
        return new End(last.with(thread, end.inNextPhase()), first.fair);
      }
      if (clockReads == stepper.machine.clockReadings()
          && lap.end().thread(thread).timeless == at.thread(thread).timeless
          && lap.end().ownsTheSame(at)) {
        neverEnd.add(key);
        return null;
      }
      at = lap.end();
    }
    endless.add(shape);
    neverEnd.add(key);
    return null;
  }

  /** Goes on through laps of any kind, to the last; or stays, if there seems to be no last. */
  private State lastOfNest(State from, int thread) {
    State at = from;
    for (int laps = 0; laps < MAX_LAPS_OF_NEST; laps++) {
      Lap lap = idleLap(at, thread);
      if (lap == null) {
        return at;
      }
      at = lap.end();
    }
    return from;
  }

  /**
   * Runs a thread, reading the oldest values that it may, until it is back where it was with
   * nothing shared changed. Returns null if that does not happen.
   */
  private @Nullable Lap idleLap(State from, int thread) {
    List<State> states = new ArrayList<>(4);
    long digest = 0;
    long values = 0;
    boolean fair = true;
    State at = from;
    while (states.size() < MAX_STEPS_IN_LAP && (at.candidates() >> thread & 1) != 0) {
      try {
        at = stepper.step(at, thread, options -> options - 1);
      } catch (Violation | Race e) {
        // The search meets the fault itself, from the start of this lap.
        return null;
      }
      if (at == null) {
        return null;
      }
      states.add(at);
      digest = Hashes.mix(digest, stepper.digest);
      values = Hashes.mix(values, stepper.machine.memory.valuesRead());
      fair &= stepper.fair;
      if (at.thread(thread).shape == from.thread(thread).shape && at.shared == from.shared) {
        return new Lap(states, digest, values, fair);
      }
    }
    return null;
  }
}
