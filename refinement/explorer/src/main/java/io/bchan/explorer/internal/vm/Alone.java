package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Fidelity;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.code.Restart;
import io.bchan.explorer.internal.memory.Memory;

/** Runs methods to their end outside time: before, and apart from, every thread. */
final class Alone {
  private final Machine machine;
  private final Memory memory;

  /** The time that the set-up has reached. */
  Time time = Time.ofEpoch(0);

  /** Whether the set-up is over. */
  boolean started;

  Alone(Machine machine) {
    this.machine = machine;
    memory = machine.memory;
  }

  /** Returns the method's result, and refuses the program if it throws. */
  long run(String what, Method method, long... arguments) {
    boolean wasDirect = memory.beginDirect();
    try {
      return call(what, method, arguments);
    } catch (Thrown thrown) {
      throw new Refusal(
          what
              + " threw "
              + machine.describeUncaught(thrown)
              + "; give it arguments that it accepts");
    } finally {
      memory.endDirect(wasDirect);
    }
  }

  /** The same, when outside time already. Throws {@link Thrown} for what the method throws. */
  long call(String what, Method method, long... arguments) {
    Interpreter nested = new Interpreter(machine);
    try {
      nested.frames.begin(method, arguments);
      nested.frames.time = time;
      nested.run();
      time = started ? time : time.orLater(nested.frames.time);
    } catch (Refusal refusal) {
      throw refusal.at(nested.frames.source());
    }
    if (memory.isStopped()) {
      waitsForAThread();
      throw new Refusal(what + " blocks; it runs alone, so it must not wait for a thread");
    }
    return nested.frames.values[0];
  }

  /** Starts again in a way that lets other threads run meanwhile, if there are any that could. */
  void waitsForAThread() {
    memory.isolation.broken();
    if (!started && machine.threads.hasStartedAny()) {
      throw Restart.with(Fidelity.Need.TIMED_SET_UP);
    }
  }
}
