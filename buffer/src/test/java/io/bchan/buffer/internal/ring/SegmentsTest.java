package io.bchan.buffer.internal.ring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.bchan.channel.WaitStrategy;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When a ring makes, reuses and drops its arrays. */
class SegmentsTest {
  /** While this is held, no real collection ends the ring's epoch. */
  Object keptAlive;

  byte[] garbage;

  @ParameterizedTest
  @ValueSource(ints = {1, 16, 1000, 4096, 4097, 65_536})
  void withNoCollectionARingThatIsMadeWholeKeepsItsArrays(int n) {
    SpscChannel<Integer> ring = ring(n);
    List<Object[]> first = arrays(ring);
    for (int lap = 0; lap < 3 + 20_000 / n; lap++) {
      fill(ring, n);
      empty(ring);
    }
    assertThat(identities(arrays(ring))).isSubsetOf(identities(first));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16, 1000, 50_000, 1_000_000})
  void aCollectionRenewsEveryArrayOnce(int n) {
    SpscChannel<Integer> ring = ring(n);
    List<Object[]> old = arrays(ring);
    ring.segments.epoch.canary.clear();
    heldEpoch();
    stream(ring, 1 << 20, () -> {});
    List<Object[]> young = arrays(ring);
    assertThat(identities(young)).doesNotContainAnyElementsOf(identities(old));
    stream(ring, 1 << 20, () -> {});
    assertThat(identities(arrays(ring))).isSubsetOf(identities(young));
  }

  @Test
  void aQuietRingIsNotRenewedAtEveryCollection() {
    SpscChannel<Integer> ring = ring(16);
    Object[] first = ring.segments.arrayOf(0);
    stream(ring, 4000, () -> ring.segments.epoch.canary.clear());
    assertThat(ring.segments.arrayOf(ring.pAcquire())).isSameAs(first);
  }

  @Test
  void allRingsTogetherGiveUpFewSlotsInOneEpoch() {
    heldEpoch();
    List<SpscChannel<Integer>> rings = List.of(ring(1_000_000), ring(1_000_000));
    rings.forEach(ring -> fill(ring, 1_000_000));
    rings.forEach(SegmentsTest::empty);
    Set<List<Object>> old = new HashSet<>();
    rings.forEach(ring -> old.addAll(identities(arrays(ring))));
    rings.forEach(ring -> ring.segments.epoch.canary.clear());
    heldEpoch();
    for (SpscChannel<Integer> ring : rings) {
      stream(ring, 2_000_000, () -> holdAgainstTheHeapCheck(ring));
    }
    rings.forEach(ring -> identities(arrays(ring)).forEach(old::remove));
    assertThat(old.size() * 4096).isBetween(GcEpoch.BUDGET / 2, GcEpoch.BUDGET);
  }

  @Test
  void batchesLetGoOfArraysThatSingleMessagesUsed() {
    SpscChannel<Integer> ring =
        new SpscChannel<>(4, WaitStrategy.SPIN, new Segments(4, 2, 1, true));
    stream(ring, 2, () -> {});
    WeakReference<Object> first = new WeakReference<>(ring.segments.arrayOf(0));
    ring.segments.epoch.canary.clear();
    for (int lap = 0; lap < 3; lap++) {
      assertEquals(4, ring.trySendSome(new Integer[] {1, 2, 3, 4}, 0, 4));
      assertEquals(4, ring.tryReceiveSome(new Integer[4], 0, 4));
    }
    System.gc();
    assertThat(first.get()).isNull();
    assertThat(ring.size()).isZero();
  }

  @Test
  void aRingWhoseCanaryWasPromotedIsRenewedAllTheSame() {
    SpscChannel<Integer> ring = ring(1000);
    Object[] first = ring.segments.arrayOf(0);
    for (int round = 0; round < 5; round++) {
      garbage = new byte[round % 2 == 0 ? 16 << 20 : 0];
      stream(ring, 1 << 21, () -> {});
      garbage = null;
      System.gc();
    }
    assertThat(ring.segments.arrayOf(ring.pAcquire())).isNotSameAs(first);
  }

  @ParameterizedTest
  @ValueSource(ints = {65_537, 50_000_000, 1 << 30})
  void aLargeRingStartsSmallGrowsWithWhatItHoldsAndShrinksAfterACollection(int n) {
    SpscChannel<Integer> ring = ring(n);
    int segment = 1 << ring.segments.shift;
    assertThat(slots(ring) + ring.segments.directory.length).isLessThan(100_000);
    stream(ring, 10 * segment, () -> {});
    assertThat(arrays(ring)).hasSize(2);
    fill(ring, 65_537);
    assertThat(slots(ring)).isBetween(65_537, 65_537 + 3 * segment);
    empty(ring);
    ring.segments.epoch.canary.clear();
    heldEpoch();
    stream(ring, 32 * segment, () -> {});
    assertThat(arrays(ring)).hasSize(2);
  }

  @Test
  void aLargeRingShrinksThoughOthersHaveRenewedAllThatTheyMay() {
    SpscChannel<Integer> ring = ring(1 << 20);
    fill(ring, 100_000);
    empty(ring);
    ring.segments.epoch.canary.clear();
    assertTrue(heldEpoch().allows(GcEpoch.BUDGET - GcEpoch.RESERVE, false));
    stream(ring, 1 << 18, () -> {});
    assertThat(arrays(ring)).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 820, 4096, 4097, 20_000})
  void aFullRingThatIsRenewedOverAndOverHoldsASmallMultipleOfItsCapacity(int n) {
    SpscChannel<Integer> ring = ring(n);
    fill(ring, n);
    for (int i = 0; i < 500_000; i++) {
      ring.segments.epoch.canary.clear();
      ring.tryReceive();
      assertTrue(ring.trySend(i));
      assertTrue(i % 100 > 0 || slots(ring) <= 5 * n + 4 * ring.segments.margin);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void aBatchThatFailsAfterItsArraysWereChosenChangesNothing(int shift) {
    SpscChannel<Integer> ring =
        new SpscChannel<>(5, WaitStrategy.PARK, new Segments(5, shift, 1, false));
    for (int i = 0; i < 40; i++) {
      assertTrue(ring.trySend(i));
      ring.segments.epoch.canary.clear();
      assertThatNullPointerException()
          .isThrownBy(() -> ring.trySendSome(new Integer[] {1, 2, 3, null}, 0, 4));
      assertThat(ring.contents().copy()).containsExactly(i);
      assertEquals(i, ring.tryReceive());
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1L << 31, 1L << 32, 1L << 62})
  void sequencesPassTheLimitsOfAnInt(long limit) throws Exception {
    SpscChannel<Integer> ring = ring(1000);
    long start = limit - (2 << ring.segments.shift);
    set(SpscSender.class, ring, "p", start);
    set(SpscReceiver.class, ring, "c", start);
    for (int lap = 0; lap < 10; lap++) {
      fill(ring, 1000);
      assertThat(ring.trySend(0)).isFalse();
      empty(ring);
    }
    assertThat(ring.cAcquire()).isGreaterThan(limit);
  }

  private static void set(Class<?> type, SpscChannel<?> ring, String name, long value)
      throws Exception {
    Field field = type.getDeclaredField(name);
    field.setAccessible(true);
    field.setLong(ring, value);
  }

  private SpscChannel<Integer> ring(int n) {
    SpscChannel<Integer> ring = new SpscChannel<>(n, WaitStrategy.SPIN);
    ring.segments.epoch = heldEpoch();
    return ring;
  }

  /** Begins an epoch, with all of its budget. */
  private GcEpoch heldEpoch() {
    GcEpoch.now().canary.clear();
    GcEpoch epoch;
    do {
      epoch = GcEpoch.now();
      keptAlive = epoch.canary.get();
    } while (keptAlive == null);
    return epoch;
  }

  private static void stream(SpscChannel<Integer> ring, int count, Runnable afterEach) {
    for (int i = 0; i < count; i++) {
      assertTrue(ring.trySend(i & 63));
      afterEach.run();
      assertEquals(i & 63, ring.tryReceive());
    }
  }

  private static void fill(SpscChannel<Integer> ring, int count) {
    for (int i = 0; i < count; i++) {
      assertTrue(ring.trySend(i));
      holdAgainstTheHeapCheck(ring);
    }
  }

  /** Else a real collection would end the epoch by shrinking the heap. */
  private static void holdAgainstTheHeapCheck(SpscChannel<Integer> ring) {
    ring.segments.epoch.heapUsed = 0;
  }

  private static void empty(SpscChannel<Integer> ring) {
    for (int i = 0, held = ring.size(); i < held; i++) {
      assertEquals(i, ring.tryReceive());
    }
  }

  static List<Object[]> arrays(SpscChannel<?> ring) {
    return Arrays.stream(ring.segments.directory).filter(Objects::nonNull).distinct().toList();
  }

  /** AssertJ would compare arrays by their contents. */
  private static List<List<Object>> identities(List<Object[]> arrays) {
    return arrays.stream().map(array -> List.of((Object) array)).toList();
  }

  private static int slots(SpscChannel<?> ring) {
    return arrays(ring).stream().mapToInt(array -> array.length).sum();
  }
}
