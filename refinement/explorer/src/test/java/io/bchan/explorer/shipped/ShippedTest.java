package io.bchan.explorer.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.bakery.BakeryInternals;
import io.bchan.bakery.BakeryLock;
import io.bchan.buffer.FGBBuf;
import io.bchan.buffer.internal.lockfree.TinySegments;
import io.bchan.buffer.internal.ring.RingBuffers;
import io.bchan.channel.WaitStrategy;
import io.bchan.explorer.Explorer;
import io.bchan.explorer.Fault;
import io.bchan.explorer.Fields;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.Verdict;
import io.bchan.explorer.shipped.LockScenarios.Way;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Explores the classes that are shipped, as they are compiled. */
@Execution(ExecutionMode.CONCURRENT)
class ShippedTest {
  /** These are searched to their end, but a simplification takes effect. */
  private static final Set<String> SIMPLIFIED =
      Set.of(
          "ring 2048",
          "stream 2048",
          "stream 4097 at a segment's end",
          "ring timed",
          "ring SPIN_THEN_PARK",
          "ring timeout",
          "lock 2",
          "lock parking",
          "lock race",
          "lock timed race",
          "participants race",
          "lock order 2",
          "lock try",
          "lock timeout",
          "lock interrupt",
          "lock overflow 2",
          "participants 2",
          "lock-free batch against poll",
          "lock-free 1 2:1",
          "lock-free 1 1:2",
          "lock-free 2 1:2",
          "lock-free 2:1 within segments",
          "lock-free 1:2 within segments",
          "lock-free timeout",
          "ring select timeout",
          "mpmc select cancel",
          "mpsc last handle against a send",
          "broadcast 2 senders, room for 1",
          "broadcast 2 senders, room for 2",
          "broadcast close against new stages",
          "mpmc isClosed",
          "mpmc isClosed, then a receive");

  /** The slowest. Their last deviation is left to the long profile. */
  static final Set<String> DEEP =
      Set.of(
          "lock doorway",
          "lock overflow timeout",
          "mpsc cancel sender",
          "mpmc cancel sender",
          "mpmc batches",
          "mpsc close against send",
          "single lock pair",
          "spmc CLEAR");

  static Set<String> names() {
    return Shipped.CHECKS.keySet();
  }

  /** One scenario of each algorithm, for the quick build. */
  static final Set<String> QUICK =
      Set.of(
          "stream 2",
          "ring PARK",
          "lock-free 1:1",
          "lock-free one waits",
          "lock try",
          "mpsc one waits",
          "ring select one message");

  static List<String> others() {
    return names().stream().filter(name -> !QUICK.contains(name)).toList();
  }

  @Tag("thorough")
  @ParameterizedTest
  @MethodSource("others")
  void soDoTheOthers(String name) {
    holds(name);
  }

  @ParameterizedTest
  @FieldSource("QUICK")
  void holds(String name) {
    Shipped.Check check = Shipped.CHECKS.get(name);
    int bound = check.bound() - (DEEP.contains(name) ? 1 : 0);
    Verdict verdict = check.explorer(bound).explore(check.scenario()).assertHolds();
    if (check.bound() == Shipped.ALL) {
      assertThat(verdict.coverage())
          .as("%s", verdict)
          .isEqualTo(
              SIMPLIFIED.contains(name) ? Verdict.Coverage.BOUNDED : Verdict.Coverage.EXHAUSTIVE);
    }
  }

