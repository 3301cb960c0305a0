package io.bchan.cli;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** One line, rewritten in place, that shows how far a long run is. Only a terminal gets it. */
final class ProgressLine implements AutoCloseable {
  private static final long FIRST_AFTER = TimeUnit.SECONDS.toNanos(1);
  private static final long EVERY = TimeUnit.MILLISECONDS.toNanos(250);
  private static final int WIDEST = 78;

  private final PrintWriter err;
  private final boolean terminal;
  private final LongSupplier clock;
  private final long start;
  private long due = FIRST_AFTER;
  private int shown;

  ProgressLine(PrintWriter err) {
    this(err, onTerminal(), System::nanoTime);
  }

  ProgressLine(PrintWriter err, boolean terminal, LongSupplier clock) {
    this.err = err;
    this.terminal = terminal;
    this.clock = clock;
    start = clock.getAsLong();
  }

  /** Shows the text if it is time to; may be called as often as is convenient. */
  void show(String text) {
    long elapsed = clock.getAsLong() - start;
    if (terminal && elapsed >= due) {
      due = elapsed + EVERY;
      String line = TimeUnit.NANOSECONDS.toSeconds(elapsed) + " s: " + text;
      rewrite(line.substring(0, Math.min(WIDEST, line.length())));
    }
  }

  /** Erases the line. */
  @Override
  public void close() {
    if (shown > 0) {
      rewrite("");
    }
  }

  private void rewrite(String line) {
    err.print(line + " ".repeat(Math.max(0, shown - line.length())) + "\r");
    err.flush();
    shown = line.length();
  }

  /** Asks about standard error itself where the system tells, and otherwise about the console. */
  @SuppressWarnings("SystemConsoleNull") // On JDK 22 to 24, isTerminal decides.
  private static boolean onTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException noProcFiles) {
      Console console = System.console();
      return console != null && isTerminal(console);
    }
  }

  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJdk22) {
      return true;
    }
  }
}
