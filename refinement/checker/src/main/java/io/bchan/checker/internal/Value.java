package io.bchan.checker.internal;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value taken apart, so that it prints alike in every run and a change to it has a path.
 *
 * <p>Values are ordered for sets and for the keys of maps: numbers by size, words by the alphabet,
 * and the rest by their parts.
 */
public sealed interface Value extends Comparable<Value> {
  /** Takes any object apart. */
  static Value of(@Nullable Object object) {
    return new ValueReader(any -> null).read(object);
  }

  /** Returns a value that prints as this text. */
  static Value word(String text) {
    return new Atom(text, null);
  }

  /** Prints it whole. */
  String text();

  /** Returns what it is made of, in the order printed. */
  List<Value> parts();

  /** A value with no parts. */
  record Atom(String text, @Nullable Double number) implements Value {
    @Override
    public List<Value> parts() {
      return List.of();
    }
  }

  /** A list, an array or any other sequence. */
  record Sequence(List<Value> parts) implements Value {
    @Override
    public String text() {
      return parts.stream().map(Value::text).collect(joining(", ", "[", "]"));
    }
  }

  /** A set. */
  record Members(List<Value> parts) implements Value {
    public Members {
      parts = parts.stream().sorted().toList();
    }

    @Override
    public String text() {
      return parts.stream().map(Value::text).collect(joining(", ", "{", "}"));
    }
  }

  /** A map. */
  record Entries(List<Map.Entry<Value, Value>> entries) implements Value {
    public Entries {
      entries =
          entries.stream()
              .sorted(
                  Map.Entry.<Value, Value>comparingByKey()
                      .thenComparing(Map.Entry.comparingByValue()))
              .toList();
    }

    @Override
    public String text() {
      return entries.stream()
          .map(entry -> entry.getKey().text() + ": " + entry.getValue().text())
          .collect(joining(", ", "{", "}"));
    }

    @Override
    public List<Value> parts() {
      return entries.stream()
          .<Value>map(entry -> new Sequence(List.of(entry.getKey(), entry.getValue())))
          .toList();
    }
  }

  /**
   * A record, a tuple, or a wrapper such as Optional, whose one field has the empty name.
   *
   * @param ownText what the record prints for itself, if it has a toString of its own
   */
  record Fields(Form form, Map<String, Value> fields, @Nullable String ownText) implements Value {
    /** What stands around the fields, and whether they print with their names. */
    public record Form(String open, String close, boolean named) {}

    @Override
    public String text() {
      if (ownText != null) {
        return ownText;
      }
      return fields.entrySet().stream()
          .map(field -> (form.named ? field.getKey() + "=" : "") + field.getValue().text())
          .collect(joining(", ", form.open, form.close));
    }

    @Override
    public List<Value> parts() {
      return List.copyOf(fields.values());
    }
  }

  @Override
  default int compareTo(Value other) {
    int order = kind(this).compareTo(kind(other));
    if (order != 0) {
      return order;
    }
    if (this instanceof Atom a && other instanceof Atom b && a.number != null && b.number != null) {
      order = a.number.compareTo(b.number);
    }
    List<Value> these = parts();
    List<Value> those = other.parts();
    for (int i = 0; order == 0 && i < Math.min(these.size(), those.size()); i++) {
      order = these.get(i).compareTo(those.get(i));
    }
    order = order == 0 ? Integer.compare(these.size(), those.size()) : order;
    return order == 0 ? text().compareTo(other.text()) : order;
  }

  /** Keeps like with like in a mixed set: numbers come first, and the rest go as they begin. */
  private static String kind(Value value) {
    if (value instanceof Atom atom) {
      return atom.number != null ? "" : " " + atom.text;
    } else if (value instanceof Fields record) {
      return " " + record.form.open;
    }
    return value instanceof Sequence ? " [" : " {";
  }
}
