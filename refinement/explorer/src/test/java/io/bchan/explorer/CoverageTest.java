package io.bchan.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.explorer.Verdict.Coverage;
import io.bchan.support.corpus.BareQueue;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.ReferenceQueue;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A verdict is exhaustive only if nothing was left out. */
@SuppressWarnings({"NonAtomicVolatileUpdate", "IdentityBinaryExpression"})
@Tag("thorough")
class CoverageTest {
  private static final Explorer EXPLORER = Explorer.create();

  static final class Shared {
    volatile boolean go;
    volatile int number;
    int waits;
  }

  private static Scenario beside(Action<Shared> body) {
    return Scenario.of(Shared::new).thread("first", body).thread("second", s -> s.go = true);
  }

  /** Loses a message if two polls are refused during its offer. */
  static final class Impatient extends BareQueue<Integer> {
    private final AtomicReference<Integer> slot = new AtomicReference<>();
    private final AtomicInteger refusals = new AtomicInteger();

    @Override
    public boolean offer(Integer message) {
      int before = refusals.get();
      return refusals.get() >= before + 2 || slot.compareAndSet(null, message);
    }

    @Override
    public Integer poll() {
      Integer message = slot.getAndSet(null);
      if (message == null && refusals.get() < 9) {
        refusals.incrementAndGet();
      }
      return message;
    }
  }

  @Test
  void aRefusedCallIsRetriedAtAnyTime() {
    Verdict verdict = EXPLORER.explore(Scenario.queue(1, n -> new Impatient()).messages(1));
    assertThat(verdict.fault()).contains(Fault.LOST_MESSAGE);
  }

  private static Scenario countingTo(int limit, int fatal) {
    return beside(
        s -> {
          int laps = 0;
          while (!s.go && laps < limit) {
            laps++;
          }
          assert laps != fatal;
        });
  }

  @Test
  void everyLapOfAShortSpinIsTried() {
    assertThat(EXPLORER.explore(countingTo(100, 50)).fault()).contains(Fault.EXCEPTION);
    assertThat(EXPLORER.explore(countingTo(100, -1)).coverage()).isEqualTo(Coverage.EXHAUSTIVE);
  }

  private static void assertBoundedBy(String words, Scenario scenario) {
    Verdict verdict = EXPLORER.explore(scenario).assertHolds();
    assertThat(verdict.coverage()).isEqualTo(Coverage.BOUNDED);
    assertThat(verdict.toString()).contains(words).doesNotContain("Exhaustive");
  }

  @Test
  void aSimplificationThatTookEffectIsNamed() {
    assertBoundedBy("count their laps", countingTo(Integer.MAX_VALUE, -1));
    assertBoundedBy("its own clock", beside(s -> s.go = System.nanoTime() < System.nanoTime()));
    assertBoundedBy(
        "Random numbers", beside(s -> s.number = ThreadLocalRandom.current().nextInt(9)));
    assertBoundedBy(
        "No reference was put", beside(s -> s.go = new ReferenceQueue<>().poll() == null));
    assertBoundedBy(
        "written over and over",
        Scenario.of(Shared::new)
            .thread(
                "writer",
                s -> {
                  for (int i = 1; i < 70; i++) {
                    NUMBER.setOpaque(s, i);
                  }
                })
            .thread("reader", s -> s.waits = (int) NUMBER.getOpaque(s)));
  }

  private static final VarHandle NUMBER = number();

  private static VarHandle number() {
    try {
      return MethodHandles.lookup().findVarHandle(Shared.class, "number", int.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no such field", e);
    }
  }

  @Test
  void aLoopThatCountsItsWaitsGetsAVerdict() {
    Scenario scenario =
        Scenario.of(Shared::new)
            .thread(
                "waiter",
                s -> {
                  synchronized (s) {
                    while (!s.go) {
                      s.waits++;
                      s.wait();
                    }
                  }
                })
            .thread(
                "waker",
                s -> {
                  synchronized (s) {
                    s.go = true;
                    s.notifyAll();
                  }
                });
    assertBoundedBy("not exhaustive", scenario);
  }

  @Test
  void aSumOfALongAdderIsNoSnapshot() {
    Scenario scenario =
        Scenario.of(LongAdder::new)
            .thread(
                "changer",
                adder -> {
                  adder.increment();
                  adder.decrement();
                })
            .thread(
                "watcher",
                adder -> {
                  assert adder.sum() >= 0;
                });
    assertThat(EXPLORER.explore(scenario).fault()).contains(Fault.EXCEPTION);
  }

  @Test
  void aTokenOfAnEarlierReleaseIsRefused() {
    for (String token : List.of("sIBEQAtQ", "tjZSE5gEAoAWhBZSQ")) {
      assertThat(EXPLORER.replay(beside(s -> {}), token).summary()).contains("earlier release");
    }
  }

  @Test
  void anInvariantThatIsFalseAtTheStartIsAFault() {
    Scenario scenario = Scenario.lock(ReentrantLock::new).invariant("never", fields -> false);
    for (Explorer explorer : List.of(Explorer.create(), Explorer.create().random(3, 1))) {
      assertThat(explorer.explore(scenario).fault()).contains(Fault.INVARIANT);
    }
  }
}
