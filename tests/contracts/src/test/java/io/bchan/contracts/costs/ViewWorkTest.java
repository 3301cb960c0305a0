package io.bchan.contracts.costs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import io.bchan.contracts.fixtures.Allocation;
import io.bchan.contracts.fixtures.Kind;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * From 10,000 messages to 100,000, the work of each call of the queue view grows no faster than
 * ArrayBlockingQueue's, and a huge capacity adds little to it. The yardstick is that queue at rest,
 * since its lock keeps traffic out of its calls.
 *
 * <p>The ring and the guarded channels have two exceptions. Their iterator works on a copy, so its
 * first step is linear, and only whole traversals are compared. And their removal moves the older
 * messages where ArrayBlockingQueue moves the newer, so Iterator.remove is compared at the worst
 * position of each.
 */
class ViewWorkTest {
  private static final int SMALL = 10_000;
  private static final int LARGE = 100_000;
  private static final int HUGE = 1 << 30;

  /** Enough messages to load the classes that a call needs, which must not count as its work. */
  private static final int WARM_UP = 2_500;

  /** Allows for a logarithm and for where segments end. One more factor of n would be 10. */
  private static final int SLACK = 2;

  private static final int SPARE_STEPS = 100;

  /** Traffic may pass over a segment of tombstones, or leave that to the counted call. */
  private static final int STEPS_OF_A_SEGMENT = 4 * 1024;

  /** Ends a call that has run away: no call needs a tenth of this at the small size. */
  private static final long RUNAWAY = 30_000_000;

  /** What a call may allocate for each step that ArrayBlockingQueue takes, and besides. */
  private static final int BYTES_PER_STEP = 64;

  private static final int SPARE_BYTES = 20_000;

  private static final Map<String, Work> JDK = new HashMap<>();

  private record Work(long small, long large) {
    /** Returns the most steps at the large size for a call that takes these at the small. */
    long allows(long steps) {
      return SLACK * steps * large / small + SPARE_STEPS;
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FGBBUF", "FREE_MPMC"})
  void callsOnAFreshChannelGrowAsTheJdksDo(Kind kind) {
    assertSoftly(
        softly ->
            ViewCall.onAFreshQueue()
                .forEach(call -> compare(softly, kind, call, Load.REST, false)));
  }

  @Tag("thorough")
  @ParameterizedTest
  @EnumSource(names = {"FGBBUF", "MPMC", "FREE_MPMC"})
  void everyCallGrowsAsTheJdksDoesUnderAnyLoadAndCapacity(Kind kind) {
    SoftAssertions softly = new SoftAssertions();
    for (ViewCall call : ViewCall.all()) {
      compareEverywhere(softly, kind, call);
    }
    if (kind.isLockFree()) {
      ViewCall.firstSteps().forEach(call -> compareEverywhere(softly, kind, call));
    }
    softly.assertAll();
  }

  /**
   * Apart from the last, these differ from the guarded mpmc, or from the lock-free one, only in
   * whom they let in.
   */
  @Tag("long")
  @ParameterizedTest
  @EnumSource(names = {"MPSC", "SPMC", "SINGLE_LOCK", "FREE_MPSC", "WEIGHTED"})
  void soDoTheOtherKinds(Kind kind) {
    everyCallGrowsAsTheJdksDoesUnderAnyLoadAndCapacity(kind);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "DROP_.*")
  void iteratorRemoveAtItsWorstGrowsAsTheJdksDoes(Kind kind) {
    Work jdk = worstRemovals(CountedQueues::jdk);
    Work own = worstRemovals(n -> CountedQueues.of(kind, n, n));
    assertThat(own.large).isLessThanOrEqualTo(jdk.allows(own.small));
  }

  @ParameterizedTest
  @EnumSource(names = {"FREE_MPSC", "FREE_MPMC"})
  void iteratorRemoveIsConstantWorkOnALockFreeChannel(Kind kind) {
    Work own = worstRemovals(n -> CountedQueues.of(kind, n, n));
    assertThat(own.large).isLessThanOrEqualTo(own.small).isLessThan(SPARE_STEPS);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"FREE_MPSC", "FREE_MPMC"})
  void iteratorRemoveAllocatesNextToNothingOnARing(Kind kind) throws Exception {
    BlockingQueue<Integer> queue = kind.<Integer>create(SMALL).asQueue();
    IntStream.range(0, SMALL).forEach(queue::add);
    Iterator<Integer> iterator = queue.iterator();
    // A share of the table of gaps, which doubles as it grows, and a guarded channel's lambda.
    Allocation.assertAtMost(
        64,
        1_000,
        () -> {
          iterator.next();
          iterator.next();
          iterator.remove();
        });
  }

