package io.bchan.specs;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The values of a module's parameters. Each is checked when the module reads it. */
final class Parameters {
  private final Map<String, String> values;

  Parameters(Map<String, String> values) {
    this.values = values;
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  int number(String name, int min, int max) {
    return number(name, text(name), min, max);
  }

  /** Reads numbers separated by commas. */
  List<Integer> numbers(String name, int min, int max) {
    return text(name).isEmpty()
        ? List.of()
        : Stream.of(text(name).split(",", -1)).map(item -> number(name, item, min, max)).toList();
  }

  boolean flag(String name) {
    return switch (text(name).toUpperCase(Locale.ROOT)) {
      case "TRUE" -> true;
      case "FALSE" -> false;
      default -> throw refused(name, "TRUE or FALSE");
    };
  }

  private int number(String name, String text, int min, int max) {
    if (!text.matches("[0-9]{1,9}")
        || Integer.parseInt(text) < min
        || Integer.parseInt(text) > max) {
      throw refused(name, "a whole number from " + min + " to " + max);
    }
    return Integer.parseInt(text);
  }

  private String text(String name) {
    return Objects.requireNonNull(values.get(name), name);
  }

  private IllegalArgumentException refused(String name, String wanted) {
    return new IllegalArgumentException(name + "=" + text(name) + " is not valid; give " + wanted);
  }
}
