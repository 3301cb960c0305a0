package io.bchan.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The internal packages depend on each other in one direction only. */
class PackagesTest {
  private static final Path INTERNAL = Path.of("src/main/java/io/bchan/explorer/internal");
  private static final Pattern MENTION =
      Pattern.compile("io\\.bchan\\.explorer\\.internal\\.(\\w+)");

  @Test
  void theImportsHaveNoCycle() throws IOException {
    Map<String, Set<String>> uses = uses();
    assertThat(uses.get("search")).contains("vm");
    boolean peeled = true;
    while (peeled) {
      Set<String> left = Set.copyOf(uses.keySet());
      peeled = uses.values().removeIf(used -> Collections.disjoint(used, left));
    }
    assertThat(uses).as("the packages that are on a cycle, or that use one").isEmpty();
  }

  private static Map<String, Set<String>> uses() throws IOException {
    Map<String, Set<String>> uses = new TreeMap<>();
    try (Stream<Path> files = Files.walk(INTERNAL)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        String name = INTERNAL.relativize(file).getName(0).toString();
        Set<String> used = uses.computeIfAbsent(name, key -> new TreeSet<>());
        MENTION.matcher(Files.readString(file)).results().forEach(m -> used.add(m.group(1)));
        used.remove(name);
      }
    }
    return uses;
  }
}
