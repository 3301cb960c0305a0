package io.bchan.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.support.Processes;
import io.bchan.support.Processes.Outcome;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * bin/bchan, in a small project whose mvn and java are scripts that report how they were called.
 */
@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherTest {
  private static final String MAVEN =
      """
      #!/usr/bin/env bash
      echo "$*" >>"$HOME/builds"
      echo "Maven's chatter"
      cat >/dev/null
      if [[ -e examples/src/main/Broken.java ]]; then echo '[ERROR] Broken.java:[1,1] oops'; exit 1; fi
      mkdir -p channel/target/classes
      for module in examples refinement/cli; do
        mkdir -p $module/target/classes
        printf %s "$PWD/channel/target/classes" >$module/target/classpath
      done
      """;

  private static final String JAVA =
      """
      #!/usr/bin/env bash
      if [[ $1 == -version ]]; then echo "openjdk version \\"${VERSION:-17.0.1}\\"" >&2; exit; fi
      printf '<%s>' "$@"
      echo "$LC_ALL" >"$HOME/locale"
      cat
      exit 3
      """;

  private final Map<String, String> environment = new ConcurrentHashMap<>();
  private Path home;
  private Path root;

  @BeforeEach
  void makeProject(@TempDir Path folder) throws IOException {
    home = folder;
    root = home.resolve("a project");
    for (String file :
        List.of(
            "pom.xml",
            ".mvn/jvm.config",
            "examples/pom.xml",
            "examples/src/main/A.java",
            "channel/pom.xml",
            "channel/src/main/B.java",
            "refinement/cli/pom.xml",
            "refinement/cli/src/main/C.java")) {
      write(root.resolve(file), "1");
    }
    write(root.resolve("bin/bchan"), Files.readString(Artifact.ROOT.resolve("bin/bchan")));
    write(home.resolve("tools/mvn"), MAVEN);
    write(home.resolve("a jdk/bin/java"), JAVA);
    write(home.resolve("input"), "input");
    Files.createSymbolicLink(home.resolve("tools/link"), Path.of("../a project/bin/bchan"));
    environment.put("HOME", home.toString());
    environment.put("PATH", home.resolve("tools") + File.pathSeparator + System.getenv("PATH"));
    environment.put("JAVA_HOME", home.resolve("a jdk").toString());
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }

  private Outcome bchan(String... arguments) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(home.resolve("tools/link").toString());
    builder.command().addAll(List.of(arguments));
    builder.environment().clear();
    builder.environment().putAll(environment);
    builder.directory(home.toFile()).redirectInput(home.resolve("input").toFile());
    return Processes.run(builder, Duration.ofMinutes(2));
  }

  private int buildsAfterADemo() throws Exception {
    assertThat(bchan("demo").status()).isEqualTo(3);
    return Files.readAllLines(home.resolve("builds")).size();
  }

  private static void assertRefused(Outcome result, String cause) {
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).startsWith("bchan: ").contains(cause).hasLineCount(1);
  }

  @Test
  void passesOnArgumentsOptionsInputAndStatusAndAddsNoOutput() throws Exception {
    environment.put("JAVA_OPTS", "-Xmx1g *");
    Outcome demo = bchan("demo", "a b", "", "*");
    assertThat(demo.out())
        .startsWith("<-Xmx1g><*><-cp>")
        .endsWith("<io.bchan.examples.Demo><a b><><*>input");
    assertThat(demo.err()).isEmpty();
    assertThat(demo.status()).isEqualTo(3);
    assertThat(bchan("check", "BBuf").out())
        .contains("ParallelGC><-Xmx1g>")
        .endsWith("<io.bchan.cli.Main><check><BBuf>input");
    environment.put("JAVA_OPTS", "-XX:+UseG1GC");
    assertThat(bchan("verify").out()).contains("G1GC").doesNotContain("ParallelGC");
    assertThat(Files.readString(home.resolve("builds")))
        .contains("-Dquick -pl examples -am compile")
        .doesNotContain("install");
    assertThat(root.resolve("examples/target")).as("what mvn verify would reuse").doesNotExist();
  }

  @Test
  void buildsAgainOnlyWhenASourceThatItNeedsChanges() throws Exception {
    assertThat(buildsAfterADemo()).isOne();
    write(root.resolve("refinement/cli/src/main/C.java"), "2");
    write(root.resolve("examples/src/test/ATest.java"), "2");
    assertThat(buildsAfterADemo()).isOne();
    write(root.resolve("channel/src/main/B.java"), "2");
    assertThat(buildsAfterADemo()).isEqualTo(2);
    Files.delete(root.resolve("examples/src/main/A.java"));
    assertThat(buildsAfterADemo()).isEqualTo(3);
    write(root.resolve("pom.xml"), "2");
    assertThat(buildsAfterADemo()).isEqualTo(4);
    assertThat(
            root.resolve("target/launcher/examples")
                .toFile()
                .list((folder, name) -> name.startsWith("build.")))
        .hasSize(1);
  }

  @Test
  void onlyAnAsciiLocaleIsReplaced() throws Exception {
    bchan("demo");
    assertThat(home.resolve("locale")).hasContent("C.UTF-8");
    environment.put("LANG", "de_DE.ISO-8859-1");
    bchan("demo");
    assertThat(Files.readString(home.resolve("locale"))).isBlank();
  }

  @Test
  void twoAtOnceShareOneBuild() throws Exception {
    FutureTask<Integer> other = new FutureTask<>(this::buildsAfterADemo);
    new Thread(other).start();
    assertThat(buildsAfterADemo()).isOne();
    assertThat(other.get()).isOne();
  }

  @Test
  void theLockOfAKilledBuildIsBroken() throws Exception {
    Process dead = new ProcessBuilder("true").start();
    dead.waitFor();
    Files.createSymbolicLink(
        Files.createDirectories(root.resolve("target/launcher")).resolve("lock"),
        Path.of(Long.toString(dead.pid())));
    assertThat(buildsAfterADemo()).isOne();
  }

  @Test
  void aFailedBuildIsReportedAndNoOlderOneIsRun() throws Exception {
    assertThat(buildsAfterADemo()).isOne();
    write(root.resolve("examples/src/main/Broken.java"), "");
    assertRefused(bchan("demo"), "Broken.java:[1,1] oops");
    assertRefused(bchan("demo"), "maven.log");
  }

  @Test
  void badUsageGetsOneLine() throws Exception {
    assertRefused(bchan(), "demo, check, verify, stress, bench or pipe");
    assertRefused(bchan("de\nmo"), "unknown command");
    assertThat(bchan("--help").out()).startsWith("Usage: ");
    environment.put("VERSION", "1.8.0");
    assertRefused(bchan("demo"), "JDK 17");
    environment.put("JAVA_HOME", home.toString());
    assertRefused(bchan("demo"), "JAVA_HOME");
  }
}
