package io.bchan.explorer.internal.search;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The random schedules that follow a search which is not exhaustive. They have a machine of their
 * own, so they can run on another core meanwhile, and give the same answer either way.
 */
final class Walks implements AutoCloseable {
  private final Function<BooleanSupplier, Exploration> work;
  private @Nullable CompletableFuture<Exploration> begun;

  /** Volatile, so that the other thread is sure to see it. */
  private volatile boolean needless;

  /** {@code work} is told when to give up. */
  Walks(Function<BooleanSupplier, Exploration> work) {
    this.work = work;
  }

  void begin() {
    if (begun == null) {
      begun =
          CompletableFuture.supplyAsync(this::run, task -> new Thread(task, "bchan-walks").start());
    }
  }

  Exploration result() {
    try {
      return begun == null ? run() : begun.join();
    } catch (CompletionException e) {
      // This gives a refusal on the caller's thread, and has the heap that the search has let go.
      return run();
    }
  }

  private Exploration run() {
    return work.apply(() -> needless);
  }

  @Override
  public void close() {
    needless = true;
    if (begun != null) {
      begun.handle((result, failure) -> true).join();
    }
  }
}
