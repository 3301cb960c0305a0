package io.bchan.stress;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.cli.SubjectOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class PlanTest {
  /**
   * Splits a class and its options. "~Name" is a class in {@link Samples}, and "~name" a factory.
   */
  static String[] words(String subject) {
    String samples = Samples.class.getName();
    return ("--class " + subject)
        .replaceFirst("~(?=[A-Z])", samples + ".")
        .replace("~", samples + " --factory ")
        .split(" ");
  }

  static Maker maker(String subject) throws Exception {
    return new Maker(CommandLine.populateCommand(new SubjectOptions(), words(subject)).subject());
  }

  private static Plan plan(String subject) throws Exception {
    Maker maker = maker(subject);
    return Plan.of(maker.subject, new Probe(maker).lacks(), test -> true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "java.util.concurrent.ArrayBlockingQueue --producers 2 --consumers 100",
        "io.bchan.buffer.LockFreeChannels --factory mpmc --producers 2 --consumers 2",
        "java.util.concurrent.locks.ReentrantLock"
      })
  void aFullClassGetsEveryTest(String subject) throws Exception {
    Plan plan = plan(subject);
    assertThat(plan.leftOut()).isEmpty();
    assertThat(plan.tests()).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "~ring --consumers 2 | GuardedTests.SendersLoseNothing | MANY_PRODUCERS",
        "~supplied --producers 2 | GuardedTests.TwoReceivers | MANY_CONSUMERS",
        "~ring --capacity 1 | TransferTests.Order | ROOM_FOR_TWO",
        "~ring --unbounded | TransferTests.SlotReuse | BOUND",
        "java.util.concurrent.ConcurrentLinkedQueue | TransferTests.SlotReuse | BOUND",
        "~ring --capacity 5000 | TransferTests.SlotReuse | SMALL_BOUND",
        "~ring --relaxed | TransferTests.Order | STRICT",
        "org.jctools.queues.SpscArrayQueue | WakeUpTests.BySendAndReceive | BLOCKING",
        "~OfLongs | TransferTests.Publication | ANY_MESSAGE",
        "~ring | WakeUpTests.BySendAndReceive | PUT_AND_TAKE",
        "org.jctools.queues.MpscBlockingConsumerArrayQueue | ChainTests.BothWait | PUT_WHEN_FULL",
        "~ring | GuardedTests.SenderWithdraws | TIMED_OFFER",
        "~ring | WakeUpTests.AtTheTimeout | TIMED_POLL",
        "~peterson | LockTests.RacingTries | TRY_LOCK",
        "~peterson | LockTests.SignalWakes | CONDITIONS",
        "java.util.concurrent.locks.ReentrantLock --threads 2 | LockTests.Withdrawal | THREE_THREADS"
      })
  void aTestThatDoesNotApplyIsLeftOut(String subject, String test, Need need) throws Exception {
    Plan plan = plan(subject);
    assertThat(plan.leftOut()).containsEntry(test, need.reason);
    assertThat(plan.tests()).isNotEmpty().doesNotContain(test);
  }
}
