package io.bchan.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** What another program printed. */
record Command(String out, String err) {
  /** Runs a program, which must succeed. */
  static Command run(Path folder, List<String> words) throws IOException, InterruptedException {
    Path out = Files.createTempFile("bchan", ".out");
    Path err = Files.createTempFile("bchan", ".err");
    var builder = new ProcessBuilder(words).directory(folder.toFile());
    // The JVM announces each of these on standard error.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      boolean ended = process.waitFor(10, TimeUnit.MINUTES);
      var printed = new Command(Files.readString(out), Files.readString(err));
      assertThat(ended && process.exitValue() == 0).as("%s%n%s", words, printed).isTrue();
      return printed;
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  static Command java(Path jdk, Path folder, String... arguments)
      throws IOException, InterruptedException {
    return run(folder, line(jdk.resolve("bin/java"), arguments));
  }

  static Command maven(Path folder, String... arguments) throws IOException, InterruptedException {
    String name = System.getProperty("os.name").startsWith("Windows") ? "mvn.cmd" : "mvn";
    List<String> words = line(Path.of(System.getProperty("bchan.maven"), "bin", name), arguments);
    words.addAll(List.of("--batch-mode", "--no-transfer-progress"));
    return run(folder, words);
  }

  private static List<String> line(Path program, String... arguments) {
    List<String> words = new ArrayList<>(List.of(program.toString()));
    words.addAll(List.of(arguments));
    return words;
  }
}
