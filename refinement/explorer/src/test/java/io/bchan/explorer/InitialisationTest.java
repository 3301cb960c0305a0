package io.bchan.explorer;

import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Static initialisers and constructors, and who can see them at work. */
@SuppressWarnings({"ClassInitializationDeadlock", "StaticAssignmentOfThrowable"})
class InitialisationTest {
  static final class Settings {
    static volatile boolean registered;
    static int size;
  }

  static final class Driver {
    static {
      Settings.registered = true;
    }

    static void load() {}
  }

  static final class Sized {
    static final int[] TABLE = new int[Settings.size];
  }

  static final class Hen {
    static int age = Egg.age + 1;
  }

  static final class Egg {
    static int age = Hen.age + 1;
  }

  static final class Broken {
    static final int QUOTIENT = 1 / Settings.size;
  }

  static final class Owned {
    static final Thread FIRST = Thread.currentThread();
  }

  private static ThreadScenario<int[]> one(Action<int[]> body) {
    return Scenario.of(() -> new int[2]).thread("first", body);
  }

  private static Action<int[]> provokes(int index) {
    return seen -> {
      try {
        seen[index] = Broken.QUOTIENT;
      } catch (ExceptionInInitializerError e) {
        seen[index] = 1;
      } catch (NoClassDefFoundError e) {
        seen[index] = 2;
      }
    };
  }

  @TestFactory
  Stream<DynamicTest> aClassIsInitialisedByWhoeverFirstUsesIt() {
    Action<int[]> expectsTheDriver =
        s -> {
          assert Settings.registered;
        };
    return Stream.of(
        fails(
            "relying on another thread's use",
            one(s -> Driver.load()).thread("second", expectsTheDriver),
            Fault.EXCEPTION),
        holds(
            "relying on its own use",
            one(s -> Driver.load())
                .thread(
                    "second",
                    s -> {
                      Driver.load();
                      expectsTheDriver.run(s);
                    })),
        holds(
            "a setting made before",
            one(s -> {
                  Settings.size = 8;
                  s[0] = Sized.TABLE.length;
                })
                .expect("it is used", s -> s[0] == 8)),
        fails(
            "a setting made meanwhile",
            one(s -> Settings.size = 8).thread("second", s -> s[0] = Sized.TABLE.length),
            Fault.RACE),
        holds(
            "a cycle on one thread",
            one(s -> s[0] = Hen.age).expect("the egg is first", s -> s[0] == 2)),
        fails(
            "a cycle from both ends",
            one(s -> s[0] = Hen.age).thread("second", s -> s[1] = Egg.age),
            Fault.DEADLOCK),
        holds(
            "a failure",
            one(provokes(0))
                .thread("second", provokes(1))
                .expect("each gets its own error", s -> s[0] * s[1] == 2)),
        fails(
            "assuming which thread it is",
            one(s -> s[0] = Owned.FIRST.equals(Thread.currentThread()) ? 1 : 0)
                .thread("second", s -> s[1] = Owned.FIRST.getName().length())
                .expect("it is the first", s -> s[0] == 1),
            Fault.INVARIANT));
  }

  static final class Board {
    volatile Notice pinned;
    Notice dropped;
    int[] bare;
  }

  static final class Notice {
    final int number;
    final int[] lines;

    Notice(Board early, int[] lines) {
      if (early != null) {
        early.pinned = this;
      }
      number = 1;
      this.lines = lines;
      lines[0] = 1;
    }
  }

  private static Scenario posting(Action<Board> posts, Expectation<Board> reads) {
    return Scenario.of(Board::new)
        .thread("poster", posts)
        .thread(
            "reader",
            board -> {
              assert reads.isMet(board);
            });
  }

  private static boolean isWhole(Notice notice) {
    return notice == null || (notice.number == 1 && notice.lines[0] == 1);
  }

  @TestFactory
  Stream<DynamicTest> aFinalFieldIsSafeOnceItsConstructorEnds() {
    Scenario early =
        posting(
            b -> {
              int[] lines = new int[1];
              b.bare = lines;
              b.dropped = new Notice(null, lines);
            },
            b -> {
              int[] lines = b.bare;
              return b.dropped == null || lines == null || lines[0] == 1;
            });
    return Stream.of(
        holds(
            "publishing it afterwards",
            posting(b -> b.pinned = new Notice(null, new int[1]), b -> isWhole(b.pinned))),
        fails(
            "letting it escape",
            posting(
                b -> b.dropped = new Notice(b, new int[1]),
                b -> b.pinned == null || b.pinned.number == 1),
            Fault.EXCEPTION),
        holds(
            "publishing it in a race",
            posting(b -> b.dropped = new Notice(null, new int[1]), b -> isWhole(b.dropped)),
            Case.EXPLORER.acceptingRacesOn("dropped")),
        fails(
            "reaching its array another way",
            early,
            Case.EXPLORER.acceptingRaces(),
            Fault.EXCEPTION));
  }
}
