package io.bchan.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps docs/frameworks.md the same as the code that this module tests. */
class PageTest {
  private static final Path ROOT = Path.of(System.getProperty("bchan.root"));
  private static final Path PAGE = ROOT.resolve("docs/frameworks.md");
  private static final Path MODULE = ROOT.resolve("tests/frameworks");

  /** Leaves out whole programs, which start with an import and are run with the other pages'. */
  private static final Pattern BLOCK = Pattern.compile("(?s)```\\w+\\R(?!import )(.*?)```");

  private static final Pattern SNIPPET =
      Pattern.compile("(?ms)^ *(?://|<!--) snippet(?: -->)?$(.*?)^ *(?://|<!--) end of snippet");
  private static final Pattern RELEASE = Pattern.compile("<\\w+\\.version>(\\d+\\.\\d+)\\.");

  @Test
  void theBlocksOfThePageAreTheMarkedSnippets() throws IOException {
    List<String> snippets = new ArrayList<>();
    try (Stream<Path> files = Files.walk(MODULE.resolve("src/test"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        snippets.addAll(find(SNIPPET, file));
      }
    }
    assertThat(find(BLOCK, PAGE)).isNotEmpty().containsExactlyInAnyOrderElementsOf(snippets);
  }

  @Test
  void thePageNamesTheReleasesThatAreTested() throws IOException {
    List<String> releases = find(RELEASE, MODULE.resolve("pom.xml"));
    assertThat(releases).hasSize(8);
    assertThat(PAGE).content().contains(releases);
  }

  /** Returns the first group of each match, without its common indentation. */
  private static List<String> find(Pattern pattern, Path file) throws IOException {
    return pattern
        .matcher(Files.readString(file))
        .results()
        .map(match -> match.group(1).stripTrailing().stripIndent().strip())
        .toList();
  }
}
