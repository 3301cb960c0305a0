package io.bchan.explorer.internal.survey;

import io.bchan.explorer.internal.calls.Op;
import io.bchan.explorer.internal.judge.HistoryJudge;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One scenario of a survey.
 *
 * @param passed how many messages go through the queue first
 * @param held how many it then holds
 */
public record Script(int passed, int held, List<List<Op>> threads) {
  /** Reads each thread's calls from words with spaces between. */
  public static Script parse(int passed, int held, List<String> threads) {
    List<List<Op>> calls =
        threads.stream()
            .map(text -> Stream.of(text.strip().split("\\s+")).map(Script::named).toList())
            .toList();
    if (passed < 0
        || held < 0
        || calls.isEmpty()
        || calls.size() > HistoryJudge.MAX_THREADS
        || calls.stream().anyMatch(thread -> thread.size() > HistoryJudge.MAX_CALLS)) {
      throw new IllegalArgumentException(
          "give no negative number, and 1 to "
              + HistoryJudge.MAX_THREADS
              + " threads of up to "
              + HistoryJudge.MAX_CALLS
              + " calls");
    }
    return new Script(passed, held, calls);
  }

  private static Op named(String word) {
    List<Op> all = Stream.of(Op.values()).filter(op -> op != Op.POLL_ALL).toList();
    return all.stream()
        .filter(op -> op.word.equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException("'" + word + "' is no call; use " + words(all, ", ")));
  }

  public static String words(Collection<Op> calls, String separator) {
    return calls.stream().map(op -> op.word).collect(Collectors.joining(separator));
  }

  public Stream<Op> calls() {
    return threads.stream().flatMap(List::stream);
  }

  public int size() {
    return (int) calls().count();
  }

  long count(Op... kinds) {
    return calls().filter(List.of(kinds)::contains).count();
  }

  List<String> names() {
    return IntStream.rangeClosed(1, threads.size()).mapToObj(t -> "thread " + t).toList();
  }

  @Override
  public String toString() {
    return threads.stream().map(calls -> words(calls, ", ")).collect(Collectors.joining(" | "));
  }
}