  @Test
  void theMeterTellsTheJdksConstantCallsFromItsLinearOnes() {
    Map<String, Long> growth = new HashMap<>();
    ViewCall.onAFreshQueue()
        .forEach(
            call -> growth.put(call.name(), Math.round(1.0 * jdk(call).large / jdk(call).small)));
    assertThat(List.of("offer", "poll", "size", "remove oldest", "drainTo few"))
        .allSatisfy(name -> assertThat(growth).containsEntry(name, 1L));
    assertThat(List.of("contains absent", "toArray", "stream", "purge ten", "clear"))
        .allSatisfy(name -> assertThat(growth).containsEntry(name, 10L));
    assertThat(growth.get("toString")).isBetween(10L, 12L); // The numbers are a digit longer.
  }

  private static void compareEverywhere(SoftAssertions softly, Kind kind, ViewCall call) {
    for (Load load : Load.values()) {
      if (load.appliesTo(kind, call.side())) {
        long tight = compare(softly, kind, call, load, false);
        long huge = compare(softly, kind, call, load, true);
        softly
            .assertThat(huge)
            .as("steps of %s, %s, at a huge capacity; a tight one took %d", call, load, tight)
            .isLessThanOrEqualTo(SLACK * tight + STEPS_OF_A_SEGMENT);
      }
    }
  }

  /** Returns the steps at the large size. */
  private static long compare(
      SoftAssertions softly, Kind kind, ViewCall call, Load load, boolean huge) {
    IntFunction<BlockingQueue<Integer>> queues = n -> CountedQueues.of(kind, huge ? HUGE : n, n);
    String what = call + ", " + load + (huge ? ", huge" : ", tight");
    if (load == Load.REST) {
      measure(kind, call, load, queues.apply(WARM_UP), WARM_UP, RUNAWAY);
    }
    long small = measure(kind, call, load, queues.apply(SMALL), SMALL, RUNAWAY).steps;
    if (small > RUNAWAY) {
      softly.fail("%s took over %d steps at the small size", what, RUNAWAY);
      return small;
    }
    long most = jdk(call).allows(small);
    Cost large = measure(kind, call, load, queues.apply(LARGE), LARGE, most);
    softly
        .assertThat(large.steps)
        .as("steps of %s; the small size took %d, and the JDK %s", what, small, jdk(call))
        .isLessThanOrEqualTo(most);
    if (load == Load.REST) { // Otherwise the bytes include the traffic's.
      softly
          .assertThat(large.bytes)
          .as("bytes of %s", what)
          .isLessThanOrEqualTo(BYTES_PER_STEP * jdk(call).large + SPARE_BYTES);
    }
    return large.steps;
  }

  private record Cost(long steps, long bytes) {}

  private static Cost measure(
      Kind kind, ViewCall call, Load load, BlockingQueue<Integer> queue, int n, long limit) {
    Runnable counted = call.script().prepare(queue, n);
    long before = Allocation.soFar();
    long steps = load.steps(kind, call.side(), queue, counted, limit);
    return new Cost(steps, Allocation.soFar() - before);
  }

  private static Work jdk(ViewCall call) {
    return JDK.computeIfAbsent(
        call.name(),
        name -> {
          jdkSteps(call, WARM_UP);
          return new Work(jdkSteps(call, SMALL), jdkSteps(call, LARGE));
        });
  }

  private static long jdkSteps(ViewCall call, int n) {
    return Meter.steps(call.script().prepare(CountedQueues.jdk(n), n), Long.MAX_VALUE);
  }

  private static Work worstRemovals(IntFunction<BlockingQueue<Integer>> queues) {
    worstRemoval(queues.apply(WARM_UP), WARM_UP);
    return new Work(
        worstRemoval(queues.apply(SMALL), SMALL), worstRemoval(queues.apply(LARGE), LARGE));
  }

  private static long worstRemoval(BlockingQueue<Integer> queue, int n) {
    long worst = 0;
    for (Iterator<Integer> iterator = queue.iterator(); iterator.hasNext(); ) {
      int message = iterator.next();
      if (message == 0 || message == 2 || message == n / 2 || message == n - 1) {
        worst = Math.max(worst, Meter.steps(iterator::remove, Long.MAX_VALUE));
      }
    }
    return worst;
  }
}
