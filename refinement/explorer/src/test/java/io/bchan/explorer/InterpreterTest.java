package io.bchan.explorer;

import io.bchan.explorer.internal.guest.Drivers;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.function.IntToLongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs each piece of code in the real JVM and in the explorer, which must agree. */
@SuppressWarnings({
  "AssignmentExpression",
  "NarrowingCompoundAssignment",
  "UnnecessaryStringBuilder",
  "NarrowCalculation"
})
class InterpreterTest {
  private static DynamicTest same(String name, Factory<Object> code) {
    return DynamicTest.dynamicTest(
        name,
        () -> {
          String expected = String.valueOf(code.create());
          Action<Object> compare =
              shared -> {
                String actual = String.valueOf(code.create());
                Drivers.expect(actual.equals(expected), actual + " is " + expected);
              };
          Case.EXPLORER.explore(Scenario.of(Object::new).thread("t", compare)).assertHolds();
        });
  }

  private static long integers() {
    long sum = 0;
    long[] values = {
      0, 1, -1, 7, -33, 64, Integer.MIN_VALUE, Integer.MAX_VALUE, Long.MIN_VALUE, 0x123456789ABCL
    };
    for (long a : values) {
      for (long b : values) {
        int i = (int) a;
        int j = (int) b;
        long[] results = {
          a + b,
          a - b,
          a * b,
          -a,
          a << j,
          a >> j,
          a >>> j,
          a & b,
          a | b,
          a ^ b,
          b == 0 ? 0 : a / b + a % b,
          i + j,
          i - j,
          i * j,
          -i,
          i << j,
          i >> j,
          i >>> j,
          i & j,
          i | j,
          i ^ j,
          j == 0 ? 0 : i / j + i % j,
          (byte) i,
          (char) i,
          (short) i,
          a < b ? 1 : 0,
          i >= j ? 1 : 0,
          i > 0 ? 1 : 0,
          i <= j ? 1 : 0
        };
        sum = sum * 31 + Arrays.hashCode(results);
      }
    }
    return sum;
  }

  private static long reals() {
    long sum = 0;
    double[] values = {0, -0.0, 1, 0.1, -2.5, 1e30, 1e300, Double.NaN, Double.NEGATIVE_INFINITY};
    for (double a : values) {
      for (double b : values) {
        float f = (float) a;
        float g = (float) b;
        double[] results = {
          a + b,
          a - b,
          a * b,
          a / b,
          a % b,
          -a,
          f + g,
          f - g,
          f * g,
          f / g,
          f % g,
          -f,
          (int) a,
          (double) (long) a,
          (int) f,
          (float) (long) f,
          (float) (int) a,
          a < b ? 1 : 0,
          a > b ? 1 : 0,
          f < g ? 1 : 0,
          f >= g ? 2f : 0f
        };
        for (double result : results) {
          sum = sum * 31 + Double.doubleToLongBits(result);
        }
      }
    }
    return sum;
  }

  static final class Box implements Cloneable {
    static long total;
    volatile int count;
    volatile long wide;
    byte small;

    String shuffles() {
      long[] longs = {1, 2};
      int[] ints = {3, 4};
      long before = longs[1]++;
      long after = (wide = 5);
      int old = ints[0]++;
      total = 0;
      return before
          + " "
          + after
          + " "
          + old
          + " "
          + (small += 100)
          + " "
          + (small += 100)
          + " "
          + total++
          + longs[1];
    }

    Box copy() throws CloneNotSupportedException {
      small = 9;
      return (Box) clone();
    }
  }

  private static String handles() throws ReflectiveOperationException {
    Box box = new Box();
    VarHandle wide = MethodHandles.lookup().findVarHandle(Box.class, "wide", long.class);
    VarHandle bytes = MethodHandles.arrayElementVarHandle(byte[].class);
    VarHandle total = MethodHandles.lookup().findStaticVarHandle(Box.class, "total", long.class);
    byte[] array = {127};
    total.setRelease(4);
    Object boxed = wide.getAndAdd(box, 3);
    return boxed
        + " "
        + (long) wide.getAndBitwiseOr(box, 8L)
        + " "
        + (long) wide.compareAndExchange(box, 11L, 12L)
        + " "
        + (byte) bytes.getAndAdd(array, 0, (byte) 1)
        + " "
        + array[0]
        + Box.total
        + " "
        + AtomicIntegerFieldUpdater.newUpdater(Box.class, "count").incrementAndGet(box)
        + " "
        + AtomicLongFieldUpdater.newUpdater(Box.class, "wide").accumulateAndGet(box, 20, Math::max);
  }

  private static String thrown(Factory<Object> code) {
    try {
      return "returned " + code.create();
    } catch (Exception e) {
      return e.getClass().getName();
    }
  }

