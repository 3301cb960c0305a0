package io.bchan.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Builds a separate Maven project against a repository that holds the artifacts, and runs it. */
@Tag("thorough")
class ConsumerTest {
  private static final Path TESTS = Artifact.ROOT.resolve("tests/packaging/src/test");
  private static final String MAIN = "io.bchan.consumer.Pipeline";

  private static Path project;
  private static Path repository;

  @BeforeAll
  static void build(@TempDir Path temporary) throws Exception {
    project = temporary.resolve("my project");
    repository = temporary.resolve("my repository");
    for (Artifact artifact : Artifact.values()) {
      for (String ending : List.of(".jar", ".pom")) {
        Folders.copy(artifact.built(ending), artifact.installed(repository, ending));
      }
    }
    String bom = "io/bchan/bchan-bom/%1$s/bchan-bom-%1$s.pom".formatted(Artifact.VERSION);
    Folders.copy(Artifact.BOM, repository.resolve(bom));
    Folders.copySources(TESTS.resolve("consumer"), project);
    addSource("classpath/src/main", "Pipeline");
    addSource("modulepath/src/main", "Pipeline");
    addSource("kit/src/main", "Mailbox");
    addSource("kit/src/test", "MailboxTest");
    assertThat(maven(Path.of(System.getProperty("java.home"))).out()).contains("BUILD SUCCESS");
  }

  private static Command maven(Path jdk) throws Exception {
    return Command.maven(
        project,
        "test",
        "dependency:build-classpath",
        "-Dmdep.outputFile=target/path",
        "-Djvm=" + jdk.resolve("bin/java"),
        "-Dmaven.test.redirectTestOutputToFile",
        "-Dbchan.version=" + Artifact.VERSION,
        "-Dmaven.repo.local=" + repository,
        "-Dcache=" + Path.of(System.getProperty("bchan.repository")).toUri());
  }

  private static void addSource(String tree, String name) throws IOException {
    String file = "java/io/bchan/consumer/" + name + ".java";
    Folders.copy(TESTS.resolve(file), project.resolve(tree).resolve(file));
  }

  /** This JDK, and each later one that is installed beside it. */
  static List<Path> jdks() throws IOException {
    Path own = Path.of(System.getProperty("java.home")).toRealPath();
    try (Stream<Path> siblings = Files.list(own.getParent())) {
      return Stream.concat(Stream.of(own), siblings.filter(ConsumerTest::isLaterJdk)).toList();
    }
  }

  private static boolean isLaterJdk(Path home) {
    if (Files.isSymbolicLink(home) || !Files.exists(home.resolve("bin/java"))) {
      return false;
    }
    try (Stream<String> release = Files.lines(home.resolve("release"))) {
      return release
          .filter(line -> line.startsWith("JAVA_VERSION="))
          .map(line -> Integer.parseInt(line.replaceAll("\\D*(\\d+).*", "$1")))
          .anyMatch(version -> version > Runtime.version().feature());
    } catch (IOException notAJdk) {
      return false;
    }
  }

  @Test
  void onlyTheChannelsAndVavrReachAUsersClassPath() throws IOException {
    List<String> channels =
        Stream.of(Artifact.BAKERY, Artifact.BUFFER, Artifact.CHANNEL)
            .map(artifact -> artifact.fileName(".jar"))
            .toList();
    assertThat(jars("classpath")).containsExactlyInAnyOrderElementsOf(channels);
    assertThat(jars("modulepath"))
        .containsAll(channels)
        .filteredOn(jar -> !channels.contains(jar))
        // Vavr, and the two libraries of annotations that its own POM brings.
        .containsExactly("vavr-1.0.0.jar", "vavr-match-1.0.0.jar", "jspecify-1.0.0.jar");
  }

  @Test
  void theBillOfMaterialsGivesEveryArtifactItsVersion() throws IOException {
    assertThat(jars("bom"))
        .containsAll(Stream.of(Artifact.values()).map(a -> a.fileName(".jar")).toList());
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void theChannelsRunSilentlyOnTheClassPathWithoutVavr(Path jdk) throws Exception {
    assertSums(Command.java(jdk, project, "-cp", path("classpath", "classpath"), MAIN));
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void theChannelsRunSilentlyOnTheModulePathWithAndWithoutVavr(Path jdk) throws Exception {
    for (String dependencies : List.of("modulepath", "classpath")) {
      String modules = path("modulepath", dependencies);
      assertSums(Command.java(jdk, project, "-p", modules, "-m", "consumer/" + MAIN));
    }
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void theKitSilentlyChecksTheProjectsOwnQueue(Path jdk) throws Exception {
    Command build = maven(jdk);
    assertThat(build.out()).contains("Tests run: 2, Failures: 0, Errors: 0, Skipped: 0");
    assertThat(build.err().replaceAll("\u001b\\[\\d*m", "")).doesNotContain("bchan");
    assertThat(project.resolve("kit/target/surefire-reports"))
        .isDirectoryNotContaining("glob:**{-output.txt,.dumpstream}");
  }

  private static void assertSums(Command run) {
    assertThat(run.out().strip()).isEqualTo(5 * 500_500 + " []");
    assertThat(run.err()).isEmpty();
  }

  private static String dependencies(String module) throws IOException {
    return Files.readString(project.resolve(module).resolve("target/path"));
  }

  private static String path(String classesOf, String dependenciesOf) throws IOException {
    return project.resolve(classesOf).resolve("target/classes")
        + File.pathSeparator
        + dependencies(dependenciesOf);
  }

  private static List<String> jars(String module) throws IOException {
    return Arrays.stream(dependencies(module).split(File.pathSeparator))
        .map(jar -> Path.of(jar).getFileName().toString())
        .toList();
  }
}
