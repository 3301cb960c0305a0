package io.bchan.tck;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.reactivestreams.tck.TestEnvironment;

/** The threads and the timeouts that the verifications share. */
final class Fixture {
  /** For a signal that must come. Only a failing rule waits so long. */
  private static final long SIGNAL_MILLIS = 20_000;

  /**
   * For a signal that must not come. On a busy machine this can miss a fault, but not invent one.
   */
  private static final long NO_SIGNAL_MILLIS = 30;

  private static final long POLL_MILLIS = 10;

  /** It has as many threads as there are tasks, so signals that could overlap will. */
  static final ExecutorService EXECUTOR =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "tck");
            thread.setDaemon(true);
            return thread;
          });

  private Fixture() {}

  static TestEnvironment environment() {
    return new TestEnvironment(SIGNAL_MILLIS, NO_SIGNAL_MILLIS, POLL_MILLIS);
  }
}
