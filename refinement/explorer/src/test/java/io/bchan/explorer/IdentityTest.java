package io.bchan.explorer;

import static io.bchan.explorer.Case.either;
import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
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
@Tag("thorough")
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

  static final class Names {
    static final String LATE = String.valueOf("name1");
  }

  private static String built(int number) {
    return "name" + number;
  }

  private static Scenario alone(Action<Object> body) {
    return Scenario.of(Object::new).thread("only", body);
  }

  private static Scenario racingToIntern(Expectation<boolean[]> expectation) {
    return Scenario.of(() -> new boolean[2])
        .thread("a", won -> won[0] = isFirst(built(1)))
        .thread("b", won -> won[1] = isFirst(built(1)))
        .expect("as expected", expectation);
  }

  private static boolean isFirst(String text) {
    return text.intern() == text;
  }

  @TestFactory
  Stream<DynamicTest> theFirstStringToBeInternedStandsForItsText() {
    return Stream.of(
        holds(
            "before its literal",
            alone(
                o -> {
                  String text = built(1);
                  assert isFirst(text) && !isFirst(built(1)) && text == "name1";
                })),
        holds(
            "after its literal",
            alone(
                o -> {
                  assert "name1" == built(1).intern() && !isFirst(built(1));
                })),
        holds(
            "before an initialiser's literal",
            alone(
                o -> {
                  assert built(1).intern() == Names.LATE;
                })),
        holds(
            "made in the set-up",
            Scenario.of(() -> new String[] {built(1), built(1)})
                .thread("only", texts -> texts[0] = texts[1].intern())
                .expect("the same", texts -> texts[0] == texts[1])),
        holds(
            "by the factory",
            Scenario.of(() -> isFirst(built(1)) ? new Object() : null)
                .thread(
                    "only",
                    o -> {
                      assert !isFirst(built(1));
                    })),
        holds(
            "but the JVM has its own already",
            alone(
                o -> {
                  assert "seconds".toUpperCase(Locale.ROOT).intern() == TimeUnit.SECONDS.name();
                  assert ("java.lang." + o.getClass().getSimpleName()).intern()
                      == o.getClass().getName();
                })),
        holds("one of two is first", racingToIntern(won -> won[0] != won[1])),
        fails("either may be", racingToIntern(won -> won[0]), Fault.INVARIANT));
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
