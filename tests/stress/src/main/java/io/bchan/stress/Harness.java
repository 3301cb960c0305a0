package io.bchan.stress;

import io.bchan.support.Jvm;
import io.bchan.support.Processes;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jcstress.infra.collectors.DiskReadCollector;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.ReportUtils;

/**
 * Runs jcstress in a process of its own, as it writes to the working folder, and reads its results.
 */
final class Harness {
  private static final Pattern PROGRESS =
      Pattern.compile("Results: (\\d+ planned; \\d+ passed, \\d+ failed)");

  /** A fork runs one test, for seconds; or for half a minute, if jcstress has to time it out. */
  private static final Duration FORK_PATIENCE = Duration.ofSeconds(90);

  private static final String REPORT = "report";

  private Harness() {}

  /**
   * Returns the results by test name. The log is left in {@code folder}, and so is the HTML report,
   * unless the tests ran on a user's class.
   */
  static Map<String, TestResult> run(
      Collection<String> tests, Length length, Channels.Family family, Path folder)
      throws IOException, InterruptedException {
    String names = tests.stream().map(test -> test + "$").collect(Collectors.joining("|"));
    List<String> arguments = new ArrayList<>(List.of("-r", REPORT, "-t", names));
    arguments.addAll(length.options("-D" + Channels.FAMILY_PROPERTY + "=" + family));

    Process process =
        Jvm.likeThisOne()
            .command(org.openjdk.jcstress.Main.class, arguments)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    Watchdog.watch(process, FORK_PATIENCE);
    Thread stop = new Thread(() -> Processes.kill(process));
    Runtime.getRuntime().addShutdownHook(stop);
    try (BufferedReader output = process.inputReader();
        Writer log = Files.newBufferedWriter(folder.resolve("jcstress.log"))) {
      for (String line; (line = output.readLine()) != null; ) {
        log.append(line).append('\n').flush();
        Matcher progress = PROGRESS.matcher(line);
        if (progress.find()) {
          showProgress(progress.group(1));
        }
      }
      process.waitFor();
    } finally {
      showProgress("");
      Processes.kill(process);
    }
    Runtime.getRuntime().removeShutdownHook(stop);
    if (family == Channels.Family.USER) {
      delete(folder.resolve(REPORT)); // jcstress puts exceptions' text into its pages unescaped.
    }
    return read(folder);
  }

  private static void delete(Path report) throws IOException {
    if (Files.isDirectory(report)) {
      try (Stream<Path> files = Files.walk(report)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  @SuppressWarnings(
      "SystemConsoleNull") // at worst, JDK 22 to 24 write progress to a redirected standard error
  private static void showProgress(String text) {
    if (System.console() != null) {
      System.err.printf("\r%-60s\r", text);
    }
  }

  private static Map<String, TestResult> read(Path folder) throws IOException {
    InProcessCollector results = new InProcessCollector();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".bin.gz")).toList()) {
        DiskReadCollector reader = new DiskReadCollector(file.toString(), results);
        try {
          reader.dump();
        } catch (ClassNotFoundException e) {
          throw new IOException(e);
        } finally {
          reader.close();
        }
      }
    }
    return ReportUtils.mergedByName(results.getTestResults()).stream()
        .collect(Collectors.toMap(TestResult::getName, result -> result));
  }
}
