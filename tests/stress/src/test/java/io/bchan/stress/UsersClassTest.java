package io.bchan.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code stress --class}. A subject is written as for {@link PlanTest#words}. */
class UsersClassTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path folder;

  private int stress(String subject, String... more) {
    String[] arguments =
        Stream.of(
                PlanTest.words(subject),
                new String[] {"--results", folder.resolve("my results").toString()},
                more)
            .flatMap(Stream::of)
            .toArray(String[]::new);
    return Main.run(new PrintWriter(out, true), new PrintWriter(err, true), arguments);
  }

  private void assertRefused(int status, String message) {
    assertThat(status).as("%s%s", out, err).isEqualTo(2);
    assertThat(err.toString()).startsWith("bchan: ").contains(message).hasLineCount(1);
    assertThat(out.toString()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "no.Such%sClass | class no.Such%sClass is not on the class path",
        "java.lang.String | neither a Queue nor a Lock",
        "java.util.AbstractQueue | is abstract",
        "java.util.ArrayDeque --classpath absent.jar | there is no folder or jar absent.jar",
        "java.util.ArrayDeque --factory none | has no static method 'none'",
        "java.util.ArrayDeque --producers 0 | producers must be at least 1",
        "java.util.ArrayDeque --capacity 0 | capacity must be at least 1",
        "java.util.ArrayDeque --threads 2 | is a Queue, not a Lock",
        "~peterson --consumers 2 | is a Lock, not a Queue",
        "~peterson --threads 1 | no test applies",
        "~peterson TransferTests | no test matches",
        "~nothing | the factory made null",
        "~shared | the same object twice",
        "~exits | the JVM that tried it ended",
        "org.jctools.queues.MpmcArrayQueue --capacity 1 | (java.lang.IllegalArgumentException: capacity"
      })
  void badInputGetsOneLine(String subject, String message) {
    assertRefused(stress(subject), message);
  }

  @Test
  void theOptionsNeedAClass() {
    assertRefused(
        Main.run(new PrintWriter(out, true), new PrintWriter(err, true), "--producers", "2"),
        "--class=CLASS");
  }

  @Test
  void listsTheTestsThatApply() {
    assertThat(stress("~peterson", "--list", "Exclusion|Tries")).isZero();
    assertThat(out.toString().lines()).containsExactly("LockTests.Exclusion");
  }

  @Tag("thorough")
  @Test
  void aRightQueuePassesAndTheOutputSaysWhatWasLeftOut() {
    int status =
        stress("java.util.concurrent.ArrayBlockingQueue", "--length=short", "BothWait|TwoSenders");
    assertThat(status).as("%s%s", out, err).isZero();
    assertThat(out.toString())
        .containsPattern("left out +GuardedTests.TwoSenders +it needs --producers 2")
        .containsPattern("passed +ChainTests.BothWait")
        .containsPattern("broke +Twins.EarlyPointerRing");
  }

  @Tag("thorough")
  @Test
  void aFaultyLockInAnAwkwardFolderIsCaughtWithoutTheLongRun() throws IOException {
    Path classes = Files.createDirectory(folder.resolve("it's my $HOME; 100% #1"));
    Path source =
        Files.writeString(
            classes.resolve("NoLock.java"),
            """
            class NoLock extends java.util.concurrent.locks.ReentrantLock {
              public boolean tryLock() { return true; }
            }
            """);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    int status = stress("NoLock", "--classpath", classes.toString(), "RacingTries");
    assertThat(status).as("%s%s", out, err).isOne();
    assertThat(out.toString())
        .contains("forbidden outcome (true, true)")
        .doesNotContain("The long run");
    try (Stream<Path> files = Files.walk(folder.resolve("my results"))) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .as("the log, but no page into which a user's text could go")
          .contains("jcstress.log")
          .noneMatch(name -> name.endsWith(".html"));
    }
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "java.util.concurrent.ArrayBlockingQueue --producers 2 --consumers 2",
        "java.util.concurrent.LinkedBlockingQueue --producers 2 --consumers 2 --capacity 1",
        "java.util.concurrent.ConcurrentLinkedQueue --producers 2 --consumers 2",
        "java.util.concurrent.locks.ReentrantLock",
        "org.jctools.queues.SpscArrayQueue",
        "org.jctools.queues.MpmcArrayQueue --producers 2 --consumers 2",
        "org.jctools.queues.MpscUnboundedArrayQueue --producers 2 --unbounded",
        "org.jctools.queues.MpscBlockingConsumerArrayQueue --producers 2",
        "io.bchan.buffer.FGBBuf --factory create",
        "~vyukov --producers 2 --consumers 2 --relaxed",
        "~OfStrings",
        "~peterson",
        "~Lingering Exclusion"
      })
  void rightClassesPass(String subject) {
    assertThat(stress(subject, "--length=short")).as("%s%s", out, err).isZero();
  }

  @Tag("long")
  @Timeout(600)
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "~publishesFirst | failed",
        "~freesFirst TransferTests.[ST] | failed",
        "~overfills | took more than 4 messages",
        "~wastesASlot | an offer failed though the queue had room",
        "~neverAdvances | with one thread",
        "~lastInFirstOut | failed +TransferTests.Order",
        "~ring --producers 2 --relaxed | failed +GuardedTests.SendersLoseNothing",
        "~ring --consumers 2 --relaxed | failed +GuardedTests.ReceiversShareAll",
        "~checksThenActs --producers 2 TwoSenders | failed +GuardedTests.TwoSenders",
        "~vyukov --producers 2 --consumers 2 SendThenReceive | forbidden outcome",
        "java.util.ArrayDeque --unbounded Traffic | failed +TransferTests.Traffic",
        "~parksWithoutRecheck BySendAndReceive | hung: no progress",
        "~DeafPoll -cp target/test-classes BeforeTheTimeout | hung: .*DeafPoll.poll",
        "~weakPeterson | failed +LockTests",
        "~flaglessBakery | failed",
        "~testThenSet | failed",
        "~reusesItsNode SecondTurn | hung: no progress"
      })
  void plantedFaultsAreCaught(String subject, String report) {
    assumeTrue(System.getProperty("os.arch").matches("amd64|x86_64"), "these show on x86");
    assertThat(stress(subject)).as("%s%s", out, err).isOne();
    assertThat(out.toString()).containsPattern(report);
  }

  @Tag("long")
  @Timeout(60)
  @Test
  void aFactoryThatHangsIsRefused() {
    assertRefused(stress("~neverReturns"), "no progress for 10 seconds");
  }
}
