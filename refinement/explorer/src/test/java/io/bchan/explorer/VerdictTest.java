package io.bchan.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.explorer.Verdict.Coverage;
import io.bchan.explorer.Verdict.Status;
import io.bchan.support.corpus.Guarded;
import io.bchan.support.corpus.Locks;
import io.bchan.support.corpus.Order;
import io.bchan.support.corpus.Rings;
import io.bchan.support.corpus.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a verdict says, and how each kind of search gets to one. */
class VerdictTest {
  private static final String COUNTS = "token: .*|\\d+ more times";
  private static final Explorer EXPLORER = Explorer.create();
  private static final Scenario PETERSON =
      Scenario.lock(() -> new Locks.Peterson(Order.ACQUIRE_RELEASE, Order.ACQUIRE_RELEASE));
  private static final Scenario FLAGLESS =
      Scenario.lock(() -> new Locks.Bakery(2, Order.VOLATILE, false));
  private static final Scenario VYUKOV =
      Scenario.queue(2, n -> new Rings.Vyukov<>(n, Rings.Claim.CAS)).producers(2);

  private static QueueScenario lamport(Rings.Slip slip) {
    return Scenario.queue(2, n -> new Rings.Lamport<>(n, Order.VOLATILE, slip));
  }

  private static List<?> chBar(Fields ring) {
    List<?> slots = ring.getArray("slots");
    int p = (Integer) ring.getArray("pointers").get(0);
    int c = (Integer) ring.getArray("pointers").get(1);
    return IntStream.range(0, Math.floorMod(p - c, 2 * slots.size()))
        .mapToObj(i -> slots.get((c + i) % slots.size()))
        .toList();
  }

  /** Run with -Dgolden=write to renew the files. */
  private static void assertGolden(String name, Verdict verdict) throws IOException {
    Path file = Path.of("src/test/resources/golden", name + ".txt");
    if ("write".equals(System.getProperty("golden"))) {
      Files.writeString(file, verdict + "\n");
    }
    // A token, and the laps shown of an endless spin, depend on the JDK's own bytecode.
    assertThat((verdict + "\n").replaceAll(COUNTS, ""))
        .isEqualToNormalizingNewlines(Files.readString(file).replaceAll(COUNTS, ""));
    assertThat(verdict.toString().lines())
        .allMatch(line -> line.length() <= 100 || line.startsWith("Replay"));
  }

  @Test
  void reportsReadAsTheyShould() throws IOException {
    assertGolden("peterson", EXPLORER.explore(PETERSON));
    assertGolden("race", EXPLORER.explore(lamport(Rings.Slip.PUBLISHES_FIRST)));
    assertGolden(
        "mapping",
        EXPLORER.explore(lamport(Rings.Slip.NEVER_ADVANCES).mapping(VerdictTest::chBar)));
    assertGolden(
        "spin", EXPLORER.explore(Scenario.lock(() -> new Locks.Dekker(Order.VOLATILE, false))));
    assertGolden(
        "wake-up",
        EXPLORER.explore(
            Scenario.queue(1, n -> new Waiting<>(n, Waiting.Style.PARK_WITHOUT_RECHECK, 100))
                .blocking()
                .messages(1)));
    assertGolden("holds", EXPLORER.explore(lamport(Rings.Slip.NONE).messages(2)));
  }

  @Test
  void aMappingIsCheckedAtEveryWriteAndAgainstTheAnswers() {
    EXPLORER.explore(lamport(Rings.Slip.NONE).mapping(VerdictTest::chBar)).assertHolds();
    assertThat(
            EXPLORER
                .explore(lamport(Rings.Slip.PUBLISHES_FIRST).mapping(VerdictTest::chBar))
                .summary())
        .contains("ch goes from [] to [null]");
    assertThat(EXPLORER.explore(lamport(Rings.Slip.NONE).mapping(ring -> List.of())).summary())
        .contains("1 was accepted with no Send step");
    assertThat(
            EXPLORER
                .explore(lamport(Rings.Slip.NONE).mapping(ring -> ring.getArray("slot")))
                .summary())
        .contains("has no field 'slot'", "slots");
  }

  @Test
  void theVerdictSaysWhichSearchItWas() {
    assertThat(EXPLORER.explore(VYUKOV).coverage()).isEqualTo(Coverage.EXHAUSTIVE);
    assertThat(EXPLORER.bounded(1).explore(VYUKOV).coverage()).isEqualTo(Coverage.BOUNDED);
    assertThat(EXPLORER.random(10, 1).explore(VYUKOV).coverage()).isEqualTo(Coverage.RANDOM);
    assertThat(EXPLORER.steer(VYUKOV, List.of(1, 17)).coverage()).isEqualTo(Coverage.ONE_SCHEDULE);
    Verdict fallen = EXPLORER.maxStates(1000).explore(VYUKOV);
    assertThat(fallen.toString())
        .startsWith("Holds as far as searched")
        .contains("not exhaustive", "random");
  }

