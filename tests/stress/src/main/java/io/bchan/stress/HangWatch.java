package io.bchan.stress;

import java.io.PrintStream;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Ends this JVM when a user's class hangs in it, and says where. A healthy test makes new queues or
 * locks all the time, so a long while with none is a hang. This takes seconds, where jcstress and
 * the {@link Watchdog}, which remain behind it, can take minutes.
 */
final class HangWatch {
  /** Starts the line that reports a hang, on standard error. */
  static final String REPORT = "bchan hang: ";

  private static final int PATIENCE_SECONDS = 10;

  private static volatile boolean progress;

  private HangWatch() {}

  static void noteProgress() {
    progress = true;
  }

  /** Starts watching. The caller must be the main thread. */
  static void start() {
    Thread main = Thread.currentThread();
    PrintStream err = System.err;
    Thread watch = new Thread(() -> watch(main, err), "hang watch");
    watch.setDaemon(true);
    watch.start();
  }

  private static void watch(Thread main, PrintStream err) {
    try {
      // Counting the seconds, unlike reading a clock, forgives a process that was suspended.
      for (int idle = 0; idle < PATIENCE_SECONDS; idle++) {
        main.join(1000);
        if (!main.isAlive()) {
          Runtime.getRuntime().halt(0); // Threads of the user's class must not keep the JVM alive.
        }
        if (progress) {
          progress = false;
          idle = -1;
        }
      }
    } catch (InterruptedException e) {
      return;
    }
    Map<Thread, StackTraceElement[]> stacks = Thread.getAllStackTraces();
    err.println();
    err.println(REPORT + "no progress for " + PATIENCE_SECONDS + " seconds" + places(stacks));
    stacks.forEach(
        (thread, stack) -> {
          err.println(thread.getName());
          Stream.of(stack).forEach(frame -> err.println("    at " + frame));
        });
    Runtime.getRuntime().halt(1);
  }

  /** Names each thread's innermost frame in the user's code, whose loader alone has no name. */
  private static String places(Map<Thread, StackTraceElement[]> stacks) {
    return stacks.values().stream()
        .flatMap(
            stack ->
                Stream.of(stack)
                    .filter(frame -> frame.getModuleName() == null)
                    .filter(frame -> frame.getClassLoaderName() == null)
                    .limit(1))
        .map(frame -> ", at " + frame)
        .distinct()
        .sorted()
        .collect(Collectors.joining());
  }
}
