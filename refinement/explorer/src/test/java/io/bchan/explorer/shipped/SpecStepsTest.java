package io.bchan.explorer.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.explorer.CompiledClass;
import io.bchan.explorer.Explorer;
import io.bchan.explorer.Fault;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.Verdict;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The writes of the compiled ring and lock-free channels are steps of ShippedRing and LockFree. */
@Execution(ExecutionMode.CONCURRENT)
@Tag("thorough")
class SpecStepsTest {
  static final Set<String> QUICK =
      Set.of(
          "ring 1",
          "stream 1",
          "stream 2",
          "stream 2 batches",
          "stream 3 batches",
          "segments, batches",
          "ring close",
          "stream cancel",
          "lock-free as made",
          "lock-free 1 2:1",
          "lock-free 1 1:2",
          "lock-free size");

  /** These are searched to their end, but a simplification takes effect. */
  private static final Set<String> SIMPLIFIED =
      Set.of(
          "lock-free 1 2:1",
          "lock-free 1 1:2",
          "lock-free 2 1:2",
          "lock-free 2:1, longer",
          "lock-free 1:2, longer");

  static Stream<String> slow() {
    return Ties.BY_NAME.keySet().stream().filter(name -> !QUICK.contains(name));
  }

  @ParameterizedTest
  @FieldSource("QUICK")
  void everyWriteIsAStep(String name) {
    Tie tie = Ties.BY_NAME.get(name);
    Verdict verdict = tie.explore().assertHolds();
    if (tie.bound() == Shipped.ALL) {
      assertThat(verdict.coverage())
          .as("%s", verdict)
          .isEqualTo(
              SIMPLIFIED.contains(name) ? Verdict.Coverage.BOUNDED : Verdict.Coverage.EXHAUSTIVE);
    }
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("slow")
  void andInLargerScenarios(String name) {
    everyWriteIsAStep(name);
  }

  @ParameterizedTest
  @CsvSource({
    "stream 2, Spec, N=1 L=5 Batch=1, now make directory[1]",
    "stream 2 batches, Spec, N=2 L=5 Batch=1, now make directory[1]",
    "stream cancel, Spec, N=3 L=3 Batch=1, now make end = 2",
    "lock-free as made, Spec, Senders=1 Receivers=1 N=3 L=3, no initial state",
    "'lock-free 1:1, N=1', TrustingSpec, Senders=1 Receivers=1 N=1 L=3, now make front = 1",
    "lock-free size, Spec, Senders=1 Receivers=1 N=3 L=3, now make front = 1"
  })
  void aWrongSpecFails(String name, String formula, String sizes, String complaint) {
    assertFails(Ties.BY_NAME.get(name).to(formula, sizes).explore(), complaint);
  }

  @ParameterizedTest
  @CsvSource({
    "stream 1, p2",
    "stream 1, p3",
    "stream 1, clear",
    "stream 1, c3",
    "stream 1, reuse",
    "stream 2 batches, fill",
    "ring close, close",
    "stream cancel, sendUnalerted",
    "stream cancel, receiveUnalerted",
    "'lock-free 1:1, N=1', p2",
    "'lock-free 1:1, N=1', p3",
    "'lock-free 1:1, N=1', raise",
    "'lock-free 1:1, N=1', advance",
    "'lock-free 1:1, N=1', c2",
    "'lock-free 1:1, N=1', c3",
    "'lock-free 1:1, N=1', moveFront",
    "lock-free size, cut"
  })
  void aSpecThatLacksAnActionFails(String name, String action) {
    assertFails(Ties.BY_NAME.get(name).explore(action), "none of its steps can now make");
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "renewed, renew",
    "segments of 1, allocate",
    "segments of 1, vacate",
    "segments of 1, drop",
    "segments of 1, oldC",
    "lock-free close, close",
    "lock-free batches, oldC",
    "'lock-free 1:1, N=1', seek",
    "lock-free 2:0, p3Overtaken",
    "'lock-free 1:2, longer', c3Overtaken"
  })
  void orOneThatIsSeldomNeeded(String name, String action) {
    aSpecThatLacksAnActionFails(name, action);
  }

  /** Each still passes as a channel in this scenario, so only the spec can tell. */
  @ParameterizedTest
  @CsvSource({
    "stream 3, FGBBuf.create, 3, ring/SpscReceiver, tryReceive, clearRelease, now make c = 2",
    "'lock-free 1:1, N=1', internal.lockfree.MpmcHolder.bare, 1, lockfree/MpmcChannel, limit, setLimit, now make link[0]",
    "'lock-free 1:1, N=1', internal.lockfree.MpmcHolder.bare, 1, lockfree/SegmentList, moveFront, moveBack, now make front = 1"
  })
  void aClassThatOmitsAWriteFails(
      String name,
      String factory,
      int capacity,
      String type,
      String caller,
      String callee,
      String complaint) {
    Scenario wrong =
        CompiledClass.find(new Omitting(type, caller, callee), "io.bchan.channel.Channel")
            .madeBy("io.bchan.buffer." + factory)
            .asQueue(capacity)
            .messages(2);
    Explorer.create().bounded(1).explore(wrong).assertHolds();
    assertFails(Ties.BY_NAME.get(name).on(wrong).explore(), complaint);
  }

  private static void assertFails(Verdict verdict, String complaint) {
    assertThat(verdict.fault()).as("%s", verdict).contains(Fault.MAPPING);
    assertThat(verdict.summary().replaceAll("\\s+", " ")).contains(complaint);
  }
}
