package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Fidelity;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.guest.Vm;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Pacer;
import io.bchan.explorer.internal.memory.Simplification;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a thread's clock shows, and whether its timeout may end a wait.
 *
 * <p>At first each thread has a clock of its own, because readings then commute and the search is
 * smaller. But one such clock can lag another, which no JVM's does. So a fault in which a clock was
 * read must happen again with every clock caught up to the latest time before it is used.
 */
final class Clock {
  /** Once the scenario's own threads have ended, a periodic task must not run for ever. */
  private static final int LATE_TIMEOUTS = 3;

  /** A shorter park of the user's is taken for a pause between polls, which nobody need end. */
  private static final long SHORTEST_GUARDED_PARK = 100_000_000;

  /**
   * A timeout that has been held back, because timeouts come last.
   *
   * @param expectsWakeUp whether another thread should end the wait, once there is no need for it
   */
  record Timeout(long nanosLeft, boolean expectsWakeUp) {}

  private final Machine machine;
  private final Memory memory;
  final boolean timeoutsLast;

  /** How often any thread has read its clock. */
  long readings;

  /** The last that a thread came to. */
  @Nullable Timeout heldBack;

  /** While a timeout of the JDK's condition stands for a spurious wake-up, the time before it. */
  @Nullable Time beforeTimeout;

  /** An array of one element, the latest time of any thread; null unless they share one clock. */
  private final @Nullable Obj latest;

  /** Whether a clock has been read in an execution that was traced. */
  boolean wasTraced;

  Clock(Machine machine, boolean timeoutsLast) {
    this.machine = machine;
    this.timeoutsLast = timeoutsLast;
    memory = machine.memory;
    latest =
        machine.fidelity.has(Fidelity.Need.ONE_CLOCK)
            ? memory.store.heap.permanent(machine.classes.get("[J"), 1)
            : null;
  }

  long read(Frames frames) {
    Klass initialising = machine.initialisers.innermost();
    if (initialising != null && initialising.system) { // It only wants a seed.
      machine.assumptions.seeds(initialising);
      return frames.time.now();
    }
    memory.isolation.broken();
    Time time = caughtUp(frames.time);
    boolean jumps = passesReading(latest == null ? time.mayJump() : time.mayJumpAgain());
    if (!memory.isStopped()) {
      Simplification usual = latest == null ? Simplification.CLOCK : Simplification.ONE_CLOCK;
      memory.profile.simplify(timeoutsLast ? Simplification.TIMEOUTS_LAST : usual);
      if (jumps) {
        memory.record("a long time passes", null);
      }
      readings++;
      frames.time = jumps ? time.jumped() : timeoutsLast ? time.readSlowly() : time.read();
      wasTraced |= memory.recorder != null;
      publish(frames.time);
    }
    return frames.time.now();
  }

  /**
   * Every reading is one point, so that a schedule means the same with one clock as with many. With
   * nothing to choose, it is of the kind that does not tell one lap of a spin from another.
   */
  private boolean passesReading(boolean mayJump) {
    if (!mayJump) {
      memory.pass(latest == null ? Pacer.Point.LOOP : Pacer.Point.ORDERED, 0);
    }
    return mayJump && runsLate();
  }

  /** Passes a point, and returns whether, as a deviation, far more time has passed than usual. */
  boolean runsLate() {
    Pacer.Point point = latest == null ? Pacer.Point.LOCAL : Pacer.Point.ORDERED;
    if (timeoutsLast) {
      memory.pass(point, 0);
      return false;
    }
    return memory.rarely(point);
  }

  Time caughtUp(Time own) {
    long shared = latest == null || memory.isDirect() ? 0 : memory.latest(latest, Klass.HEADER);
    return shared == 0 ? own : own.notBefore(shared);
  }

  private void publish(Time time) {
    if (latest != null && !memory.isDirect() && time.hasBeenRead()) {
      memory.overwrite(latest, Klass.HEADER, time.now());
    }
  }

  /** Returns whether a wait with this timeout may now end by it. */
  boolean mayExpire(Frames frames, long nanos, boolean expectsWakeUp) {
    if (nanos >= Vm.FOR_EVER || nanos <= 0 || memory.isDirect()) {
      return nanos < Vm.FOR_EVER;
    } else if (frames.time.lateTimeouts() == LATE_TIMEOUTS && isLate(frames)) {
      memory.profile.simplify(Simplification.LATE_TIMEOUTS);
      return false;
    } else if (timeoutsLast && frames.time.slept() < nanos) {
      memory.profile.simplify(Simplification.TIMEOUTS_LAST);
      heldBack = new Timeout(nanos - frames.time.slept(), expectsWakeUp);
      return false;
    }
    return true;
  }

  /** Returns whether a park of this length is one that another thread should end. */
  static boolean isGuarded(Frames frames, long nanos) {
    return nanos >= SHORTEST_GUARDED_PARK
        || frames
            .visible()
            .filter(at -> !at.method.key().matches("(LockSupport|Unsafe)\\..*"))
            .limit(1)
            .anyMatch(at -> at.method.owner.isTheJdks());
  }

  static boolean isTimedAwait(Method method) {
    return method.resultSlots > 0 && method.key().contains("Synchronizer$ConditionObject.await");
  }

  /** Returns the result of a method, which for that condition's wait is that some time is left. */
  long resultOf(Method method, long result, Frames frames) {
    if (beforeTimeout == null || !isTimedAwait(method)) {
      return result;
    }
    frames.time = beforeTimeout;
    beforeTimeout = null;
    return 1;
  }

  /** Ends a wait: by its timeout of so many nanoseconds, or with 0 in any other way. */
  void waited(Frames frames, long nanos) {
    boolean passes = !timeoutsLast || memory.isDirect(); // Otherwise it has passed already.
    Time time = caughtUp(frames.time).waited(passes ? nanos : 0);
    publish(time);
    frames.time = nanos > 0 && !memory.isDirect() && isLate(frames) ? time.later() : time;
  }

  private boolean isLate(Frames frames) {
    return machine.threads.isWindingDown()
        && machine.threads.isInTheBackground(memory.thread(), frames.places, frames.depth);
  }
}
