package io.bchan.properties;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;

/** Gives a race many chances, in a time that load does not stretch. */
final class Race {
  /** How long each race is tried. Lengthen it to hunt for a rare one. */
  private static final Duration EFFORT = Duration.ofMillis(Long.getLong("race.millis", 60));

  private Race() {}

  /** Runs the round at least once, and again while there is time. */
  static void repeat(Runnable round) {
    long start = System.nanoTime();
    do {
      round.run();
    } while (System.nanoTime() - start < EFFORT.toNanos());
  }

  /** Repeats the look while another thread repeats the change. */
  static void watch(Runnable change, Runnable look) {
    AtomicBoolean stop = new AtomicBoolean();
    AtomicBoolean begun = new AtomicBoolean();
    Call<Void> changer =
        Call.run(
            () -> {
              begun.set(true);
              do {
                change.run();
              } while (!stop.get());
            });
    try {
      Checks.eventually("the changes begin", begun::get);
      repeat(look);
    } finally {
      stop.set(true);
    }
    changer.result();
  }
}
