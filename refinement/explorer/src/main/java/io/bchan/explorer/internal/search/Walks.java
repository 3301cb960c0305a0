package io.bchan.explorer.internal.search;

import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The random schedules that follow a search which is not exhaustive. They have a machine of their
 * own, so they can run on another core meanwhile, and give the same answer either way.
 */
final class Walks implements AutoCloseable {
  private final Function<BooleanSupplier, Exploration> work;
  private @Nullable SecondThread thread;
  private @Nullable Exploration result;

  /** Volatile, so that the other thread is sure to see it. */
  private volatile boolean needless;

  /** {@code work} is told when to give up. */
  Walks(Function<BooleanSupplier, Exploration> work) {
    this.work = work;
  }

  void begin() {
    if (thread == null) {
      thread = new SecondThread("bchan-walks", () -> result = run());
      thread.start();
    }
  }

  Exploration result() {
    if (thread != null) {
      thread.await();
    }
    // If it failed, this gives a refusal on the caller's thread, or has the search's heap.
    return result != null ? result : run();
  }

  private Exploration run() {
    return work.apply(() -> needless);
  }

  @Override
  public void close() {
    needless = true;
    if (thread != null) {
      thread.await();
    }
  }
}
