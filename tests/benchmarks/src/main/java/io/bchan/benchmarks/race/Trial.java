package io.bchan.benchmarks.race;

import java.util.Map;
import java.util.TreeMap;

/**
 * One contestant at one setting: a {@link Lane}, {@link ColdStart} or a JMH class, with its
 * parameters.
 */
public record Trial(Class<?> benchmark, Map<String, String> parameters) {
  public static Trial of(Class<?> benchmark) {
    return new Trial(benchmark, Map.of());
  }

  /** Reads back the text of a lane's trial. */
  public static Trial parse(String text) throws ClassNotFoundException {
    String[] words = text.split(" ", -1);
    Trial trial =
        of(
            Class.forName(
                Lane.class.getPackageName() + "." + words[0], false, Lane.class.getClassLoader()));
    for (int i = 1; i < words.length; i++) {
      String[] pair = words[i].split("=", 2);
      trial = trial.with(pair[0], pair[1]);
    }
    return trial;
  }

  public Trial with(String name, Object value) {
    var more = new TreeMap<>(parameters);
    more.put(name, value.toString());
    return new Trial(benchmark, more);
  }

  int number(String name) {
    return Integer.parseInt(value(name));
  }

  <E extends Enum<E>> E choice(String name, Class<E> type) {
    return Enum.valueOf(type, value(name));
  }

  /** Whether a parameter is there, with this value. */
  public boolean has(String name, Object value) {
    return value.toString().equals(parameters.get(name));
  }

  public String value(String name) {
    String value = parameters.get(name);
    if (value == null) {
      throw new IllegalArgumentException(this + " has no " + name);
    }
    return value;
  }

  @Override
  public String toString() {
    var text = new StringBuilder(benchmark.getSimpleName());
    parameters.forEach((name, value) -> text.append(' ').append(name).append('=').append(value));
    return text.toString();
  }
}
