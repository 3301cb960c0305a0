package io.bchan.benchmarks.race;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.io.OutputStream;

/** Keeps a JVM from outliving the one that started it. */
public final class Lifetime {
  private static final int GRACE_SECONDS = 2;

  private Lifetime() {}

  /** Exits when standard input closes, as it does even if the parent is killed. */
  static void endWithParent() {
    Crew.daemon(Lifetime::exitAtEndOfInput, "parent-watch").start();
  }

  private static void exitAtEndOfInput() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      // A broken pipe means the same as a closed one.
    }
    System.exit(1);
  }

  /** Ends this JVM's children. Each has a moment to delete its files before it is killed. */
  public static void endChildren() {
    for (ProcessHandle child : ProcessHandle.current().children().toList()) {
      child.destroy();
      child.onExit().completeOnTimeout(child, GRACE_SECONDS, SECONDS).join().destroyForcibly();
    }
  }
}