  record Pair(int number, String name) {}

  private static String switches(int number, String word, TimeUnit unit) {
    int dense =
        switch (number) {
          case 1 -> 10;
          case 2 -> 20;
          case 3 -> 30;
          default -> 0;
        };
    int sparse =
        switch (number) {
          case -1000 -> 1;
          case 2 -> 2;
          case 1000 -> 3;
          default -> 4;
        };
    int byWord =
        switch (word) {
          case "a" -> 1;
          case "b" -> 2;
          default -> 3;
        };
    return dense
        + " "
        + sparse
        + " "
        + byWord
        + " "
        + switch (unit) {
          case SECONDS -> 's';
          default -> '?';
        };
  }

  @TestFactory
  Stream<DynamicTest> language() {
    return Stream.of(
        same("integers", InterpreterTest::integers),
        same("reals", InterpreterTest::reals),
        same("stack shuffles", () -> new Box().shuffles()),
        same("clone", () -> new Box().copy().small + " " + new int[] {1, 2}.clone()[1]),
        same(
            "switches", () -> switches(2, "b", TimeUnit.SECONDS) + switches(9, "z", TimeUnit.DAYS)),
        same(
            "records",
            () ->
                new Pair(1, "a")
                    + " "
                    + new Pair(1, "a").equals(new Pair(1, "a"))
                    + new Pair(1, "a").equals(new Pair(2, "a"))
                    + new Pair(3, "b").hashCode()),
        same("nested arrays", () -> Arrays.deepToString(new long[2][3])),
        same(
            "widening in method references",
            () ->
                ((IntToLongFunction) Long::reverse).applyAsLong(6)
                    + " "
                    + ((LongToDoubleFunction) Math::sqrt).applyAsDouble(9)),
        same("handles", InterpreterTest::handles),
        same(
            "strings",
            () ->
                String.format("%d-%s", 4, "x")
                    + "Ab".toLowerCase(java.util.Locale.ROOT).length()
                    + new StringBuilder().append(1).append('c')));
  }

  @TestFactory
  Stream<DynamicTest> exceptions() {
    int[] none = {};
    Object text = "text";
    return Stream.of(
        same("index", () -> thrown(() -> none[0])),
        same("division", () -> thrown(() -> 1 / none.length)),
        same("cast", () -> thrown(() -> (Integer) text)),
        same("store", () -> thrown(() -> Arrays.asList((Object[]) new Integer[1]).set(0, text))),
        same("size", () -> thrown(() -> new int[none.length - 1])),
        same("null", () -> thrown(() -> Objects.requireNonNull(new HashMap<>().get(text)))),
        same("range", () -> thrown(() -> Objects.checkFromIndexSize(1, 2, 2))),
        same("overflow", () -> thrown(() -> Math.addExact(Integer.MAX_VALUE, 1))),
        same("copy", () -> thrown(() -> Arrays.copyOfRange(none, 1, 2))));
  }

  @TestFactory
  Stream<DynamicTest> library() {
    return Stream.of(
        same(
            "lists",
            () -> {
              List<Integer> list = new ArrayList<>(List.of(3, 1, 2));
              list.add(0, 4);
              list.remove(1);
              list.sort(Comparator.reverseOrder());
              return Collections.unmodifiableList(list);
            }),
        same(
            "maps",
            () -> new TreeMap<>(Map.of("b", 2, "a", 1)) + "" + new HashSet<>(List.of(1, 2, 1))),
        same(
            "concurrent collections",
            () ->
                new ConcurrentHashMap<String, Integer>().computeIfAbsent("a", String::length)
                    + ""
                    + new CopyOnWriteArrayList<>(List.of(1)).add(2)),
        same(
            "atomic pairs",
            () ->
                new AtomicStampedReference<>("a", 1).compareAndSet("a", "b", 1, 2)
                    + ""
                    + new AtomicMarkableReference<>("a", false).attemptMark("a", true)),
        same(
            "bits",
            () -> {
              BitSet bits = new BitSet();
              bits.set(70);
              return bits.nextSetBit(0) + " " + Integer.highestOneBit(100);
            }),
        same(
            "time",
            () ->
                Duration.ofMillis(1500).plusSeconds(1).toNanos()
                    + " "
                    + TimeUnit.NANOSECONDS.convert(Duration.ofDays(1))),
        same("optional", () -> Optional.of(2).map(n -> n * 2).orElse(0)),
        same("random", () -> new Random(42).nextInt(1000)),
        same(
            "streams",
            () ->
                IntStream.range(0, 4).map(n -> n * n).sum()
                    + ""
                    + Stream.of(1, 2).map(n -> n + 1).toList()));
  }
}
