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
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/**
 * The README and docs/. A Java block that starts with an import is compiled and run, as a program
 * or as a test. Any other must be an excerpt of a source file that the build runs.
 */
class ManualTest {
  private static final Pattern JAVA = Pattern.compile("(?s)```java\n(.*?)```");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#]+)[^)]*\\)");
  private static final Pattern CLASS = Pattern.compile("(?m)^(?:public |final )*class (\\w+)");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Artifact.ROOT.resolve("README.md")));
    pages.addAll(Folders.sources(Artifact.ROOT.resolve("docs")));
    pages.removeIf(page -> !page.toString().endsWith(".md"));
    return pages;
  }

  static List<Named<String>> blocks() throws IOException {
    List<Named<String>> blocks = new ArrayList<>();
    for (Path page : pages()) {
      for (MatchResult block : JAVA.matcher(Files.readString(page)).results().toList()) {
        blocks.add(Named.of(page.getFileName() + " at " + block.start(), block.group(1)));
      }
    }
    return blocks;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFiles(Path page) throws IOException {
    assertThat(LINK.matcher(Files.readString(page)).results())
        .allSatisfy(link -> assertThat(page.resolveSibling(link.group(1))).exists());
  }

  @ParameterizedTest
  @MethodSource("blocks")
  void codeRuns(String code, @TempDir Path folder) throws Exception {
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
    } else {
      runTests(folder, name);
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

  private static void runTests(Path folder, String name) throws Exception {
    URL[] path = {folder.toUri().toURL()};
    try (var loader = new URLClassLoader(path, ManualTest.class.getClassLoader())) {
      var listener = new SummaryGeneratingListener();
      var tests = selectClass(loader.loadClass(name));
      LauncherFactory.create()
          .execute(LauncherDiscoveryRequestBuilder.request().selectors(tests).build(), listener);
      assertThat(listener.getSummary().getFailures()).map(f -> f.getException()).isEmpty();
      assertThat(listener.getSummary().getTestsSucceededCount()).isPositive();
    }
  }
}
