package io.bchan.explorer;

import static io.bchan.support.corpus.Order.ACQUIRE_RELEASE;
import static io.bchan.support.corpus.Order.OPAQUE;
import static io.bchan.support.corpus.Order.PLAIN;
import static io.bchan.support.corpus.Order.VOLATILE;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.support.corpus.Order;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The standard shapes, each with the outcome that no interleaving gives. */
class LitmusTest {
  private static final int X = 0;
  private static final int Y = 1;
  private static final int Z = 2;

  static final class Cells {
    final AtomicIntegerArray cells = new AtomicIntegerArray(3);
    final int[] seen = new int[4];
    int data;

    void write(Order order, int cell, int value) {
      order.set(cells, cell, value);
    }

    void read(Order order, int cell, int into) {
      seen[into] = order.get(cells, cell);
    }
  }

  @SafeVarargs
  private static ThreadScenario<Cells> threads(Action<Cells>... bodies) {
    ThreadScenario<Cells> scenario = Scenario.of(Cells::new);
    for (int t = 0; t < bodies.length; t++) {
      scenario = scenario.thread("t" + t, bodies[t]);
    }
    return scenario;
  }

  private static boolean allows(ThreadScenario<Cells> scenario, int... outcome) {
    Verdict verdict =
        Case.EXPLORER
            .acceptingRacesOn("cells")
            .explore(
                scenario.expect(
                    "it is not seen",
                    c -> !Arrays.equals(Arrays.copyOf(c.seen, outcome.length), outcome)));
    if (verdict.fault().orElse(null) == Fault.INVARIANT) {
      return true;
    }
    verdict.assertHolds();
    return false;
  }

  private static Action<Cells> writes(Order order, int first, int second) {
    return c -> {
      c.write(order, first, 1);
      c.write(order, second, first == second ? 2 : 1);
    };
  }

  private static Action<Cells> reads(Order order, int first, int second, int into) {
    return c -> {
      c.read(order, first, into);
      c.read(order, second, into + 1);
    };
  }

  private static Action<Cells> writeThenRead(Order write, Order read, int cell, boolean fence) {
    return c -> {
      c.write(write, cell, 1);
      if (fence) {
        VarHandle.fullFence();
      }
      c.read(read, 1 - cell, cell);
    };
  }

  private static boolean buffersStores(Order write, Order read, boolean fence, boolean otherFence) {
    return allows(
        threads(writeThenRead(write, read, X, fence), writeThenRead(write, read, Y, otherFence)),
        0,
        0);
  }

  @ParameterizedTest
  @EnumSource
  void messagePassingNeedsReleaseAndAcquire(Order order) {
    ThreadScenario<Cells> shape = threads(writes(order, X, Y), reads(order, Y, X, 0));
    assertThat(allows(shape, 1, 0)).isEqualTo(order == PLAIN || order == OPAQUE);
    assertThat(allows(shape, 0, 0) && allows(shape, 0, 1) && allows(shape, 1, 1)).isTrue();
  }

