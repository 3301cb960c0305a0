package io.bchan.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/**
 * The links and the code of every page. A Java block that starts with an import is compiled and
 * run, as a program or as a test. A test must pass, unless the next block shows how it fails. Any
 * other Java block must be an excerpt of a source file that the build runs.
 */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w*)\n(.*?)```");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");
  private static final Pattern CLASS = Pattern.compile("(?m)^(?:public |final )*class (\\w+)");
  private static final Pattern VERSION =
      Pattern.compile("bchan-\\w+(?::|</artifactId>\\s*<version>)([\\d.]+)");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  static List<Path> pages() throws IOException {
    return Folders.sources(Artifact.ROOT).stream()
        .filter(page -> page.toString().endsWith(".md"))
        .toList();
  }

  static List<Arguments> blocks() throws IOException {
    List<Arguments> blocks = new ArrayList<>();
    for (Path page : pages()) {
      List<MatchResult> all = BLOCK.matcher(Files.readString(page)).results().toList();
      for (int i = 0; i < all.size(); i++) {
        if (all.get(i).group(1).equals("java")) {
          String name = page.getFileName() + " at " + all.get(i).start();
          String next = i + 1 < all.size() ? all.get(i + 1).group(2) : "";
          String failure = next.startsWith("Violated, ") ? next : "";
          blocks.add(Arguments.of(Named.of(name, all.get(i).group(2)), failure));
        }
      }
    }
    return blocks;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFilesAndHeadings(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(HEADING.matcher(Files.readString(target)).results())
            .as("the headings of %s", target)
            .map(heading -> anchor(heading.group(1)))
            .contains(link.group(2));
      }
    }
  }

  @Test
  void theDependenciesAreOnThisVersion() throws IOException {
    List<String> versions = new ArrayList<>();
    for (Path page : pages()) {
      VERSION.matcher(Files.readString(page)).results().forEach(v -> versions.add(v.group(1)));
    }
    assertThat(versions).containsOnly(Artifact.VERSION);
  }

  private static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-');
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("blocks")
  void codeRuns(String code, String failure, @TempDir Path folder) throws Exception {
    if (!code.startsWith("import ")) {
      assertThat(isExcerpt(code)).as("no source file holds this block:%n%s", code).isTrue();
      return;
    }
    Matcher declaration = CLASS.matcher(code);
    assertThat(declaration.find()).as("a class in%n%s", code).isTrue();
    String name = declaration.group(1);
    compile(Files.writeString(folder.resolve(name + ".java"), code));
    if (code.contains(" void main(")) {
      Path jdk = Path.of(System.getProperty("java.home"));
      String path = folder + File.pathSeparator + CLASS_PATH;
      assertThat(Command.java(jdk, folder, "-ea", "-cp", path, name).err()).isEmpty();
    } else if (failure.isEmpty()) {
      TestExecutionSummary summary = runTests(folder, name);
      assertThat(summary.getFailures()).map(f -> f.getException()).isEmpty();
      assertThat(summary.getTestsSucceededCount()).isPositive();
    } else {
      assertThat(runTests(folder, name).getFailures())
          .map(f -> f.getException().getMessage())
          .singleElement(InstanceOfAssertFactories.STRING)
          .startsWith(failure);
    }
  }

  private static boolean isExcerpt(String code) throws IOException {
    String wanted = code.replaceAll("\\s", "");
    for (Path file : Folders.sources(Artifact.ROOT)) {
      if (file.toString().endsWith(".java")
          && Files.readString(file).replaceAll("\\s", "").contains(wanted)) {
        return true;
      }
    }
    return false;
  }

  private static void compile(Path source) {
    var errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, "-proc:none", "-cp", CLASS_PATH, source.toString());
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
  }

  private static TestExecutionSummary runTests(Path folder, String name) throws Exception {
    URL[] path = {folder.toUri().toURL()};
    try (var loader = new URLClassLoader(path, ManualTest.class.getClassLoader())) {
      var listener = new SummaryGeneratingListener();
      var tests = selectClass(loader.loadClass(name));
      LauncherFactory.create()
          .execute(LauncherDiscoveryRequestBuilder.request().selectors(tests).build(), listener);
      return listener.getSummary();
    }
  }
}
