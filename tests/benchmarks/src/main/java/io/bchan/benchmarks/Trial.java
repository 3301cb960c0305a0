package io.bchan.benchmarks;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What one fork runs: a JMH class with a value for each parameter. Rows share equal trials. */
record Trial(Class<?> benchmark, Map<String, String> parameters) {
  static Trial of(Class<?> benchmark) {
    return new Trial(benchmark, Map.of());
  }

  Trial with(String name, Object value) {
    var more = new TreeMap<>(parameters);
    more.put(name, value.toString());
    return new Trial(benchmark, more);
  }

  /** Returns how many threads it keeps busy, if its parameters say; otherwise 0. */
  int threads() {
    return Stream.of("senders", "receivers", "threads")
        .mapToInt(name -> Integer.parseInt(parameters.getOrDefault(name, "0")))
        .sum();
  }

  @Override
  public String toString() {
    var text = new StringBuilder(benchmark.getSimpleName());
    parameters.forEach((name, value) -> text.append(' ').append(name).append('=').append(value));
    return text.toString();
  }
}
