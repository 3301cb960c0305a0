package io.bchan.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bchan.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The java program that the forks run on, and its options.
 *
 * @param heap the options that the harness adds
 * @param chosen the user's options
 */
record ForkJvm(Path java, List<String> heap, List<String> chosen) {
  /** A heap that neither grows nor faults, as in a program that has been running for a while. */
  private static final List<String> SETTLED_HEAP =
      List.of("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch");

  private static final Pattern SETS_HEAP =
      Pattern.compile("-Xm[sx].*|-XX:(Max|Min|Initial)(HeapSize|RAM).*");

  /**
   * Finds java at a path, or else takes the running one. A choice of the user's is tried once here,
   * so that a bad one gets one line, and not one for each fork.
   */
  static ForkJvm choose(@Nullable Path path, List<String> arguments) {
    Path home = path == null ? Jvm.OWN_JDK : path;
    Path java =
        Stream.of(home.resolve("bin/java"), home.resolve("bin/java.exe"), home)
            .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
            .findFirst()
            .orElseThrow(
                () -> new UsageException("no java at " + home + "; give --jvm a JDK's folder"));
    boolean ownHeap = arguments.stream().anyMatch(SETS_HEAP.asMatchPredicate());
    var jvm = new ForkJvm(java.toAbsolutePath(), ownHeap ? List.of() : SETTLED_HEAP, arguments);
    if (path != null || !arguments.isEmpty()) {
      jvm.tryOut();
    }
    return jvm;
  }

  /** Returns the same java with only the user's options. */
  ForkJvm plain() {
    return new ForkJvm(java, List.of(), chosen);
  }

  /** Returns all the options. The user's come last, and so override the others. */
  List<String> arguments() {
    return Stream.concat(heap.stream(), chosen.stream()).toList();
  }

  String describeArguments() {
    return String.join(" ", arguments());
  }

  /**
   * Starts one of this program's classes, with its two outputs as one. Its input stays open, so
   * that it can tell when this JVM has gone.
   */
  Process start(Class<?> main, List<String> programArguments) throws IOException {
    var jvm = new Jvm(java, arguments(), Jvm.ownClassPath());
    return jvm.command(main, programArguments).redirectErrorStream(true).start();
  }

  /** Returns this java's release, such as 25, or the oldest if it does not answer. */
  int release() {
    try {
      Process process = start(Release.class, List.of());
      process.getInputStream().readAllBytes();
      return Math.max(Row.OLDEST_JAVA, process.onExit().join().exitValue());
    } catch (IOException e) {
      return Row.OLDEST_JAVA;
    }
  }

  /** Answers by its exit status, since a JVM's options can make it print anything. */
  static final class Release {
    private Release() {}

    public static void main(String[] arguments) {
      System.exit(Runtime.version().feature());
    }
  }

  private void tryOut() {
    String output;
    try {
      Process process = start(Main.class, List.of("--help"));
      output = new String(process.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException e) {
      output = String.valueOf(e.getMessage());
    }
    if (!output.contains(Main.NAME)) {
      String cause = output.strip().lines().findFirst().orElse("it printed nothing");
      throw new UsageException(
          "the forks cannot start ("
              + cause
              + "); check --jvm, which needs Java 17 or later, and --jvm-arg");
    }
  }
}
