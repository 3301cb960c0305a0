package io.bchan.explorer;

import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * A weak reference may be cleared whenever its referent is not strongly reachable, and only then.
 */
@SuppressWarnings("ReachabilityFenceUsage") // Nothing before a fence here throws.
class WeakReferenceTest {
  private static final Object[] STATIC = new Object[1];

  static final class Shared {
    volatile Object strong = new Object();
    final WeakReference<Object> weak = new WeakReference<>(strong);
    final WeakReference<Object> twin = new WeakReference<>(strong);
    volatile boolean looked;
  }

  private static ThreadScenario<Shared> one(Action<Shared> body) {
    return Scenario.of(Shared::new).thread("first", body);
  }

  private static void isKept(Shared s) {
    assert s.weak.get() != null;
    s.looked = true;
  }

  /** Takes the referent from its field, and holds it in a local until the other has looked. */
  private static void hold(Shared s) {
    Object held = s.strong;
    s.strong = null;
    while (!s.looked) {
      Thread.onSpinWait();
    }
    Reference.reachabilityFence(held);
  }

  @TestFactory
  Stream<DynamicTest> whatIsStronglyReachableStays() {
    return Stream.of(
        holds("a field", one(WeakReferenceTest::isKept)),
        holds(
            "a static field",
            one(
                s -> {
                  STATIC[0] = s.strong;
                  s.strong = null;
                  isKept(s);
                })),
        holds(
            "a local",
            one(
                s -> {
                  Object held = new Object();
                  assert new WeakReference<>(held).get() == held;
                })),
        holds(
            "another thread's local",
            one(WeakReferenceTest::isKept).thread("second", WeakReferenceTest::hold)));
  }

  @TestFactory
  Stream<DynamicTest> anythingElseMayGo() {
    return Stream.of(
        fails(
            "a new object",
            one(
                s -> {
                  assert new WeakReference<>(new Object()).get() != null;
                }),
            Fault.EXCEPTION),
        fails(
            "a field that another thread clears",
            one(WeakReferenceTest::isKept).thread("second", s -> s.strong = null),
            Fault.EXCEPTION),
        fails(
            "a local that is never used again",
            one(
                s -> {
                  Object held = s.strong;
                  s.strong = null;
                  assert held != null;
                  isKept(s);
                }),
            Fault.EXCEPTION));
  }

  @TestFactory
  Stream<DynamicTest> whatHasGoneStaysGone() {
    return Stream.of(
        holds(
            "every reference to it",
            one(
                s -> {
                  s.strong = null;
                  assert s.weak.get() != null || (s.weak.get() == null && s.twin.get() == null);
                })),
        holds(
            "a reference to what leads to it",
            one(
                s -> {
                  Reference<Object[]> outer = new WeakReference<>(new Object[] {s.strong});
                  s.strong = null;
                  assert s.weak.get() != null || outer.get() == null;
                })),
        holds(
            "clear, of one reference only",
            one(
                s -> {
                  s.weak.clear();
                  assert s.weak.get() == null && s.twin.get() != null;
                })));
  }
}