  @Test
  void messagePassingNeedsBothHalves() {
    assertThat(allows(threads(writes(VOLATILE, X, Y), reads(OPAQUE, Y, X, 0)), 1, 0)).isTrue();
    assertThat(allows(threads(writes(OPAQUE, X, Y), reads(VOLATILE, Y, X, 0)), 1, 0)).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void storeBufferingNeedsVolatileOrAFenceOnEachSide(Order order) {
    assertThat(buffersStores(order, order, false, false)).isEqualTo(order != VOLATILE);
    assertThat(buffersStores(order, order, true, false)).isEqualTo(order != VOLATILE);
    assertThat(buffersStores(order, order, true, true)).isFalse();
  }

  @Test
  void storeBufferingNeedsBothTheWriteAndTheReadVolatile() {
    assertThat(buffersStores(ACQUIRE_RELEASE, VOLATILE, false, false)).isTrue();
    assertThat(buffersStores(VOLATILE, ACQUIRE_RELEASE, false, false)).isTrue();
  }

  @Test
  void aFenceOnOneSidePairsWithVolatileOnTheOther() {
    assertThat(
            allows(
                threads(
                    writeThenRead(OPAQUE, OPAQUE, X, true),
                    writeThenRead(VOLATILE, VOLATILE, Y, false)),
                0,
                0))
        .isFalse();
  }

  @Test
  void readingOnesOwnWriteDoesNotDrainTheBuffer() {
    Action<Cells> forwards =
        c -> {
          c.write(ACQUIRE_RELEASE, X, 1);
          c.read(VOLATILE, X, 2);
          c.read(VOLATILE, Y, 0);
        };
    assertThat(allows(threads(forwards, writeThenRead(VOLATILE, VOLATILE, Y, false)), 0, 0, 1))
        .isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void coherenceNeedsOpaque(Order order) {
    ThreadScenario<Cells> shape = threads(writes(order, X, X), reads(order, X, X, 0));
    assertThat(allows(shape, 2, 1)).isEqualTo(order == PLAIN);
    assertThat(allows(shape, 1, 2)).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void twoReadersAgreeOnTheOrderOfWritesToOneLocation(Order order) {
    ThreadScenario<Cells> shape =
        threads(
            c -> c.write(order, X, 1),
            c -> c.write(order, X, 2),
            reads(order, X, X, 0),
            reads(order, X, X, 2));
    assertThat(allows(shape, 1, 2, 2, 1)).isEqualTo(order == PLAIN);
  }

  @ParameterizedTest
  @EnumSource
  void independentReadsOfIndependentWritesNeedVolatile(Order order) {
    ThreadScenario<Cells> shape =
        threads(
            c -> c.write(order, X, 1),
            c -> c.write(order, Y, 1),
            reads(order, X, Y, 0),
            reads(order, Y, X, 2));
    assertThat(allows(shape, 1, 0, 1, 0)).isEqualTo(order != VOLATILE);
  }

  @ParameterizedTest
  @EnumSource
  void causalityPassesThroughAThirdThreadWithReleaseAndAcquire(Order order) {
    Action<Cells> relays =
        c -> {
          c.read(order, X, 0);
          c.write(order, Y, 1);
        };
    assertThat(allows(threads(c -> c.write(order, X, 1), relays, reads(order, Y, X, 1)), 1, 1, 0))
        .isEqualTo(order == PLAIN || order == OPAQUE);
  }

  @ParameterizedTest
  @EnumSource
  void twoPlusTwoWritesNeedVolatile(Order order) {
    ThreadScenario<Cells> shape = Scenario.of(Cells::new);
    for (int cell : new int[] {X, Y}) {
      shape =
          shape.thread(
              "t" + cell,
              c -> {
                c.write(order, cell, 1);
                c.write(order, 1 - cell, 2);
              });
    }
    Verdict verdict =
        Case.EXPLORER
            .acceptingRacesOn("cells")
            .explore(shape.expect("a 2 is last", c -> c.cells.get(X) + c.cells.get(Y) > 2));
    assertThat(verdict.status())
        .isEqualTo(order == VOLATILE ? Verdict.Status.HOLDS : Verdict.Status.VIOLATED);
  }

  /**
   * Java allows this outcome for plain and opaque accesses. The documentation says that it is left
   * out.
   */
  @ParameterizedTest
  @EnumSource
  void loadBufferingIsNotModelled(Order order) {
    ThreadScenario<Cells> shape = Scenario.of(Cells::new);
    for (int cell : new int[] {X, Y}) {
      shape =
          shape.thread(
              "t" + cell,
              c -> {
                c.read(order, cell, cell);
                c.write(order, 1 - cell, 1);
              });
    }
    assertThat(allows(shape, 1, 1)).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void aPlainFieldIsPublishedByReleaseAndAcquire(Order order) {
    Verdict verdict =
        Case.EXPLORER.explore(
            threads(
                c -> {
                  c.data = 1;
                  c.write(order, X, 1);
                },
                c -> c.seen[0] = order.get(c.cells, X) == 1 ? c.data : 0));
    assertThat(verdict.racyField().orElse("none"))
        .isEqualTo(order == PLAIN ? "Cells.cells" : order == OPAQUE ? "Cells.data" : "none");
  }

  @Test
  void anUpdateCarriesOnTheReleaseThatItRead() {
    Action<Cells> publishes =
        c -> {
          c.write(OPAQUE, Z, 1);
          c.write(ACQUIRE_RELEASE, X, 1);
        };
    Action<Cells> reader = reads(ACQUIRE_RELEASE, X, Z, 0);
    assertThat(
            allows(threads(publishes, c -> c.cells.weakCompareAndSetPlain(X, 1, 2), reader), 2, 0))
        .isFalse();
    assertThat(
            allows(
                threads(publishes, c -> c.write(OPAQUE, X, c.cells.getOpaque(X) * 2), reader),
                2,
                0))
        .isTrue();
  }

  @Test
  void updatesAreAtomicInEveryMode() {
    Action<Cells> first = c -> c.seen[0] = c.cells.compareAndExchangeRelease(X, 0, 1);
    assertThat(
            allows(
                threads(first, c -> c.seen[1] = c.cells.compareAndExchangeAcquire(X, 0, 2)), 0, 0))
        .isFalse();
    assertThat(allows(threads(first, c -> c.seen[1] = c.cells.getAndAdd(X, 2)), 0, 0)).isFalse();
    assertThat(allows(threads(first, c -> c.seen[1] = c.cells.getAndAdd(X, 2)), 2, 0)).isTrue();
  }

  @Test
  void aWeakCompareAndSetMayFail() {
    assertThat(
            allows(threads(c -> c.seen[0] = c.cells.weakCompareAndSetVolatile(X, 0, 1) ? 1 : 2), 2))
        .isTrue();
    assertThat(allows(threads(c -> c.seen[0] = c.cells.compareAndSet(X, 0, 1) ? 1 : 2), 2))
        .isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void onlyAPlainReadMayStayStaleForEver(Order order) {
    Action<Cells> spins =
        c -> {
          while (order.get(c.cells, X) == 0) {
            Thread.onSpinWait();
          }
        };
    Verdict verdict =
        Case.EXPLORER.acceptingRacesOn("cells").explore(threads(c -> c.write(order, X, 1), spins));
    assertThat(verdict.fault().orElse(null)).isEqualTo(order == PLAIN ? Fault.ENDLESS_SPIN : null);
    assertThat(verdict.status()).isNotIn(Verdict.Status.NO_VERDICT, Verdict.Status.UNSUPPORTED);
  }
}
