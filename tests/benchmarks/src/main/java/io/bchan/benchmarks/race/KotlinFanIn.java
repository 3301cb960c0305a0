package io.bchan.benchmarks.race;

import java.lang.invoke.MethodHandles;
import java.util.function.Supplier;

/** The work of {@link FanIn}, done by Kotlin's coroutines on their dispatcher's threads. */
public final class KotlinFanIn implements Lane {
  private static final Trial TRIAL = Contestant.of(MethodHandles.lookup()).trial();

  private final Coroutines coroutines;

  KotlinFanIn(Supplier<Object> queues) {
    coroutines = new Coroutines(queues, TRIAL.number("senders"), TRIAL.has("serial", true));
  }

  @Override
  public int threads() {
    return 1;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws InterruptedException {
    coroutines.fanIn(slice, tally);
  }
}
