package io.bchan.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor.Requires;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What is published, and which way its dependencies point. */
class ArtifactsTest {
  @ParameterizedTest
  @CsvSource({
    "CHANNEL,  io.vavr",
    "BUFFER,   io.bchan.channel io.vavr",
    "BAKERY,   io.bchan.buffer",
    "INTERPROCESS, io.bchan.channel jdk.unsupported",
    "CHECKER,  ''",
    "SPECS,    io.bchan.buffer io.bchan.checker io.vavr",
    "EXPLORER, io.bchan.channel io.bchan.checker org.objectweb.asm.tree",
    "JQWIK,    io.bchan.checker io.bchan.explorer net.jqwik.api",
    "CLI,      info.picocli io.bchan.explorer io.bchan.specs"
  })
  void aModuleReadsOnlyWhatTheArchitectureAllows(Artifact artifact, String allowed) {
    assertThat(artifact.descriptor().requires())
        .map(Requires::name)
        .isSubsetOf(("java.base org.jspecify " + allowed).split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "CHANNEL,  vavr",
    "BUFFER,   bchan-channel",
    "BAKERY,   bchan-buffer",
    "INTERPROCESS, bchan-channel",
    "CHECKER,  ''",
    "SPECS,    bchan-buffer bchan-checker vavr",
    "EXPLORER, asm-tree bchan-channel bchan-checker",
    "JQWIK,    bchan-checker bchan-explorer jqwik-api",
    "CLI,      bchan-bakery-guarded bchan-explorer bchan-specs picocli"
  })
  void aPomStandsAloneAndNamesOnlyThoseModules(Artifact artifact, String allowed)
      throws IOException {
    String pom = Files.readString(artifact.built(".pom"));
    assertThat(pom).doesNotContain("<parent>", "<build>", "<profiles>", "<scope>test", "${");
    // JSpecify is provided, so it does not reach users.
    assertThat(pom).containsPattern("(?s)>jspecify<.{0,80}<scope>provided<");
    assertThat(values("artifactId", pom))
        .isSubsetOf((artifact.id() + " jspecify " + allowed).split(" "));
  }

  @Test
  void theBillOfMaterialsStandsAloneAndNamesOnlyThePublishedModules() throws IOException {
    String pom = Files.readString(Artifact.BOM);
    assertThat(pom).doesNotContain("<parent>", "<build>", "<profiles>", "<scope>", "${");
    assertThat(values("version", pom)).containsOnly(Artifact.VERSION);
    assertThat(values("artifactId", pom.substring(pom.indexOf("<dependencyManagement>"))))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Artifact.values()).map(Artifact::id).toList());
  }

  /** The build publishes any module that has a descriptor, so a new one must not go unnoticed. */
  @Test
  void theseTestsKnowEveryPublishedModule() throws IOException {
    assertThat(values("module", Files.readString(Artifact.ROOT.resolve("pom.xml"))))
        .filteredOn(f -> Files.exists(Artifact.ROOT.resolve(f + "/src/main/java/module-info.java")))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Artifact.values()).map(artifact -> artifact.folder).toList());
  }

  private static List<String> values(String element, String pom) {
    Pattern value = Pattern.compile("<" + element + ">(.*)<");
    return value.matcher(pom).results().map(match -> match.group(1)).toList();
  }

  @ParameterizedTest
  @EnumSource
  void aModuleComesWithItsSources(Artifact artifact) throws IOException {
    assertThat(entries(artifact.built("-sources.jar"))).contains("module-info.java");
  }

  @ParameterizedTest
  @EnumSource
  void itsJavadocShowsNothingInternal(Artifact artifact) throws IOException {
    assertThat(entries(artifact.built("-javadoc.jar")))
        .contains("index.html")
        .noneMatch(entry -> entry.contains("/internal/"));
  }

  @Test
  @Tag("long")
  void aBuildInAnotherFolderGivesTheSameBytes(@TempDir Path temporary) throws Exception {
    Path copy = temporary.resolve("another folder");
    Folders.copySources(Artifact.ROOT, copy);
    String repository = "-Dmaven.repo.local=" + System.getProperty("bchan.repository");
    Command.maven(
        copy,
        "-DskipTests",
        "-pl",
        "interprocess,refinement/cli,refinement/jqwik",
        "-am",
        "package",
        repository);
    for (Artifact artifact : Artifact.values()) {
      for (String ending : List.of(".jar", "-sources.jar", "-javadoc.jar", ".pom")) {
        Path built = artifact.built(ending);
        assertThat(copy.resolve(Artifact.ROOT.relativize(built))).hasSameBinaryContentAs(built);
      }
    }
  }

  private static List<String> entries(Path jar) throws IOException {
    try (var zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }

  @Test
  void noTwoRuntimeClassesShareAName() throws IOException {
    List<String> names = new ArrayList<>();
    for (Artifact artifact :
        List.of(Artifact.CHANNEL, Artifact.BUFFER, Artifact.BAKERY, Artifact.INTERPROCESS)) {
      entries(artifact.built(".jar")).stream()
          .map(entry -> entry.replaceAll(".*[/$]", ""))
          .filter(name -> name.matches("[A-Z]\\w*\\.class"))
          .forEach(names::add);
    }
    assertThat(names).contains("WaitQueue.class").doesNotHaveDuplicates();
  }
}
