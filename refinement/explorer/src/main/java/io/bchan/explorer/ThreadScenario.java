package io.bchan.explorer;

import io.bchan.explorer.internal.guest.Drivers;
import io.bchan.explorer.internal.guest.Vm;
import io.bchan.explorer.internal.vm.Program;
import java.util.List;

/**
 * A scenario whose threads you write yourself. Start one with {@link Scenario#of}. Data races,
 * deadlocks, endless spins and exceptions are always faults, and {@link #expect} adds what must be
 * true at the end.
 *
 * <pre>{@code
 * ThreadScenario<AtomicInteger> scenario = Scenario.of(() -> new AtomicInteger())
 *     .thread("first", counter -> counter.incrementAndGet())
 *     .thread("second", counter -> counter.incrementAndGet())
 *     .expect("both are counted", counter -> counter.get() == 2);
 * Explorer.create().explore(scenario).assertHolds();
 * }</pre>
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

  /** Adds a thread. Its name heads its column in a trace. */
  public ThreadScenario<S> thread(String name, Action<S> body) {
    fewThreads(names.size() + 1L);
    return new ThreadScenario<>(factory, plus(names, name), plus(bodies, body), ending);
  }

  /**
   * Adds something that must be true at the end. It is checked when the scenario's own threads have
   * ended, and any threads that they started can get no further.
   *
   * @param description what a report calls it, such as "nothing is lost"
   */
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