  @Test
  void aLimitIsNeverPassedOffAsHolding() {
    Verdict verdict = EXPLORER.exhaustive().maxStates(1000).explore(VYUKOV);
    assertThat(verdict.status()).isEqualTo(Status.NO_VERDICT);
    assertThatThrownBy(verdict::assertHolds).hasMessageContaining("limit of 1,000 states");
    assertThat(EXPLORER.maxStates(5).explore(VYUKOV).status()).isEqualTo(Status.NO_VERDICT);
  }

  @Test
  void aBoundHidesOnlyWhatIsBeyondIt() {
    assertThat(EXPLORER.bounded(0).explore(FLAGLESS).status()).isEqualTo(Status.HOLDS);
    assertThat(EXPLORER.bounded(1).explore(FLAGLESS).fault()).contains(Fault.MUTUAL_EXCLUSION);
  }

  @Test
  void randomSchedulesFindFaultsThatReplay() {
    Scenario lost =
        Scenario.queue(1, n -> new Guarded.Monitor<>(n, true, false))
            .blocking()
            .producers(2)
            .messages(2);
    Scenario spins = Scenario.lock(() -> new Locks.Mcs(Order.VOLATILE, false));
    for (Scenario scenario : List.of(PETERSON, FLAGLESS, lost, spins)) {
      Verdict verdict = EXPLORER.random(2000, 1).explore(scenario);
      assertThat(verdict.status()).isEqualTo(Status.VIOLATED);
      assertThat(EXPLORER.replay(scenario, verdict.token().orElseThrow()).summary())
          .isEqualTo(verdict.summary());
    }
  }

  @Test
  void aTokenThatIsDamagedOrFromElsewhereIsRefused() {
    String token = EXPLORER.explore(PETERSON).token().orElseThrow();
    for (String damaged :
        List.of("", "s", token.substring(0, token.length() - 1), token + "A", "!" + token)) {
      assertThat(EXPLORER.replay(PETERSON, damaged).summary()).contains("not a replay token");
    }
    Scenario mended = Scenario.lock(() -> new Locks.Peterson(Order.VOLATILE, Order.VOLATILE));
    assertThat(EXPLORER.replay(mended, token).summary()).contains("does not fit");
  }

  @Test
  void anAcceptedRaceIsStillFollowedToItsConsequences() {
    Scenario benign = Scenario.queue(2, Rings.SharedCache::new).producers(2);
    assertThat(EXPLORER.explore(benign).racyField()).contains("SharedCache.cachedHead");
    EXPLORER.acceptingRacesOn("SharedCache.cachedHead").explore(benign).assertHolds();
    Scenario harmful =
        Scenario.queue(2, n -> new Rings.Lamport<>(n, Order.OPAQUE, Rings.Slip.NONE));
    assertThat(EXPLORER.acceptingRacesOn("slots").explore(harmful).status())
        .isEqualTo(Status.VIOLATED);
  }

  @Test
  void whatCannotBeCopiedInIsNamed() {
    IntSupplier unserializable = () -> 1;
    AtomicLong ofTheJdk = new AtomicLong();
    assertThat(
            EXPLORER.explore(Scenario.of(unserializable::getAsInt).thread("t", n -> {})).summary())
        .contains("not Serializable");
    assertThat(EXPLORER.explore(Scenario.of(() -> ofTheJdk).thread("t", AtomicLong::get)).summary())
        .contains("AtomicLong", "inside the factory");
  }

  @Test
  void scenariosThatCannotWorkAreRefused() {
    QueueScenario queue = Scenario.queue(1, ArrayBlockingQueue::new);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                EXPLORER.explore(
                    queue.thread(Call.Kind.PUT.times(2)).thread(Call.Kind.TAKE.times(1))))
        .withMessageContaining("send 2 messages and receive 1");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                EXPLORER.explore(
                    queue.thread(Call.Kind.PUT_SOME.times(1), Call.Kind.TAKE.times(1))))
        .withMessageContaining("no batch calls");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EXPLORER.explore(Scenario.of(Object::new)));
  }

  @Test
  void thePageMarksStaleReadsAndKeepsUsersTextAsText() {
    assertThat(EXPLORER.explore(PETERSON).page().steps())
        .anyMatch(step -> step.mark().startsWith("stale"));
    Verdict verdict =
        EXPLORER.explore(
            Scenario.of(Object::new)
                .thread(
                    "<b>t</b>",
                    shared -> {
                      throw new IllegalStateException("<script>x</script>");
                    }));
    assertThat(verdict.page().html())
        .contains("&lt;script&gt;x")
        .doesNotContain("<script>x", "<b>t");
  }
}
