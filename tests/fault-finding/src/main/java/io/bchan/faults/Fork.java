package io.bchan.faults;

import io.bchan.support.Jvm;
import io.bchan.support.Processes;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    return jars(releases).stream()
        .map(jar -> jar + File.pathSeparator)
        .collect(Collectors.joining());
  }

  private static List<Path> jars(List<String> releases) {
    return releases.stream().map(name -> Path.of("releases", name + ".jar")).toList();
  }

  /** Returns a JVM like this one. The releases hide any other version of their classes. */
  static Jvm java(List<String> releases) {
    return Jvm.likeThisOne().withFirst(jars(releases));
  }

  /** Returns whether fray/prepare.sh has been run. */
  static boolean hasFray() {
    return Files.exists(Path.of("fray", "jdk"));
  }

  static Jvm fray(List<String> releases) {
    return Jvm.of(Path.of("fray", "jdk"))
        .withOptions(
            List.of(
                "-javaagent:fray/lib/fray-instrumentation-agent.jar",
                "-agentpath:" + Path.of("fray", "libjvmti.so").toAbsolutePath()))
        .withFirst(Jvm.ownClassPath())
        .withFirst(List.of(Path.of("fray", "lib", "*")))
        .withFirst(jars(releases));
  }

  static Fork run(Jvm java, List<String> arguments, Pattern answers, int limitSeconds)
      throws IOException, InterruptedException {
    ProcessBuilder command = java.command(arguments).redirectErrorStream(true);
    long start = System.nanoTime();
    Process process = command.start();
    CompletableFuture<Void> timer =
        CompletableFuture.runAsync(
            () -> Processes.kill(process),
            CompletableFuture.delayedExecutor(limitSeconds, TimeUnit.SECONDS));
    StringBuilder output = new StringBuilder();
    try (BufferedReader reader = process.inputReader()) {
      for (String line; (line = reader.readLine()) != null; output.append(line).append('\n')) {
        if (line.contains("proceeding without instrumentation")) {
          throw new IOException("Lincheck would pass for nothing: " + line);
        }
        Matcher answer = answers.matcher(line);
        if (answer.find()) {
          return new Fork(answer.group(), (System.nanoTime() - start) / 1e9);
        }
      }
    } finally {
      timer.cancel(false);
      Processes.kill(process);
      process.waitFor();
    }
    if (System.nanoTime() - start < TimeUnit.SECONDS.toNanos(limitSeconds)) {
      throw new IOException(arguments + " ended with no answer:\n" + output);
    }
    return new Fork(OUT_OF_TIME, limitSeconds);
  }
}
