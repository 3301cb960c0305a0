package io.bchan.explorer.internal.search;

import io.bchan.explorer.internal.code.Fidelity;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.code.Restart;
import io.bchan.explorer.internal.judge.Violation;
import io.bchan.explorer.internal.vm.Machine;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Explores a program on one machine after another, until one proves faithful enough. */
public final class Attempts {
  private final Function<Fidelity, Machine> machines;
  private final IntConsumer progress;
  private Fidelity fidelity = Fidelity.USUAL;

  public Attempts(Function<Fidelity, Machine> machines, IntConsumer progress) {
    this.machines = machines;
    this.progress = progress;
  }

  /** Searches, within {@code maxStates} or, if that is 0, within the usual limits. */
  public Exploration search(Plan plan, int maxStates) {
    if (plan.bound() < 0) {
      return attempt(exploration -> exploration.walk(plan));
    }
    Exploration best = systematic(plan, maxStates);
    if (plan.effort() != Plan.Effort.BRIEF && best.wantsOnlyOneProcessor()) {
      best = withOneProcessorToo(best, plan, maxStates);
    }
    if (plan.walks() > 0 && best.found == null && best.coverage != Extent.EXHAUSTIVE) {
      best.add(attempt(exploration -> exploration.walk(plan)));
    }
    return best;
  }

  private Exploration systematic(Plan plan, int maxStates) {
    Exploration first = attempt(exploration -> exploration.run(plan, maxStates));
    if (plan.bound() == Plan.ALL && plan.effort() != Plan.Effort.BRIEF && first.couldBeExact()) {
      Exploration exact = attempt(Exploration::runExactly);
      return exact.found != null || exact.ended ? exact : first;
    }
    return first;
  }

  private Exploration withOneProcessorToo(Exploration onMany, Plan plan, int maxStates) {
    Attempts onOne = new Attempts(machines, progress);
    onOne.fidelity = fidelity.and(Fidelity.of(Fidelity.Need.ONE_PROCESSOR));
    try {
      return onMany.and(onOne.systematic(plan, maxStates));
    } catch (Refusal refusal) {
      onMany.account.add("On one processor it cannot be run: " + refusal.getMessage() + ".");
      return onMany;
    }
  }

  public Exploration steer(List<Integer> numbers) {
    return attempt(exploration -> exploration.steer(numbers));
  }

  public Exploration replay(Schedule schedule) {
    fidelity = schedule.fidelity;
    return attempt(exploration -> exploration.replay(schedule));
  }

  /** Runs a survey's lone thread, to see what its calls give. */
  public Exploration probe() {
    return attempt(Exploration::probe);
  }

  /** Returns an ordinary execution. */
  public Replay.Outcome sample() {
    return Objects.requireNonNull(attempt(each -> each.replay(new Schedule())).replayed);
  }

  private boolean recursWithOneClock(Replay.Outcome found) {
    try {
      Machine machine = machines.apply(fidelity.and(Fidelity.of(Fidelity.Need.ONE_CLOCK)));
      machine.setUp();
      Violation again = Replay.repeating(machine, found).violation();
      return again != null && again.fault == Objects.requireNonNull(found.violation()).fault;
    } catch (Refusal | Restart e) {
      return false; // Other readings have sent the threads another way.
    }
  }

  private Exploration attempt(Consumer<Exploration> work) {
    while (true) {
      try {
        Machine machine = machines.apply(fidelity);
        machine.setUp();
        Exploration exploration = new Exploration(machine, progress);
        work.accept(exploration);
        if (exploration.found != null && machine.hasLaxLocks()) {
          throw Restart.with(Fidelity.Need.REAL_LOCKS);
        }
        if (exploration.found != null
            && machine.mayNeedOneClock()
            && !recursWithOneClock(exploration.found)) {
          throw Restart.with(Fidelity.Need.ONE_CLOCK);
        }
        return exploration;
      } catch (Restart restart) {
        Fidelity more = fidelity.and(restart.needed);
        if (more.equals(fidelity)) {
          throw Refusal.unsupported("this order of initialising classes");
        }
        fidelity = more;
      }
    }
  }
}