  @Tag("long")
  @ParameterizedTest
  @FieldSource("DEEP")
  void holdsAtFullDepth(String name) {
    Shipped.Check check = Shipped.CHECKS.get(name);
    check.explorer(check.bound()).explore(check.scenario()).assertHolds();
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("names")
  void holdsForAMillionStatesAndOnRandomSchedules(String name) {
    Shipped.Check check = Shipped.CHECKS.get(name);
    if (check.bound() != Shipped.ALL) {
      check.options().maxStates(1_000_000).explore(check.scenario()).assertHolds();
    }
    check.options().random(1000, 1).explore(check.scenario()).assertHolds();
  }

  @Tag("long")
  @Test
  void theUsualLimitsGiveAVerdictOnThreeThreadsAtTheLock() {
    Explorer.create().explore(Scenario.lock(BakeryLock::new).threads(3)).assertHolds();
  }

  @Tag("thorough")
  @Test
  void aStoppedRemoverStopsNobodyElse() {
    Explorer.create().bounded(3).explore(Stopping.remover()).assertHolds();
  }

  /** The book's Question 8.5: the ring does not refine BChan under the mapping that suits BBuf. */
  @Test
  void plainChBarIsNoMapping() {
    Scenario scenario =
        Scenario.channel(2, FGBBuf::create)
            .mapping(
                fields -> {
                  RingInternals ring = RingInternals.of(fields);
                  return LongStream.range(ring.c(), ring.p()).mapToObj(ring::at).toList();
                });
    assertThat(Explorer.create().explore(scenario).fault()).contains(Fault.MAPPING);
  }

  /** Nor does the lock-free channel, if its hint p is taken for its tail. */
  @Test
  void theLockFreeHintsAreNoMapping() {
    Scenario scenario =
        Scenario.channel(2, n -> TinySegments.lockFree(n, 2, WaitStrategy.PARK))
            .mapping(fields -> MpmcBars.chBar(fields).stream().limit(hinted(fields)).toList());
    assertThat(Explorer.create().explore(scenario).fault()).contains(Fault.MAPPING);
  }

  private static long hinted(Fields channel) {
    List<?> hints = channel.getObject("list").getArray("hints");
    return Math.max((Long) hints.get(0) - (Long) hints.get(hints.size() - 1), 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stream 2 renewed",
        "stream 3 in segments",
        "stream 3 in segments, batches",
        "stream 4 at its first renewal",
        "ring renewed, waiting"
      })
  @Tag("thorough")
  void aCollectionIsSeen(String name) {
    Scenario scenario =
        Shipped.CHECKS
            .get(name)
            .scenario()
            .invariant("no renewal", fields -> !RingInternals.hasSeenACollection(fields));
    Verdict verdict = Explorer.create().exhaustive().explore(scenario);
    assertThat(verdict.fault()).contains(Fault.INVARIANT);
    assertThat(verdict.toString()).contains("the collector clears");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lock doorway", "lock returning"})
  @Tag("thorough")
  void twoThreadsMeetInTheDoorway(String name) {
    Shipped.Check check = Shipped.CHECKS.get(name);
    Scenario scenario =
        check
            .scenario()
            .invariant(
                "apart", room -> BakeryInternals.inTheDoorway(LockScenarios.lockOf(room)) < 2);
    assertThat(check.explorer(check.bound()).explore(scenario).fault()).contains(Fault.INVARIANT);
  }

  /** Each starts with fences, and has a schedule in which they are given up. */
  @ParameterizedTest
  @CsvSource({
    "receiver waits before the last fence, arrival",
    "receiver waits at the last fence, arrival",
    "sender waits before the last fence, room",
    "sender waits at the last fence, room"
  })
  @Tag("thorough")
  void theFencesAreGivenUp(String name, String signal) {
    Scenario scenario =
        Shipped.CHECKS
            .get(name)
            .scenario()
            .invariant("fenced", run -> !RingBuffers.isStreaming(run.getObject("ring"), signal));
    Verdict verdict = Explorer.create().exhaustive().explore(scenario);
    assertThat(verdict.fault()).contains(Fault.INVARIANT);
    assertThat(verdict.trace()).isNotEmpty();
  }

  @Test
  void theOrderCheckCatchesBarging() {
    Scenario scenario =
        LockScenarios.firstComeFirstServed(
            LockScenarios.shared(BakeryLock::new).visits(Way.LOCK, Way.BARGE));
    Verdict verdict = Explorer.create().acceptingRacesOn("visits").explore(scenario);
    assertThat(verdict.summary()).contains("thread 2 has overtaken a ticket");
  }
}
