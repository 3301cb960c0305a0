package io.bchan.explorer.internal.guest;

import io.bchan.explorer.Action;
import io.bchan.explorer.Factory;
import io.bchan.explorer.internal.calls.Event;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.Lock;

/** The outermost frames of a scenario's threads. */
public final class Drivers {
  private Drivers() {}

  static Object create(Factory<?> factory) throws Exception {
    return factory.create();
  }

  @SuppressWarnings("unchecked") // The scenario's types have matched each action to the object.
  static void run(Object[] actions, Object shared) throws Exception {
    Vm.begin();
    for (Object action : actions) {
      ((Action<Object>) action).run(shared);
    }
  }

  /** The same, where other threads may join this one. */
  static void runAndEnd(Object[] actions, Object shared) throws Exception {
    run(actions, shared);
    Threads.end(Thread.currentThread());
  }

  /** The main thread's work, where the factory waits for other threads. */
  static void setUp(Factory<?> factory, Object[] ending) throws Exception {
    Vm.begin();
    Object shared = factory.create();
    Vm.launch(shared);
    run(ending, shared);
  }

  static List<Object> list(Object[] elements) {
    return Arrays.asList(elements);
  }

  static Duration duration(long seconds, int nanos) {
    return Duration.ofSeconds(seconds, nanos);
  }

  public static void expect(boolean met, String expectation) {
    if (!met) {
      Vm.fail(expectation);
    }
  }

  @SuppressWarnings("LockNotBeforeTry") // An exception ends the execution.
  public static void contend(Lock lock, int rounds) {
    for (int round = 0; round < rounds; round++) {
      Vm.turn(2 * round);
      Vm.report(Event.LOCK, 0, 0);
      lock.lock();
      Vm.report(Event.ENTER, 0, 0);
      Vm.turn(2 * round + 1);
      Vm.giveWay();
      Vm.report(Event.LEAVE, 0, 0);
      lock.unlock();
    }
  }
}
