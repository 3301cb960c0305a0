package io.bchan.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.buffer.FGBBuf;
import io.bchan.channel.Channel;
import io.bchan.checker.TracePage;
import io.bchan.support.corpus.Guarded;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** How an execution is shown: its calls, its abstract states, and what was allowed instead. */
class TraceTest {
  private static final Explorer EXPLORER = Explorer.create();

  private record Slot(boolean published) {}

  private record Image(List<Slot> ring) {}

  private static final class Flags {
    volatile boolean first;
    volatile boolean second;
  }

  private static final class Tally {
    volatile long total;

    long add(long amount, String why) {
      for (int i = 0; i < 8; i++) {
        synchronized (this) {
          total += amount;
        }
      }
      return why.isEmpty() ? 0 : total;
    }

    void refuse() {
      total = -1;
      throw new IllegalStateException();
    }

    void await(AtomicBoolean flag) {
      while (!flag.get()) {
        Thread.onSpinWait();
      }
    }
  }

  private static QueueScenario locked(int capacity, Guarded.Slip slip) {
    return Scenario.queue(capacity, n -> new Guarded.Locked<>(n, slip));
  }

  private static List<String> outline(Verdict verdict) {
    return verdict
        .toString()
        .lines()
        .dropWhile(line -> !line.equals("The calls and their results:"))
        .skip(3)
        .takeWhile(line -> !line.isEmpty())
        .map(line -> line.substring(3).strip())
        .toList();
  }

  @Test
  void aLongTraceOpensWithItsCallsUnderTheNumbersOfTheirSteps() {
    Verdict verdict =
        EXPLORER.explore(
            locked(8, Guarded.Slip.LAST_IN_FIRST_OUT)
                .thread(
                    Call.Kind.OFFER.times(1), Call.Kind.POLL.times(1),
                    Call.Kind.OFFER.times(7), Call.Kind.POLL.times(7)));
    List<String> outline = outline(verdict);
    assertThat(outline)
        .hasSize(10)
        .startsWith("offer(1) => true", "poll() => 1")
        .endsWith("poll() => 8");
    List<String> actions = verdict.trace().stream().map(Verdict.Step::action).toList();
    String number = "%3s  ".formatted(actions.indexOf("offer(8)") + 1);
    assertThat(verdict.toString().lines())
        .containsSubsequence(number + "offer(8) => true", "Step by step:", number + "offer(8)");
    assertThat(verdict.page().html()).contains("Only calls and results");
  }

  @Test
  void theCallsOfAUsersThreadsAreFoundInTheirCode() {
    Verdict verdict =
        EXPLORER.explore(
            Scenario.of(Tally::new)
                .thread(
                    "only",
                    tally -> {
                      tally.add(tally.add(2, "first"), "second");
                      try {
                        tally.refuse();
                      } catch (IllegalStateException expected) {
                        tally.await(new AtomicBoolean());
                      }
                    }));
    assertThat(outline(verdict))
        .containsExactly(
            "add(2, first) => 16",
            "add(16, second) => 144",
            "refuse()",
            "await(AtomicBoolean#1)",
            "spins for ever");
  }

  @Test
  void aShortTraceIsLeftAsItIs() {
    Verdict verdict =
        EXPLORER.explore(
            Scenario.<Queue<Integer>>of(ArrayDeque::new)
                .thread("a", queue -> queue.offer(1))
                .thread("b", queue -> queue.offer(2)));
    assertThat(verdict.trace()).isNotEmpty();
    assertThat(verdict.toString() + verdict.page().html()).doesNotContain("offer(", "calls and");
  }

  @Test
  void aMappingsChangesPrintByPathAndItsViewsKeepTheWholeValue() {
    Verdict verdict =
        EXPLORER.explore(
            Scenario.of(Flags::new)
                .thread(
                    "writer",
                    flags -> {
                      flags.first = true;
                      flags.second = true;
                    })
                .refines(
                    "the ring",
                    fields -> image(false),
                    (before, fields) -> {
                      assertThat(fields.get("second")).isEqualTo(false);
                      return image(Boolean.TRUE.equals(fields.get("first")));
                    }));
    String whole = image(true).toString();
    assertThat(verdict.toString()).contains("now ring[0].published=true\n");
    assertThat(verdict.trace()).map(Verdict.Step::image).containsExactly(whole, "");
    TracePage page = verdict.page();
    assertThat(page.steps()).map(TracePage.Step::standsFor).containsExactly(whole, "");
    assertThat(page.steps().get(1).image()).isEqualTo(Map.of("mapping", whole));
    assertThat(page.steps().get(1).state()).isEqualTo(Map.of("first", "true", "second", "true"));
    assertThat(page.html()).contains("NOT ALLOWED");
  }

  private static Image image(boolean published) {
    return new Image(List.of(new Slot(published), new Slot(false)));
  }

  @Test
  void thePageGivesTheAnswersThatWereAllowed() {
    QueueScenario stack = locked(2, Guarded.Slip.LAST_IN_FIRST_OUT);
    assertThat(allowed(stack.thread(Call.Kind.OFFER.times(2), Call.Kind.POLL.times(2))))
        .containsExactly("=&gt; 1");
    // Here no offer happens-before the poll's start.
    assertThat(allowed(stack)).containsExactly("=&gt; 1", "=&gt; null");
    assertThat(allowed(locked(2, Guarded.Slip.DROPS_NEWEST))).containsExactly("=&gt; false");
    assertThat(allowed(locked(2, Guarded.Slip.NONE).messages(1))).isEmpty();
    assertThat(allowed(locked(2, Guarded.Slip.NONE).mapping(queue -> List.of())))
        .containsExactly("Send");
  }

  @Test
  void thePageGivesWhatWasAllowedOfABatch() {
    // The channels are right, for another capacity than the scenario's.
    QueueScenario larger = Scenario.channel(2, n -> FGBBuf.create(n + 1));
    QueueScenario smaller = Scenario.channel(2, n -> FGBBuf.create(n - 1));
    Call three = Call.Kind.OFFER_SOME.times(3);
    assertThat(allowed(larger.thread(three, Call.Kind.POLL.times(3))))
        .containsExactly("=&gt; moved 2");
    assertThat(allowed(smaller.thread(three, Call.Kind.POLL.times(3))))
        .containsExactly("=&gt; moved 2");
    QueueScenario used =
        Scenario.channel(
            2,
            n -> {
              Channel<Integer> channel = FGBBuf.create(n + 1);
              channel.trySend(2);
              return channel;
            });
    Scenario drained = used.thread(Call.Kind.OFFER.times(2), Call.Kind.POLL_SOME.times(2));
    assertThat(allowed(drained)).containsExactly("=&gt; 1");
    assertThat(EXPLORER.explore(drained).page().html())
        .containsPattern("As this batch\\S+s next message, BChan allows:");
  }

  private static List<String> allowed(Scenario scenario) {
    return Pattern.compile("<tr class=\"option\"><th>(.*?)</th>")
        .matcher(EXPLORER.explore(scenario).page().html())
        .results()
        .map(option -> option.group(1))
        .toList();
  }
}
