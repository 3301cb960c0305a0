package io.bchan.benchmarks;

import io.bchan.benchmarks.race.ColdStart;
import io.bchan.benchmarks.race.Figures;
import io.bchan.benchmarks.race.Lifetime;
import io.bchan.benchmarks.race.Race;
import io.bchan.benchmarks.race.Trial;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;

/** Starts each fork's JVM, logs what it prints, and ends it if it hangs. */
final class Forks {
  /** A fork has hung once it has taken this many times its nominal time, and the grace too. */
  private static final long OVERRUN = 10;

  private static final long GRACE_MILLIS = 60_000;

  private final ForkJvm jvm;
  private final int warmupMillis;
  private final int timeMillis;
  private final PrintStream log;
  private String version = "no JVM ran";

  Forks(ForkJvm jvm, int warmupMillis, int timeMillis, PrintStream log) {
    this.jvm = jvm;
    this.warmupMillis = warmupMillis;
    this.timeMillis = timeMillis;
    this.log = log;
  }

  /** Runs one fork and returns its figures. */
  Figures run(Fork fork) throws ForkException {
    var watchdog = new Timer(true);
    watchdog.schedule(
        new TimerTask() {
          @Override
          public void run() {
            log.println("# The fork has hung, and is being ended.");
            Lifetime.endChildren();
          }
        },
        GRACE_MILLIS + OVERRUN * fork.trials().size() * (warmupMillis + timeMillis));
    try {
      Figures figures = measure(fork);
      version = figures.jvm();
      return figures;
    } catch (IOException e) {
      throw new ForkException(e.toString());
    } finally {
      watchdog.cancel();
    }
  }

  private Figures measure(Fork fork) throws ForkException, IOException {
    if (fork.row().isRace()) {
      List<String> arguments = new ArrayList<>(List.of("" + warmupMillis, "" + timeMillis));
      fork.trials().stream().map(Trial::toString).forEach(arguments::add);
      return launch(fork, jvm, Race.class, arguments);
    }
    Trial trial = fork.trials().get(0);
    if (fork.row().isCold()) {
      List<String> arguments = ColdStart.PARAMETERS.stream().map(trial::value).toList();
      return launch(fork, jvm.plain(), ColdStart.class, arguments);
    }
    return new JmhFork(jvm, warmupMillis, timeMillis, log).run(trial);
  }

  /** The figures come back in a file, since a JVM's options can make it print anything. */
  private Figures launch(Fork fork, ForkJvm java, Class<?> main, List<String> afterFile)
      throws ForkException, IOException {
    log.println("# " + main.getSimpleName() + ": " + fork.row().name());
    log.println("# VM options: " + java.describeArguments());
    fork.trials().forEach(trial -> log.println("# Contestant: " + trial));
    Path file = Files.createTempFile("bchan-race", ".txt");
    file.toFile().deleteOnExit();
    try {
      List<String> arguments = new ArrayList<>(List.of(file.toString()));
      arguments.addAll(afterFile);
      Process process = java.start(main, arguments);
      process.getInputStream().transferTo(log);
      int status = process.onExit().join().exitValue();
      if (status != 0) {
        throw new ForkException("its JVM ended with status " + status);
      }
      return Figures.read(file);
    } finally {
      log.println();
      Files.deleteIfExists(file);
    }
  }

  /** Returns the name and version of the JVM that the last fork reported. */
  String version() {
    return version;
  }
}
