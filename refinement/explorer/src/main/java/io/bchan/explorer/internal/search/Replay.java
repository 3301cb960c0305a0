package io.bchan.explorer.internal.search;

import io.bchan.checker.internal.TraceStep;
import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.judge.Judge;
import io.bchan.explorer.internal.judge.Violation;
import io.bchan.explorer.internal.memory.Hashes;
import io.bchan.explorer.internal.memory.Pacer;
import io.bchan.explorer.internal.memory.Pacer.Choice;
import io.bchan.explorer.internal.memory.Pacer.Point;
import io.bchan.explorer.internal.memory.Race;
import io.bchan.explorer.internal.vm.Machine;
import io.bchan.explorer.internal.vm.State;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one schedule with no reduction of any kind, and then runs the threads on, fairly, to the
 * end. No fault is reported until it has happened here.
 */
public final class Replay implements Pacer {
  /** Threads that pass this many points, scheduled fairly and reading fresh values, never end. */
  private static final int PATIENCE = 1_000_000;

  /** Enough, if the search has already seen that the threads go round in a cycle. */
  private static final int PATIENCE_WITH_A_CYCLE = 30_000;

  /** How often threads that spin may be given more time: enough to double it past any deadline. */
  private static final int MOST_RESORTS = 40;

  private static final int CHUNK = 64;
  private static final int SHOWN_OF_SPIN = 240;

  public record Outcome(
      @Nullable Violation violation,
      List<TraceStep> trace,
      Schedule schedule,
      List<String> threads,
      int patience) {}

  private final Machine machine;
  private final Schedule schedule;
  private final Tracer tracer;
  private int allowance;
  private int choicesMade;
  private long digest;
  private boolean scheduled = true;

  /** Whether patience starts afresh with each call that a thread reports. */
  private boolean patientWithCalls;

  private Replay(Machine machine, Schedule schedule) {
    this.machine = machine;
    this.schedule = schedule;
    tracer = new Tracer(machine);
  }

  public static Outcome of(Machine machine, Schedule schedule) {
    return new Replay(machine, schedule).run(PATIENCE);
  }

  static Outcome ofCycle(Machine machine, Schedule schedule) {
    return new Replay(machine, schedule).run(PATIENCE_WITH_A_CYCLE);
  }

  /** Takes an outcome's steps on another machine, and waits as long as before for them to end. */
  static Outcome repeating(Machine machine, Outcome first) {
    return new Replay(machine, first.schedule.steps()).run(first.patience);
  }

  /** Runs a thread that makes each of its calls once, and soon gives up on one that spins. */
  static Outcome ofProbe(Machine machine) {
    Replay replay = new Replay(machine, new Schedule());
    replay.patientWithCalls = true;
    return replay.run(PATIENCE_WITH_A_CYCLE);
  }

  private Outcome run(int patience) {
    machine.memory.profile.setUnreduced(true);
    machine.memory.recorder = tracer;
    Violation violation;
    try {
      violation = finish(follow(), patience);
    } catch (Violation found) {
      violation = found;
    } catch (Race race) {
      violation = tracer.explain(race);
    } finally {
      machine.memory.profile.setUnreduced(false);
      machine.memory.recorder = null;
    }
    if (schedule.digest != null && schedule.digest != (int) digest) {
      throw misfit();
    }
    schedule.digest = (int) digest;
    schedule.fidelity = machine.fidelity;
    return new Outcome(
        violation,
        tracer.steps(),
        schedule,
        IntStream.range(0, machine.threadCount()).mapToObj(machine::nameOf).toList(),
        patience);
  }

  static Outcome confirming(Machine machine, Schedule schedule, RuntimeException fault) {
    Outcome outcome = of(machine, schedule);
    if (outcome.violation == null) {
      throw new Refusal(
          "a fault ("
              + fault.getMessage()
              + ") did not happen again on replay; make each mapping"
              + " and invariant depend on the fields alone");
    }
    return outcome;
  }

  private State follow() {
    State state = machine.initial();
    tracer.begin(state.judges());
    for (Schedule.Run run : schedule.runs) {
      if (run.points() == 0) {
        state = machine.lastResort(state);
        if (state == null) {
          throw misfit();
        }
      }
      for (int end = state.points + run.points(); state.points < end; ) {
        boolean exists = (state.candidates() >> run.thread() & 1) != 0;
        state = exists ? step(state, run.thread(), Math.min(CHUNK, end - state.points)) : null;
        if (state == null) {
          throw misfit();
        }
      }
    }
    if (choicesMade < schedule.choices.size()) {
      throw misfit();
    }
    scheduled = false;
    return state;
  }

  private static Refusal misfit() {
    return new Refusal(
        "the token does not fit; replay it on the same classes, with the same options");
  }

