package io.bchan.faults;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One tool's run in a JVM of its own, timed from its launch to the line that gives its answer.
 *
 * @param answer what the pattern matched, or {@link #OUT_OF_TIME}
 */
record Fork(String answer, double seconds) {
  static final String OUT_OF_TIME = "out of time";

  /** Returns the path of jars that the build has fetched, given their names. */
  static String classPath(List<String> releases) {

    return releases.stream()
        .map(name -> Path.of("releases", name + ".jar") + File.pathSeparator)
        .collect(Collectors.joining());
  }

  /** Returns the start of a command. The releases hide any other version of their classes. */
  static List<String> java(List<String> releases) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-cp",
        classPath(releases) + System.getProperty("java.class.path"));
  }

  /** Returns whether fray/prepare.sh has been run. */
  static boolean hasFray() {
    return Files.exists(Path.of("fray", "jdk"));
  }

  static List<String> fray(List<String> releases) {
    return List.of(
        "fray/jdk/bin/java",
        "-javaagent:fray/lib/fray-instrumentation-agent.jar",
        "-agentpath:" + Path.of("fray", "libjvmti.so").toAbsolutePath(),
        "-cp",
        classPath(releases) + "fray/lib/*:" + System.getProperty("java.class.path"));
  }

  static Fork run(List<String> java, List<String> arguments, Pattern answers, int limitSeconds)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(java);
    command.addAll(arguments);
    long start = System.nanoTime();
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    CompletableFuture<Void> timer =
        CompletableFuture.runAsync(
            () -> end(process), CompletableFuture.delayedExecutor(limitSeconds, TimeUnit.SECONDS));
    StringBuilder output = new StringBuilder();
    try (BufferedReader reader = process.inputReader()) {
      for (String line; (line = reader.readLine()) != null; output.append(line).append('\n')) {
        Matcher answer = answers.matcher(line);
        if (answer.find()) {
          return new Fork(answer.group(), (System.nanoTime() - start) / 1e9);
        }
      }
    } finally {
      timer.cancel(false);
      end(process);
      process.waitFor();
    }
    if (System.nanoTime() - start < TimeUnit.SECONDS.toNanos(limitSeconds)) {
      throw new IOException(arguments + " ended with no answer:\n" + output);
    }
    return new Fork(OUT_OF_TIME, limitSeconds);
  }

  private static void end(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.toHandle().destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
