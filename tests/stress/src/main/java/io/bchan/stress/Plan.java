package io.bchan.stress;

import static io.bchan.stress.Need.ANY_MESSAGE;
import static io.bchan.stress.Need.BLOCKING;
import static io.bchan.stress.Need.BOUND;
import static io.bchan.stress.Need.CONDITIONS;
import static io.bchan.stress.Need.MANY_CONSUMERS;
import static io.bchan.stress.Need.MANY_PRODUCERS;
import static io.bchan.stress.Need.PUT_AND_TAKE;
import static io.bchan.stress.Need.PUT_WHEN_FULL;
import static io.bchan.stress.Need.ROOM_FOR_TWO;
import static io.bchan.stress.Need.SMALL_BOUND;
import static io.bchan.stress.Need.STRICT;
import static io.bchan.stress.Need.THREE_THREADS;
import static io.bchan.stress.Need.TIMED_OFFER;
import static io.bchan.stress.Need.TIMED_POLL;
import static io.bchan.stress.Need.TIMED_TRY_LOCK;
import static io.bchan.stress.Need.TRY_LOCK;
import static io.bchan.stress.Need.TWO_THREADS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The tests to run on a user's class, and the reason for each that is left out. */
record Plan(List<String> tests, Map<String, String> leftOut) {
  private record Test(String name, List<Need> needs) {}

  /** The tests that ask no more than Queue and BlockingQueue promise. The rest are for channels. */
  private static final List<Test> FOR_QUEUES =
      List.of(
          test(TransferTests.Publication.class, ANY_MESSAGE),
          test(TransferTests.Traffic.class),
          test(TransferTests.Order.class, ROOM_FOR_TWO, STRICT),
          test(TransferTests.SlotReuse.class, BOUND, SMALL_BOUND, STRICT),
          test(GuardedTests.SendersLoseNothing.class, MANY_PRODUCERS),
          test(GuardedTests.ReceiversShareAll.class, MANY_CONSUMERS, ROOM_FOR_TWO),
          test(
              GuardedTests.TwoSenders.class,
              MANY_PRODUCERS,
              BOUND,
              SMALL_BOUND,
              ROOM_FOR_TWO,
              STRICT),
          test(GuardedTests.TwoReceivers.class, MANY_CONSUMERS, ROOM_FOR_TWO, STRICT),
          test(
              GuardedTests.SendThenReceive.class,
              MANY_PRODUCERS,
              MANY_CONSUMERS,
              ROOM_FOR_TWO,
              STRICT),
          test(
              GuardedTests.SenderWithdraws.class,
              BLOCKING,
              BOUND,
              SMALL_BOUND,
              TIMED_OFFER,
              STRICT),
          test(
              ChainTests.BothWait.class, BLOCKING, BOUND, SMALL_BOUND, PUT_AND_TAKE, PUT_WHEN_FULL),
          test(WakeUpTests.BySendAndReceive.class, BLOCKING, PUT_AND_TAKE),
          test(WakeUpTests.BeforeTheTimeout.class, BLOCKING, TIMED_POLL, STRICT),
          test(WakeUpTests.AtTheTimeout.class, BLOCKING, TIMED_POLL, STRICT));

  private static final List<Test> FOR_LOCKS =
      List.of(
          test(LockTests.Exclusion.class, TWO_THREADS),
          test(LockTests.SecondTurn.class, TWO_THREADS),
          test(LockTests.Visibility.class, TWO_THREADS),
          test(LockTests.UnlockWakes.class, TWO_THREADS),
          test(LockTests.RacingTries.class, TWO_THREADS, TRY_LOCK),
          // In jcstress's trial run, the arbiter is a third thread.
          test(LockTests.Withdrawal.class, THREE_THREADS, TRY_LOCK, TIMED_TRY_LOCK),
          test(LockTests.SignalWakes.class, TWO_THREADS, CONDITIONS));

  private static Test test(Class<?> type, Need... needs) {
    String name = type.getEnclosingClass().getSimpleName() + "." + type.getSimpleName();
    return new Test(name, List.of(needs));
  }

  /** Plans the wanted tests, from the user's options and what the {@link Probe} found lacking. */
  static Plan of(Subject subject, Set<Need> lacks, Predicate<String> wanted) {
    List<String> tests = new ArrayList<>();
    Map<String, String> leftOut = new TreeMap<>();
    for (Test test : subject.isLock() ? FOR_LOCKS : FOR_QUEUES) {
      if (wanted.test(test.name)) {
        test.needs.stream()
            .filter(need -> lacks.contains(need) || !optionsAllow(subject, need))
            .findFirst()
            .ifPresentOrElse(
                need -> leftOut.put(test.name, need.reason), () -> tests.add(test.name));
      }
    }
    return new Plan(tests.stream().sorted().toList(), leftOut);
  }

  private static boolean optionsAllow(Subject subject, Need need) {
    return switch (need) {
      case MANY_PRODUCERS -> subject.producers() >= 2;
      case MANY_CONSUMERS -> subject.consumers() >= 2;
      case ROOM_FOR_TWO -> !subject.isBounded() || subject.capacity() >= 2;
      case BOUND -> subject.isBounded();
      case SMALL_BOUND -> subject.capacity() <= Need.MOST_TO_FILL;
      case STRICT -> !subject.relaxed();
      case TWO_THREADS -> subject.threads() >= 2;
      case THREE_THREADS -> subject.threads() >= 3;
      default -> true;
    };
  }
}
