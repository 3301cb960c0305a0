package io.bchan.explorer.internal.survey;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A script for any object.
 *
 * @param words the name of each call of the {@link Repertoire}
 * @param before the calls that are made before the threads start
 */
public record ObjectScript(List<String> words, List<Integer> before, List<List<Integer>> threads)
    implements Script {
  public static ObjectScript parse(
      List<String> words, List<String> before, List<List<String>> threads) {
    if (threads.isEmpty()
        || threads.size() > Scripts.MOST_THREADS
        || threads.stream().anyMatch(t -> t.isEmpty() || t.size() > Scripts.MOST_CALLS_EACH)) {
      throw new IllegalArgumentException(
          "give 1 to "
              + Scripts.MOST_THREADS
              + " threads of 1 to "
              + Scripts.MOST_CALLS_EACH
              + " calls");
    }
    return new ObjectScript(
        words, indices(words, before), threads.stream().map(t -> indices(words, t)).toList());
  }

  private static List<Integer> indices(List<String> words, List<String> names) {
    for (String name : names) {
      if (!words.contains(name)) {
        throw new IllegalArgumentException(
            "'" + name + "' is no call; use " + String.join(", ", words));
      }
    }
    return names.stream().map(words::indexOf).toList();
  }

  @Override
  public int distance() {
    return before.size();
  }

  @Override
  public String arguments() {
    return threads.stream()
        .map(this::java)
        .collect(Collectors.joining(", ", "\n" + java(before) + ",\nList.of(", ")"));
  }

  private String java(List<Integer> calls) {
    return calls.stream()
        .map(call -> Script.literal(words.get(call)))
        .collect(Collectors.joining(", ", "List.of(", ")"));
  }

  private String text(List<Integer> calls) {
    return calls.stream().map(words::get).collect(Collectors.joining(", "));
  }

  @Override
  public String toString() {
    return (before.isEmpty() ? "" : "first " + text(before) + "; then ")
        + threads.stream().map(this::text).collect(Collectors.joining(" | "));
  }
}
