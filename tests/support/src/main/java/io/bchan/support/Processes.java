package io.bchan.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs and ends other programs. */
public final class Processes {
  /** A JVM announces each of these on standard error. */
  private static final List<String> ANNOUNCED =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  /** A program's exit status, and what it printed. */
  public record Outcome(int status, String out, String err) {}

  private Processes() {}

  /**
   * Runs a command to its end, without the JVM options of the environment.
   *
   * @throws AssertionError with what it has printed, if it is still running at the limit
   */
  public static Outcome run(ProcessBuilder command, Duration limit)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("bchan", ".out");
    Path err = Files.createTempFile("bchan", ".err");
    try {
      ANNOUNCED.forEach(command.environment()::remove);
      Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
          throw new AssertionError(
              command.command() + " did not end in " + limit + ":\n" + read(out) + read(err));
        }
        return new Outcome(process.exitValue(), read(out), read(err));
      } finally {
        kill(process);
      }
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Ends a process and all that it has started. What it has printed can still be read. */
  public static void kill(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.toHandle().destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /** Unlike Files.readString, accepts bytes that are not UTF-8. */
  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
