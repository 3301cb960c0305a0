package io.bchan.explorer;

import io.bchan.explorer.internal.guest.Drivers;
import io.bchan.explorer.internal.judge.LockJudge;
import io.bchan.explorer.internal.vm.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * Threads that call only {@code lock} and {@code unlock}. One at a time may hold the lock, each
 * unlock must happen-before the next lock, and all must be able to finish.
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

  /** Sets the number of threads. */
  public LockScenario threads(int count) {
    fewThreads(count);
    return new LockScenario(factory, loader, atLeastOne("threads", count), rounds);
  }

  /**
   * Sets how often each thread takes the lock. Without this, two threads take it twice each; and of
   * more threads the first takes it twice and the others once.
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
