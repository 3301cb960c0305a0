package io.bchan.jqwik;

import io.bchan.explorer.Call;
import io.bchan.explorer.Explorer;
import io.bchan.explorer.LockScenario;
import io.bchan.explorer.QueueScenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;

/**
 * Generates scenarios and schedules with which a jqwik property can test a compiled queue or lock
 * in the {@link Explorer}. A failure shrinks towards a small capacity, few threads, few messages
 * and few switches between threads.
 *
 * <pre>{@code
 * @Provide
 * Arbitrary<QueueScenario> queues() {
 *   return Scenarios.queues(
 *       n -> Scenario.queue(n, ArrayBlockingQueue::new),
 *       3, 2, 2, 6, // The largest capacity, and the most producers, consumers and messages.
 *       Call.Kind.PUT, Call.Kind.TAKE);
 * }
 *
 * @Provide
 * Arbitrary<List<Integer>> schedules() {
 *   return Scenarios.schedules(10);
 * }
 *
 * @Property(tries = 20)
 * void isABoundedQueue(
 *     @ForAll("queues") QueueScenario scenario, @ForAll("schedules") List<Integer> schedule) {
 *   Explorer.create().steer(scenario, schedule).assertHolds();
 * }
 * }</pre>
 */
public final class Scenarios {
  /** Who sends one message, with which call, and who receives one. */
  private record Transfer(int producer, Call.Kind send, int consumer, Call.Kind receive) {}

  private static final int LONGEST_CALM = 8;

  private Scenarios() {}

  /**
   * Returns scenarios in which producers and consumers make a mixture of calls.
   *
   * @param subject gives the scenario for a capacity, such as {@code n -> Scenario.queue(n,
   *     MyQueue::new)}
   * @param kinds the calls to draw on: at least one that sends, and one that receives
   */
  public static Arbitrary<QueueScenario> queues(
      IntFunction<QueueScenario> subject,
      int maxCapacity,
      int maxProducers,
      int maxConsumers,
      int maxMessages,
      Call.Kind... kinds) {
    Arbitrary<Transfer> transfer =
        Combinators.combine(
                upTo("maxProducers", maxProducers),
                oneOf(kinds, true),
                upTo("maxConsumers", maxConsumers),
                oneOf(kinds, false))
            .as(Transfer::new);
    Arbitrary<List<Transfer>> transfers =
        transfer
            .list()
            .ofMinSize(1)
            .ofMaxSize(positive("maxMessages", maxMessages))
            .withSizeDistribution(RandomDistribution.uniform());
    return Combinators.combine(upTo("maxCapacity", maxCapacity), transfers)
        .as((capacity, all) -> withThreads(subject.apply(capacity), all));
  }

  /**
   * Returns variants of a lock's scenario, with from 1 to {@code maxThreads} threads and from 1 to
   * {@code maxRounds} rounds.
   */
  public static Arbitrary<LockScenario> locks(LockScenario subject, int maxThreads, int maxRounds) {
    return Combinators.combine(upTo("maxThreads", maxThreads), upTo("maxRounds", maxRounds))
        .as((threads, rounds) -> subject.threads(threads).rounds(rounds));
  }

  /**
   * Returns schedules for {@link Explorer#steer}, each with up to {@code maxDeviations}
   * pre-emptions and stale reads.
   */
  public static Arbitrary<List<Integer>> schedules(int maxDeviations) {
    Arbitrary<Integer> deviation = Arbitraries.of(1, 2, 3, 1 << 4, 2 << 4, 1 << 4 | 1);
    Arbitrary<List<Integer>> afterAWhile =
        Combinators.combine(Arbitraries.integers().between(0, LONGEST_CALM), deviation)
            .as(
                (calm, last) ->
                    Stream.concat(Collections.nCopies(calm, 0).stream(), Stream.of(last)).toList());
    return afterAWhile
        .list()
        .ofMaxSize(positive("maxDeviations", maxDeviations))
        .withSizeDistribution(RandomDistribution.uniform())
        .map(parts -> parts.stream().flatMap(List::stream).toList());
  }

  private static QueueScenario withThreads(QueueScenario subject, List<Transfer> transfers) {
    Map<Integer, List<Call>> producers = new TreeMap<>();
    Map<Integer, List<Call>> consumers = new TreeMap<>();
    for (Transfer each : transfers) {
      append(producers.computeIfAbsent(each.producer, key -> new ArrayList<>()), each.send);
      append(consumers.computeIfAbsent(each.consumer, key -> new ArrayList<>()), each.receive);
    }
    QueueScenario scenario = subject;
    for (List<Call> calls :
        Stream.concat(producers.values().stream(), consumers.values().stream()).toList()) {
      scenario = scenario.thread(calls.toArray(new Call[0]));
    }
    return scenario;
  }

  /** Joins neighbouring calls of one kind, which is how a batch comes to have several messages. */
  private static void append(List<Call> calls, Call.Kind kind) {
    int last = calls.size() - 1;
    if (last >= 0 && calls.get(last).kind() == kind) {
      calls.set(last, kind.times(calls.get(last).messages() + 1));
    } else {
      calls.add(kind.times(1));
    }
  }

  private static Arbitrary<Call.Kind> oneOf(Call.Kind[] kinds, boolean sending) {
    List<Call.Kind> side = Stream.of(kinds).filter(kind -> kind.sends() == sending).toList();
    if (side.isEmpty()) {
      throw new IllegalArgumentException(
          "no kind of call "
              + (sending ? "sends; add OFFER or PUT" : "receives; add POLL or TAKE"));
    }
    return Arbitraries.of(side);
  }

  private static Arbitrary<Integer> upTo(String name, int most) {
    return Arbitraries.integers().between(1, positive(name, most));
  }

  private static int positive(String name, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " is " + value + "; make it at least 1");
    }
    return value;
  }
}