  private @Nullable Violation finish(State from, int patience) {
    Runnable rewind = tracer.checkpoint();
    SplittableRandom random = new SplittableRandom(0);
    int threads = machine.threadCount();
    State state = from;
    int blocked = 0;
    int resorts = 0;
    boolean timePasses = false;
    long reports = machine.reports();
    for (int since = from.points; state.candidates() != 0; reports = machine.reports()) {
      boolean spins = state.points - since > (resorts == 0 ? patience : PATIENCE_WITH_A_CYCLE);
      boolean over = blocked == state.candidates() || spins;
      // Threads that have gone on for so long, though time was passing, will go on for ever.
      boolean endless = spins && (timePasses || resorts == MOST_RESORTS);
      State resumed = over && !endless ? machine.lastResort(state) : null;
      if (resumed != null) {
        int before = state.candidates();
        state = resumed;
        blocked = 0;
        resorts += spins ? 1 : 0;
        timePasses = !spins && state.candidates() == before;
        since = spins ? state.points : since;
        continue;
      }
      if (over && state.judges().stream().anyMatch(Judge::excusesWaiting)) {
        return null;
      }
      if (blocked == state.candidates() && !endless) {
        return stuck(state, blocked);
      }
      if (over) {
        rewind.run();
        return showSpinning(from, state);
      }
      int thread = random.nextInt(threads);
      if (((state.candidates() & ~blocked) >> thread & 1) != 0) {
        State next = step(state, thread, 1 + random.nextInt(CHUNK));
        blocked = next == null ? blocked | 1 << thread : 0;
        state = next == null ? state : next;
        since = patientWithCalls && machine.reports() != reports ? state.points : since;
      }
    }
    return null;
  }

  /** Traces a few laps of each thread's spin, and names the threads as they stand in the end. */
  private Violation showSpinning(State from, State last) {
    State state = from;
    for (int rest = from.candidates(); rest != 0; rest &= rest - 1) {
      int thread = Integer.numberOfTrailingZeros(rest);
      for (int end = state.points + SHOWN_OF_SPIN;
          state.points < end && (state.candidates() >> thread & 1) != 0; ) {
        State next = step(state, thread, CHUNK);
        if (next == null) {
          break;
        }
        state = next;
      }
    }
    machine.memory.recorder = null;
    int blocked = 0;
    for (int rest = last.candidates(); rest != 0; rest &= rest - 1) {
      blocked |=
          step(last, Integer.numberOfTrailingZeros(rest), 1) == null
              ? Integer.lowestOneBit(rest)
              : 0;
    }
    return stuck(
        last, blocked == last.candidates() && machine.lastResort(last) != null ? 0 : blocked);
  }

  private Violation stuck(State state, int blocked) {
    List<String> parts = new ArrayList<>();
    int stuck = machine.foreground(state) == 0 ? state.candidates() : machine.foreground(state);
    for (int rest = stuck; rest != 0; rest &= rest - 1) {
      int thread = Integer.numberOfTrailingZeros(rest);
      boolean waits = (blocked >> thread & 1) != 0;
      Insn source = waits ? machine.source(state, thread) : tracer.lastSource(thread);
      parts.add(
          machine.nameOf(thread)
              + (waits ? " waits" : " spins")
              + " for ever"
              + (source == null ? "" : " at " + source.source()));
      tracer.stuck(thread, waits ? "waits for ever" : "spins for ever", source);
    }
    Fault fault = (stuck & ~blocked) == 0 ? Fault.DEADLOCK : Fault.ENDLESS_SPIN;
    Violation plain = new Violation(fault, String.join(", and ", parts));
    for (Judge judge : state.judges()) {
      Violation better = judge.explain(plain);
      if (better != null) {
        return better;
      }
    }
    return plain;
  }

  private @Nullable State step(State state, int thread, int points) {
    allowance = points;
    return machine.step(state, thread, this);
  }

  @Override
  public boolean allows(Point point, long address) {
    return allowance > 0;
  }

  @Override
  public void passed(Point point, long address) {
    allowance--;
    if (scheduled) {
      digest = Hashes.mix(digest + machine.memory.thread(), machine.place().stableHash());
    }
  }

  @Override
  public int choose(Choice choice, int options, IntUnaryOperator name) {
    if (!scheduled) {
      int any = (int) Math.floorMod(Hashes.mix(0, machine.memory.points()), (long) options);
      return choice == Choice.HOISTED ? options - 1 : choice == Choice.FREE ? any : 0;
    }
    Integer wanted = schedule.choices.get(machine.memory.points());
    for (int option = 1; wanted != null && option < options; option++) {
      if (name.applyAsInt(option) == wanted) {
        choicesMade++;
        return option;
      }
    }
    return 0;
  }
}
