package io.bchan.checker;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.Tuple;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FingerprintsTest {
  record Pair(Object left, Object right) {}

  record Caseless(String text) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Caseless that && text.equalsIgnoreCase(that.text);
    }

    @Override
    public int hashCode() {
      return text.length();
    }
  }

  /** Small values of every shape, many of them equal though built differently. */
  private static List<Object> values() {
    List<Object> atoms =
        List.of(
            0,
            1,
            0L,
            1L,
            true,
            false,
            "",
            "a",
            'a',
            1.0,
            Thread.State.NEW,
            TimeUnit.NANOSECONDS,
            new Caseless("a"),
            new Caseless("A"),
            new Caseless("b"),
            List.of(),
            Set.of(),
            Map.of(),
            Optional.empty());
    List<Object> values = new ArrayList<>(atoms);
    for (Object a : atoms) {
      values.addAll(List.of(Optional.of(a), List.of(a), new Pair(a, null), new Pair(null, a)));
      for (Object b : atoms) {
        values.addAll(
            List.of(
                new Pair(a, b),
                List.of(a, b),
                Arrays.asList(a, b),
                Map.of(a, b),
                new LinkedHashSet<>(List.of(a, b)),
                List.of(List.of(a), b)));
      }
    }
    return values;
  }

  @Test
  void fingerprintsAreEqualJustWhenValuesAre() {
    Fingerprints fingerprints = new Fingerprints();
    Map<Object, Long> byValue = new HashMap<>();
    Map<Long, Object> byPrint = new HashMap<>();
    for (Object value : values()) {
      long print = fingerprints.of(value);
      assertThat(byValue.computeIfAbsent(value, added -> print)).as("%s", value).isEqualTo(print);
      assertThat(byPrint.computeIfAbsent(print, added -> value)).isEqualTo(value);
    }
  }

  @Test
  void aListsElementIsToldFromThatOfAListWithinIt() {
    Fingerprints fingerprints = new Fingerprints();
    assertThat(fingerprints.of(List.of("a", List.of("b"))))
        .isNotEqualTo(fingerprints.of(List.of("b", List.of("a"))));
  }

  /** Each container is nested in itself in every way, as a tree of up to seven nodes. */
  @Test
  void nestedValuesThatDifferOnlyInShapeHaveDifferentFingerprints() {
    List<Function<List<Object>, Object>> containers =
        List.of(
            List::copyOf,
            Set::copyOf,
            Vector::ofAll,
            io.vavr.collection.HashSet::ofAll,
            parts -> parts.stream().collect(toMap(part -> part, part -> part, (a, b) -> a)),
            parts -> parts.stream().reduce(0, Pair::new),
            parts -> parts.stream().reduce(Optional.empty(), (a, b) -> Optional.of(List.of(a, b))),
            parts -> parts.stream().reduce(Tuple.empty(), Tuple::of));
    for (Function<List<Object>, Object> container : containers) {
      List<Object> trees =
          IntStream.range(0, 7)
              .boxed()
              .flatMap(nodes -> forests(nodes, container))
              .map(container)
              .distinct()
              .toList();
      assertThat(trees).hasSizeGreaterThan(10);
      assertThat(trees.stream().collect(groupingBy(new Fingerprints()::of)).values())
          .allSatisfy(alike -> assertThat(alike).hasSize(1));
    }
  }

  private static Stream<List<Object>> forests(int nodes, Function<List<Object>, Object> container) {
    if (nodes == 0) {
      return Stream.of(List.of());
    }
    List<List<Object>> all = new ArrayList<>();
    for (int below = 0; below < nodes; below++) {
      for (Object first : forests(below, container).map(container).toList()) {
        forests(nodes - 1 - below, container)
            .forEach(rest -> all.add(Stream.concat(Stream.of(first), rest.stream()).toList()));
      }
    }
    return all.stream();
  }
}
