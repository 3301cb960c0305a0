package io.bchan.explorer;

import io.bchan.explorer.internal.guest.Drivers;
import io.bchan.explorer.internal.guest.Vm;
import io.bchan.explorer.internal.vm.Program;
import java.util.List;

/**
 * A scenario whose threads you write. Races, deadlocks, endless spins and exceptions are always
 * violations; add what else must hold.
 *
 * @param <S> the type of the object that the threads share
 */
public final class ThreadScenario<S> extends Scenario {
  private final Factory<S> factory;
  private final List<String> names;
  private final List<Action<?>> bodies;
  private final List<Action<?>> ending;

  ThreadScenario(
      Factory<S> factory, List<String> names, List<Action<?>> bodies, List<Action<?>> ending) {
    this.factory = factory;
    this.names = names;
    this.bodies = bodies;
    this.ending = ending;
  }

  /**
   * Returns one of the scenario's threads, counting from 0, to interrupt or unpark. It can be
   * called only from a factory or an action.
   */
  public static Thread threadAt(int index) {
    return Vm.thread(index);
  }

  /** Adds a thread. */
  public ThreadScenario<S> thread(String name, Action<S> body) {
    fewThreads(names.size() + 1L);
    return new ThreadScenario<>(factory, plus(names, name), plus(bodies, body), ending);
  }

  /** Adds something that must be true at the end, with words for it such as "nothing is lost". */
  public ThreadScenario<S> expect(String description, Expectation<S> expectation) {
    Action<S> check = shared -> Drivers.expect(expectation.isMet(shared), description);
    return new ThreadScenario<>(factory, names, bodies, plus(ending, check));
  }

  @Override
  Program program() {
    if (names.isEmpty()) {
      throw new IllegalArgumentException("the scenario has no thread; add one with thread(...)");
    }
    String title = "with threads " + String.join(", ", names);
    return new Program(title, null, factory, names, bodies, ending, -1, List.of(), List.of());
  }
}
