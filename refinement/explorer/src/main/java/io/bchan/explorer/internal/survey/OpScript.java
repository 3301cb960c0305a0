package io.bchan.explorer.internal.survey;

import io.bchan.explorer.internal.calls.Op;
import io.bchan.explorer.internal.judge.HistoryJudge;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A script for a queue or a lock.
 *
 * @param passed how many messages go through the queue first
 * @param held how many it then holds
 */
public record OpScript(int passed, int held, List<List<Op>> threads) implements Script {
  /** Reads each thread's calls from words with spaces between. */
  public static OpScript parse(int passed, int held, List<String> threads) {
    List<List<Op>> calls =
        threads.stream()
            .map(text -> Stream.of(text.strip().split("\\s+")).map(OpScript::named).toList())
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
    return new OpScript(passed, held, calls);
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

  private static String words(Collection<Op> calls, String separator) {
    return calls.stream().map(op -> op.word).collect(Collectors.joining(separator));
  }

  public Stream<Op> calls() {
    return threads.stream().flatMap(List::stream);
  }

  @Override
  public int distance() {
    return passed;
  }

  @Override
  public String arguments() {
    return threads.stream()
        .map(calls -> Script.literal(words(calls, " ")))
        .collect(Collectors.joining(", ", passed + ", " + held + ", ", ""));
  }

  long count(Op... kinds) {
    return calls().filter(List.of(kinds)::contains).count();
  }

  @Override
  public String toString() {
    return threads.stream().map(calls -> words(calls, ", ")).collect(Collectors.joining(" | "));
  }
}
