package io.bchan.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.bchan.explorer.Verdict.Coverage;
import java.io.File;
import java.lang.invoke.VarHandle;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** What could differ on another JVM makes a verdict bounded, once the program depends on it. */
@SuppressWarnings({"ReturnValueIgnored", "JavaInstantGetSecondsGetNano"})
class AssumptionsTest {
  private static Verdict explore(Action<AtomicIntegerArray> first) {
    return Explorer.create()
        .explore(
            Scenario.of(() -> new AtomicIntegerArray(3))
                .thread("first", first)
                .thread("second", a -> a.setRelease(0, a.getAcquire(1))))
        .assertHolds();
  }

  private static DynamicTest named(String name, String words, Action<AtomicIntegerArray> first) {
    return dynamicTest(
        name + " is named",
        () -> {
          Verdict verdict = explore(first);
          assertThat(verdict.toString()).contains(words).doesNotContain("Exhaustive");
          assertThat(verdict.coverage()).isEqualTo(Coverage.BOUNDED);
        });
  }

  private static DynamicTest exact(String name, Action<AtomicIntegerArray> first) {
    return dynamicTest(
        name + " is exhaustive",
        () -> {
          Verdict verdict = explore(first);
          assertThat(verdict.coverage()).as("%s", verdict).isEqualTo(Coverage.EXHAUSTIVE);
        });
  }

  static final class Tuned {
    static final int SPINS = Runtime.getRuntime().availableProcessors() > 2 ? 32 : 0;
    static final boolean ALONE = Runtime.getRuntime().availableProcessors() == 1;
    static final Object OTHER = new Object();
  }

  static final class Branching {
    static int stripes;
    static final int SPINS;
    static final Object OTHER = new Object();

    static {
      if (Runtime.getRuntime().availableProcessors() > 8) {
        stripes = 2;
      }
      SPINS = 1;
    }
  }

  static final class Derived {
    static final int PROCESSORS = Runtime.getRuntime().availableProcessors();
    static final int STRIPES = 2 * PROCESSORS;
  }

  private static int depth(int so) {
    try {
      return so == 600 ? so : depth(so + 1);
    } catch (StackOverflowError e) {
      return so;
    }
  }

  @TestFactory
  Stream<DynamicTest> theMachine() {
    String words = "four processors";
    return Stream.of(
        named("a call", words, a -> a.set(2, Runtime.getRuntime().availableProcessors())),
        named("the heap", words, a -> a.set(2, (int) Runtime.getRuntime().maxMemory())),
        named("the pool", words, a -> a.set(2, ForkJoinPool.getCommonPoolParallelism())),
        named("a constant", words, a -> a.set(2, Tuned.SPINS)),
        named("a constant's constant", words, a -> a.set(2, Derived.STRIPES)),
        named(
            "a constant read by reflection",
            words,
            a -> a.set(2, (Integer) Tuned.class.getDeclaredField("SPINS").get(null))),
        named(
            "a call by reflection",
            words,
            a -> ForkJoinPool.class.getMethod("getCommonPoolParallelism").invoke(null)),
        named("a branch", words, a -> Objects.requireNonNull(Branching.OTHER)),
        named("a caught overflow", words, a -> a.set(2, depth(0))),
        exact("a test for one processor", a -> a.set(2, Tuned.ALONE ? 1 : 2)),
        named(
            "that, with another simplification",
            "more than one processor",
            a -> a.set(2, Tuned.ALONE ? 1 : a.hashCode())),
        named(
            "that, with another on one processor",
            "more than one processor",
            a -> a.set(2, Tuned.ALONE ? a.hashCode() : 2)),
        exact("a constant that is not read", a -> Objects.requireNonNull(Tuned.OTHER)),
        exact("the JDK's own tuning", a -> new ConcurrentHashMap<>().put(1, 1)));
  }

  @Test
  void aFaultThatNeedsOneProcessorIsFoundAndReplayed() {
    Scenario scenario =
        Scenario.of(() -> new int[1]).thread("only", share -> share[0] = 8 / (Tuned.ALONE ? 0 : 4));
    Verdict verdict = Explorer.create().explore(scenario);
    assertThat(verdict.toString()).contains("ArithmeticException", "on one processor");
    assertThat(Explorer.create().replay(scenario, verdict.token().orElseThrow()))
        .hasToString(verdict.toString());
  }

  @Test
  void whatCannotRunOnOneProcessorKeepsItsVerdictOnMore() {
    Verdict verdict =
        explore(a -> a.set(2, Tuned.ALONE && new File("no such file").delete() ? 1 : 2));
    assertThat(verdict.coverage()).isEqualTo(Coverage.BOUNDED);
    assertThat(verdict.toString()).contains("On one processor it cannot be run");
  }

  @TestFactory
  Stream<DynamicTest> ordersAndHashes() {
    return Stream.of(
        named("a pair", "one order", a -> a.set(2, Set.of(1, 2).iterator().next())),
        named("a set", "one order", a -> a.set(2, List.copyOf(Set.of(1, 2, 3)).get(0))),
        named("a map", "one order", a -> Map.of(1, 1, 2, 2).forEach((k, v) -> a.set(2, k))),
        exact("a search of a set", a -> a.set(2, Set.of(1, 2, 3).contains(2) ? 1 : 0)),
        named("a table by identity", "Identity hash", a -> new HashSet<>().add(a)),
        named("a hash by way of the JDK", "Identity hash", a -> a.set(2, Objects.hashCode(a))),
        named("a seed", "seed", a -> a.set(2, new SplittableRandom().nextInt())),
        named("a strict random number", "Random numbers", a -> a.set(2, (int) StrictMath.random())),
        named("the process", "process", a -> a.set(2, (int) ProcessHandle.current().pid())),
        named("a built string", "interned", a -> ("text" + a.get(2)).intern()),
        exact("a table by value", a -> new HashSet<>().add("text")),
        named("an instant", "its own clock", a -> a.set(2, Instant.now().getNano())));
  }

  static final class Probing {
    static boolean inAContainer;

    static {
      try {
        inAContainer = new File("no such file").delete();
      } catch (SecurityException e) {
        inAContainer = false;
      }
    }
  }

  @TestFactory
  Stream<DynamicTest> aDeniedCall() {
    return Stream.of(named("a file", "another path", a -> a.set(2, Probing.inAContainer ? 1 : 0)));
  }

  @TestFactory
  Stream<DynamicTest> whatTheMemoryModelLeavesOut() {
    return Stream.of(
        named(
            "load buffering",
            "overtook",
            a -> {
              a.getOpaque(0);
              a.setOpaque(1, 1);
            }),
        exact(
            "an acquiring read",
            a -> {
              a.getAcquire(0);
              a.setOpaque(1, 1);
            }),
        exact(
            "a releasing write",
            a -> {
              a.getOpaque(0);
              a.setRelease(1, 1);
            }),
        exact(
            "a fence between",
            a -> {
              a.getOpaque(0);
              VarHandle.acquireFence();
              a.setOpaque(1, 1);
            }),
        exact(
            "a write that nobody reads",
            a -> {
              a.getOpaque(0);
              a.setOpaque(2, 1);
            }),
        named("a load-load fence", "loadLoadFence", a -> VarHandle.loadLoadFence()),
        named(
            "a fence by reference",
            "storeStoreFence",
            a -> List.<Runnable>of(VarHandle::storeStoreFence).forEach(Runnable::run)),
        named("a store-store fence", "storeStoreFence", a -> VarHandle.storeStoreFence()));
  }
}
