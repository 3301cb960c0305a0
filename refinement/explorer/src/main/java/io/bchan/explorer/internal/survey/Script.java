package io.bchan.explorer.internal.survey;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One scenario of a survey: a start, and the calls that each thread makes from there. */
public interface Script {
  List<? extends List<?>> threads();

  /** Returns how far the start is from a new subject. Of two like scripts the nearer goes first. */
  int distance();

  /** Returns Java for the arguments of the survey's {@code scenario} method. */
  String arguments();

  /** Returns how many calls the threads make. */
  default int size() {
    return threads().stream().mapToInt(List::size).sum();
  }

  /** Returns the distinct calls that the threads make. */
  default Set<Object> kinds() {
    return threads().stream().flatMap(List::stream).collect(Collectors.toSet());
  }

  default List<String> names() {
    return IntStream.rangeClosed(1, threads().size()).mapToObj(t -> "thread " + t).toList();
  }

  /** Returns Java for a string. */
  static String literal(String text) {
    return '"' + text.replaceAll("[\\\\\"]", "\\\\$0").replaceAll("\\p{Cntrl}", "?") + '"';
  }
}
