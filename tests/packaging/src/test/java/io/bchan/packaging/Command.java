package io.bchan.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.support.Jvm;
import io.bchan.support.Processes;
import io.bchan.support.Processes.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** What another program printed. */
record Command(String out, String err) {
  /** Runs a program, which must succeed. */
  private static Command run(Path folder, ProcessBuilder command)
      throws IOException, InterruptedException {
    Outcome outcome = Processes.run(command.directory(folder.toFile()), Duration.ofMinutes(10));
    assertThat(outcome.status()).as("%s%n%s", command.command(), outcome).isZero();
    return new Command(outcome.out(), outcome.err());
  }

  static Command java(Path jdk, Path folder, String... arguments)
      throws IOException, InterruptedException {
    return run(folder, Jvm.of(jdk).command(List.of(arguments)));
  }

  static Command maven(Path folder, String... arguments) throws IOException, InterruptedException {
    String name = System.getProperty("os.name").startsWith("Windows") ? "mvn.cmd" : "mvn";
    var maven =
        new ProcessBuilder(Path.of(System.getProperty("bchan.maven"), "bin", name).toString());
    maven.command().addAll(List.of(arguments));
    maven.command().addAll(List.of("--batch-mode", "--no-transfer-progress"));
    return run(folder, maven);
  }
}
