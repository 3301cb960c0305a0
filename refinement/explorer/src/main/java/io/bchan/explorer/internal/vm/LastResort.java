package io.bchan.explorer.internal.vm;

import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.judge.Violation;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Pacer;
import io.bchan.explorer.internal.memory.Pacer.Choice;
import io.bchan.explorer.internal.memory.Pacer.Point;
import io.bchan.explorer.internal.memory.Race;
import io.bchan.explorer.internal.memory.Recorder;
import io.bchan.explorer.internal.memory.Simplification;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What happens only when no thread can get any further by itself. If timeouts come last, time
 * passes until the next one. Otherwise, if only started threads are left, the ending runs; and
 * after that the program ends, provided that those threads are daemons or idle.
 */
final class LastResort {
  /** Enough for a thread to come round to its wait, or to its next look at the clock. */
  private static final int MOST_POINTS = 4096;

  /** Runs a thread for some points. It may begin with a spurious wake-up. */
  private static final class Probe implements Pacer {
    int allowance;
    boolean wakes;

    @Override
    public boolean allows(Point point, long address) {
      return allowance > 0;
    }

    @Override
    public void passed(Point point, long address) {
      allowance--;
    }

    @Override
    public int choose(Choice choice, int options, IntUnaryOperator name) {
      boolean now = wakes && choice == Choice.SPURIOUS;
      wakes = false;
      return now ? 1 : 0;
    }
  }

  private final Machine machine;
  private final ThreadTable threads;
  private final Memory memory;

  LastResort(Machine machine) {
    this.machine = machine;
    threads = machine.threads;
    memory = machine.memory;
  }

  /** Returns the state that follows, or null if the threads are stuck for good. */
  @Nullable State after(State stuck) {
    State later = machine.clock.timeoutsLast ? afterTimeHasPassed(stuck) : null;
    machine.load(stuck);
    if (later != null || !threads.isWindingDown()) {
      return later;
    } else if (machine.isEndingDue()) {
      machine.beginEnding();
    } else if (blocking(stuck) == 0) {
      if (Arrays.stream(stuck.threads)
          .anyMatch(stack -> stack.places.length > 0 && !ThreadTable.awaitsWork(stack))) {
        memory.profile.simplify(Simplification.LEFT_WAITING);
      }
      threads.running = 0;
    } else {
      return null;
    }
    return machine.save(stuck.points);
  }

  /** Returns the threads that keep a program from ending. */
  int blocking(State state) {
    machine.load(state);
    int result = 0;
    for (int t = 0; t < threads.count; t++) {
      Insn[] places = state.threads[t].places;
      if (ThreadTable.isSet(state.running, t)
          && !threads.isInTheBackground(t, places, places.length)) {
        result |= 1 << t;
      }
    }
    return result;
  }

  private @Nullable State afterTimeHasPassed(State stuck) {
    Clock.@Nullable Timeout[] timeouts = new Clock.Timeout[threads.count];
    long passing = Long.MAX_VALUE;
    for (int t = 0; t < threads.count; t++) {
      if (ThreadTable.isSet(stuck.running, t)) {
        long readings = machine.clock.readings;
        machine.clock.heldBack = null;
        if (probe(stuck, t, MOST_POINTS, false) != null && memory.isBlocked()) {
          return null; // It has yet to come to its next wait.
        }
        Clock.Timeout timeout = memory.isBlocked() ? machine.clock.heldBack : null;
        timeouts[t] = timeout;
        if (timeout != null) {
          passing = Math.min(passing, timeout.nanosLeft());
        } else if (machine.clock.readings != readings && stuck.threads[t].time.mayJump()) {
          passing = Math.min(passing, stuck.threads[t].time.stride());
        }
      }
    }
    if (passing == Long.MAX_VALUE) {
      return null;
    }
    for (int t = 0; t < threads.count; t++) {
      Clock.Timeout timeout = timeouts[t];
      if (timeout != null
          && timeout.nanosLeft() == passing
          && timeout.expectsWakeUp()
          && !ThreadTable.awaitsWork(stuck.threads[t])) {
        try {
          checkWakeUp(stuck, t, passing);
        } finally {
          machine.clock.beforeTimeout = null;
        }
      }
    }
    // While nobody has read a clock they all stand still, or a loop of sleeps would never repeat.
    machine.load(stuck);
    boolean watched =
        Arrays.stream(stuck.threads)
            .anyMatch(each -> machine.clock.caughtUp(each.time).hasBeenRead());
    for (int t = 0; t < threads.count; t++) {
      Snapshot stack = stuck.threads[t];
      if (stack.places.length > 0) {
        Time time = machine.clock.caughtUp(stack.time);
        threads.setStack(
            t, stack.at(time.passed(watched ? passing : 0, timeouts[t] == null ? 0 : passing)));
      }
    }
    return machine.save(stuck.points);
  }

  /**
   * Throws if the thread has lost a wake-up. It has if, woken for no reason, it would read what
   * another thread has written, and then go on past its wait.
   */
  private void checkWakeUp(State stuck, int thread, long nanosLeft) {
    Insn source = machine.source(stuck, thread);
    int depth = Arrays.asList(stuck.threads[thread].places).lastIndexOf(source) + 1;
    boolean sawAnother = false;
    State state = stuck;
    Snapshot stack = stuck.threads[thread];
    boolean inACondition =
        Arrays.stream(stack.places).anyMatch(at -> Clock.isTimedAwait(at.method));
    if (inACondition) { // That would only park again, so it times out, and is then told otherwise.
      state = stuck.with(thread, stack.at(stack.time.passed(nanosLeft, nanosLeft)));
      machine.clock.beforeTimeout = stack.time;
    }
    for (int points = 0; points < MOST_POINTS; points++) {
      State next = probe(state, thread, 1, points == 0 && !inACondition);
      sawAnother |= memory.hasReadAnothersWrite() && machine.clock.beforeTimeout == null;
      boolean left = next != null && next.threads[thread].places.length < Math.max(depth, 1);
      if (next == null || left) {
        if (sawAnother
            && (left || (memory.isBlocked() && machine.source(state, thread) != source))) {
          throw lostWakeUp(stuck, thread, source);
        }
        return;
      }
      state = next;
    }
  }

  private Violation lostWakeUp(State stuck, int thread, @Nullable Insn source) {
    probe(stuck, thread, 0, false); // So that the trace has the thread and its place.
    memory.record("only its timeout ends the wait", null);
    return new Violation(
        Fault.DEADLOCK,
        machine.nameOf(thread)
            + " waits for its timeout"
            + (source == null ? "" : " at " + source.source())
            + ", though what it waits for has happened");
  }

  /** Leaves no mark in a trace. Returns null if the thread is blocked, or goes wrong. */
  private @Nullable State probe(State state, int thread, int points, boolean wakes) {
    Probe probe = new Probe();
    probe.allowance = points;
    probe.wakes = wakes;
    Recorder recorder = memory.recorder;
    memory.recorder = null;
    try {
      return machine.step(state, thread, probe);
    } catch (Violation | Race e) {
      return null; // The search meets the fault itself, by a spurious wake-up.
    } finally {
      memory.recorder = recorder;
    }
  }
}
