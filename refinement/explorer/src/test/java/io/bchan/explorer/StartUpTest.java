package io.bchan.explorer;

import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;
import static java.lang.invoke.MethodType.methodType;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.security.PrivilegedAction;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** What ordinary classes do before they get to work. */
class StartUpTest {
  private static DynamicTest gives(String name, Object expected, Factory<Object> code) {
    return holds(
        name,
        Scenario.of(() -> new Object[1])
            .thread("only", result -> result[0] = code.create())
            .expect("it gives " + expected, result -> expected.equals(result[0])));
  }

  @SuppressWarnings("unused") // Called by reflection.
  private static long twice(long number) {
    return 2 * number;
  }

  private static MethodHandle twice() throws ReflectiveOperationException {
    return MethodHandles.lookup()
        .findStatic(StartUpTest.class, "twice", methodType(long.class, long.class));
  }

  private static Object invoke(MethodHandle handle) {
    try {
      return (long) handle.invokeExact();
    } catch (Throwable e) {
      throw new LinkageError("cannot call it", e);
    }
  }

  @SuppressWarnings("removal")
  private static Object privileged() {
    PrivilegedAction<String> plain = () -> "done";
    PrivilegedExceptionAction<String> failing =
        () -> {
          throw new Exception(java.security.AccessController.doPrivileged(plain, null));
        };
    try {
      return java.security.AccessController.doPrivileged(failing);
    } catch (PrivilegedActionException e) {
      return e.getException().getMessage();
    }
  }

  @TestFactory
  Stream<DynamicTest> probes() {
    return Stream.of(
        gives(
            "java.util.logging",
            true,
            () ->
                java.util.logging.Logger.getLogger("a").isLoggable(java.util.logging.Level.SEVERE)),
        gives(
            "System.Logger",
            true,
            () -> System.getLogger("a").isLoggable(System.Logger.Level.ERROR)),
        gives(
            "a property",
            System.getProperty("java.version"),
            () -> System.getProperty("java.version")),
        gives("a property's default", 7, () -> Integer.getInteger("no.such.property", 7)),
        gives(
            "a class loader",
            String.class,
            () -> Class.forName("java.lang.String", false, StartUpTest.class.getClassLoader())),
        gives(
            "an optional class",
            "absent",
            () -> {
              try {
                return Class.forName("no.such.Class");
              } catch (ClassNotFoundException e) {
                return "absent";
              }
            }),
        gives(
            "a reflected method",
            6L,
            () -> StartUpTest.class.getDeclaredMethod("twice", long.class).invoke(null, 3L)),
        gives(
            "a reflected constructor",
            true,
            () -> ArrayDeque.class.getConstructor().newInstance().isEmpty()),
        gives("a method handle", 6L, () -> invoke(MethodHandles.insertArguments(twice(), 0, 3L))),
        gives("a privileged action in a context", "done", StartUpTest::privileged),
        gives("a stream", 3, () -> IntStream.range(0, 3).boxed().toList().size()),
        gives("a weak map", 1, () -> new WeakHashMap<>(Map.of("key", 1)).get("key")));
  }

  static final class Curious {
    static final boolean HAS_FILES = hasFiles();

    private static boolean hasFiles() {
      try {
        return new File("no such file").delete();
      } catch (SecurityException e) {
        return false;
      }
    }
  }

  static final class Insistent {
    static final boolean HAS_FILES = new File("no such file").delete();
  }

  @Test
  void anInitialiserMayDoWithoutWhatIsUnsupported() {
    ThreadScenario<boolean[]> empty = Scenario.of(() -> new boolean[1]);
    assertThat(
            Case.EXPLORER
                .explore(empty.thread("t", s -> s[0] = Curious.HAS_FILES))
                .assertHolds()
                .toString())
        .contains("Static initialisers went on without");
    assertThat(Case.EXPLORER.explore(empty.thread("t", s -> s[0] = Insistent.HAS_FILES)).status())
        .isEqualTo(Verdict.Status.UNSUPPORTED);
  }

  static final class Counter {
    int plain;
    volatile long wide;
  }

  @TestFactory
  Stream<DynamicTest> anUpdaterChecksItsField() {
    return Stream.of("plain", "wide", "absent")
        .map(
            field ->
                fails(
                    field,
                    Scenario.of(Counter::new)
                        .thread(
                            "t",
                            c ->
                                AtomicIntegerFieldUpdater.newUpdater(Counter.class, field)
                                    .set(c, 1)),
                    Fault.EXCEPTION));
  }
}
