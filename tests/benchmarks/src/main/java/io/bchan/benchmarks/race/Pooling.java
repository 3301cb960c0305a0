package io.bchan.benchmarks.race;

import java.lang.invoke.MethodHandles;
import java.util.function.Supplier;

/** Small new tasks through a ThreadPoolExecutor. A submitter that is refused waits for room. */
public final class Pooling implements Lane {
  private static final int SUBMITTERS =
      Contestant.of(MethodHandles.lookup()).trial().number("senders");
  private static final int STRETCH = 256;

  private final TaskPool pool;

  Pooling(Supplier<Object> queues) {
    pool = new TaskPool(queues.get());
  }

  @Override
  public int threads() {
    return SUBMITTERS;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws InterruptedException {
    do {
      pool.submit(STRETCH);
      tally.sent(STRETCH, 0);
    } while (!slice.isOver());
    if (slice.finishSending() == SUBMITTERS) {
      tally.received(pool.finish(), 0);
    }
  }
}
