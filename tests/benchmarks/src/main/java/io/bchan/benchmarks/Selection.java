package io.bchan.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Picks rows and subjects by name, in any case, where * stands for any text. */
final class Selection {
  private Selection() {}

  /** Returns the rows that a pattern names, or all if there is none. */
  static List<Row> rows(List<Row> rows, List<String> patterns) {
    for (String pattern : patterns) {
      if (rows.stream().noneMatch(row -> matches(List.of(pattern), row.name()))) {
        throw new UsageException("no row matches '" + pattern + "'; --list shows the rows");
      }
    }
    return rows.stream()
        .filter(row -> patterns.isEmpty() || matches(patterns, row.name()))
        .toList();
  }

  /** Keeps the subjects, or single settings, that a pattern names, or all if there is none. */
  static List<Row> subjects(List<Row> rows, List<String> patterns) {
    for (String pattern : patterns) {
      if (narrow(rows, List.of(pattern)).isEmpty()) {
        throw new UsageException(
            "no subject of these rows matches '" + pattern + "'; --list shows the subjects");
      }
    }
    return patterns.isEmpty() ? rows : narrow(rows, patterns);
  }

  private static List<Row> narrow(List<Row> rows, List<String> patterns) {
    List<Row> kept = new ArrayList<>();
    for (Row row : rows) {
      List<Subject> peers =
          row.peers().stream()
              .map(peer -> narrow(peer, patterns))
              .filter(Objects::nonNull)
              .toList();
      Subject ours = row.ours() == null ? null : narrow(row.ours(), patterns);
      if (ours != null || !peers.isEmpty()) {
        kept.add(row.with(ours, peers));
      }
    }
    return kept;
  }

  private static @Nullable Subject narrow(Subject subject, List<String> patterns) {
    List<Subject.Setting> settings =
        subject.settings().stream()
            .filter(s -> matches(patterns, subject.name()) || matches(patterns, subject.label(s)))
            .toList();
    return settings.isEmpty() ? null : new Subject(subject.name(), settings);
  }

  private static boolean matches(List<String> patterns, String name) {
    return patterns.stream().anyMatch(pattern -> compile(pattern).matcher(name).matches());
  }

  private static Pattern compile(String pattern) {
    String regex =
        Arrays.stream(pattern.split("\\*", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*"));
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }
}
