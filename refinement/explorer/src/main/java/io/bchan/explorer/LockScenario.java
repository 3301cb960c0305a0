package io.bchan.explorer;

import io.bchan.explorer.internal.guest.Drivers;
import io.bchan.explorer.internal.judge.LockJudge;
import io.bchan.explorer.internal.vm.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A scenario in which threads take and release a lock. It checks that only one thread holds the
 * lock at a time, that each {@code unlock} happens-before the next {@code lock}, and that every
 * thread can finish.
 *
 * <pre>{@code
 * LockScenario scenario = Scenario.lock(ReentrantLock::new).threads(3).rounds(1);
 * Explorer.create().explore(scenario).assertHolds();
 * }</pre>
 *
 * <p>The threads call only {@code lock} and {@code unlock}. To test the other methods, use {@link
 * Survey#lock}.
 */
public final class LockScenario extends Scenario {
  private final Factory<?> factory;
  private final @Nullable ClassLoader loader;
  private final int threads;
  private final int rounds;

  LockScenario(Factory<?> factory, @Nullable ClassLoader loader, int threads, int rounds) {
    this.factory = factory;
    this.loader = loader;
    this.threads = threads;
    this.rounds = rounds;
  }

  /** Sets the number of threads. The default is two. */
  public LockScenario threads(int count) {
    fewThreads(count);
    return new LockScenario(factory, loader, atLeastOne("threads", count), rounds);
  }

  /**
   * Sets how often each thread takes the lock. By default, two threads take it twice each. With
   * more threads, the first takes it twice and the others once.
   */
  public LockScenario rounds(int count) {
    return new LockScenario(factory, loader, threads, atLeastOne("rounds", count));
  }

  @Override
  Program program() {
    List<String> names = new ArrayList<>();
    List<Action<?>> bodies = new ArrayList<>();
    List<Integer> counts = new ArrayList<>();
    for (int t = 0; t < threads; t++) {
      int times = rounds > 0 ? rounds : threads <= 2 || t == 0 ? 2 : 1;
      Action<Lock> body = lock -> Drivers.contend(lock, times);
      names.add("thread " + (t + 1));
      bodies.add(body);
      counts.add(times);
    }
    String title =
        "as a lock, with "
            + threads
            + (threads == 1 ? " thread" : " threads")
            + " taking it "
            + counts
            + " times";
    return new Program(
        title,
        loader,
        factory,
        names,
        bodies,
        List.of(),
        -1,
        List.of(() -> LockJudge.start(names)),
        List.of());
  }
}
