package io.bchan.explorer;

import static io.bchan.explorer.Case.either;
import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;

import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Equal boxes and strings are one object just where the JVM's are. */
@SuppressWarnings({
  "ReferenceEquality",
  "BoxedPrimitiveEquality",
  "LockOnBoxedPrimitive",
  "PrimitiveAtomicReference",
  "UnnecessaryStringBuilder",
  "synchronization"
})
class IdentityTest {
  private static final long[] NUMBERS = {-129, -128, 127, 128};

  private static Scenario countingUnder(Factory<Object> monitor) {
    Action<int[]> counts =
        count -> {
          synchronized (monitor.create()) {
            count[0]++;
          }
        };
    return Scenario.of(() -> new int[1]).thread("a", counts).thread("b", counts);
  }

  @TestFactory
  Stream<DynamicTest> aLockOnABox() {
    return LongStream.of(NUMBERS)
        .boxed()
        .flatMap(
            box -> {
              long n = box;
              boolean cached = n == (byte) n;
              return Stream.of(
                  either("Long " + n, countingUnder(() -> n), cached, Fault.RACE),
                  either("Integer " + n, countingUnder(() -> (int) n), cached, Fault.RACE),
                  either("Short " + n, countingUnder(() -> (short) n), cached, Fault.RACE),
                  either("Character " + n, countingUnder(() -> (char) n), n == 127, Fault.RACE),
                  fails("Double " + n, countingUnder(() -> (double) n), Fault.RACE));
            });
  }

  @TestFactory
  Stream<DynamicTest> aLockOnAString() {
    int id = Integer.parseInt("1");
    return Stream.of(
        holds("a literal", countingUnder(() -> "key1")),
        holds("an interned string", countingUnder(() -> ("key" + id).intern())),
        fails("a concatenation", countingUnder(() -> "key" + id), Fault.RACE),
        fails("a number's text", countingUnder(() -> Integer.toString(id)), Fault.RACE),
        fails("a substring", countingUnder(() -> "key12".substring(id)), Fault.RACE),
        fails("a copy", countingUnder(() -> new String(new char[] {'k'})), Fault.RACE),
        fails(
            "a builder's text",
            countingUnder(() -> new StringBuilder("key").toString()),
            Fault.RACE));
  }

  private static Scenario incrementing(int start) {
    Action<AtomicReference<Integer>> increments =
        box -> {
          int seen;
          do {
            seen = box.get();
          } while (!box.compareAndSet(seen, seen + 1));
        };
    return Scenario.of(() -> new AtomicReference<>(start))
        .thread("a", increments)
        .thread("b", increments)
        .expect("both count", box -> box.get() == start + 2);
  }

  @TestFactory
  Stream<DynamicTest> compareAndSetComparesIdentities() {
    return Stream.of(
        holds("from 126", incrementing(126)),
        fails("from 127", incrementing(127), Fault.ENDLESS_SPIN));
  }
}
