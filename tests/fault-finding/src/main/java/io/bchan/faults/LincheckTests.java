package io.bchan.faults;

import io.bchan.support.corpus.Counter;
import java.util.Queue;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jspecify.annotations.Nullable;

/** Runs Lincheck's model checker, in its default mode, on one planted fault. */
public final class LincheckTests {
  private static String subject = "";

  private LincheckTests() {}

  /** Two threads count under the lock. */
  public static final class OfLock {
    private final Counter counter =
        new Counter(
            switch (subject) {
              case "WeakPeterson" -> new Subjects.WeakPeterson();
              case "FlaglessBakery" -> new Subjects.FlaglessBakery();
              default -> new Subjects.PlainBakery();
            });

    @Operation(nonParallelGroup = "first")
    public int first() {
      return counter.increment(0);
    }

    @Operation(nonParallelGroup = "second")
    public int second() {
      return counter.increment(1);
    }
  }

  /** One thread offers and one polls. */
  public static final class OfRing {
    private final Queue<Integer> ring =
        subject.equals("HastyRing") ? new Subjects.HastyRing(2) : new Subjects.OpaqueRing(2);

    @Operation(nonParallelGroup = "producer")
    public boolean offer(int message) {
      return ring.offer(message);
    }

    @Operation(nonParallelGroup = "consumer")
    public @Nullable Integer poll() {
      return ring.poll();
    }
  }

  /** Takes the planted class's simple name. */
  public static void main(String[] args) {
    subject = args[0];
    try {
      new ModelCheckingOptions()
          .threads(2)
          .actorsPerThread(2)
          .actorsBefore(0)
          .actorsAfter(0)
          .iterations(10)
          .minimizeFailedScenario(false)
          .check(subject.endsWith("Ring") ? OfRing.class : OfLock.class);
      System.out.println("Passed");
    } catch (LincheckAssertionError e) {
      System.out.println(e.getMessage());
    }
  }
}
