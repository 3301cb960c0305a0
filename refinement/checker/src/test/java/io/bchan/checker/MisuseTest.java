package io.bchan.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A spec that breaks the rules is told which. */
class MisuseTest {
  static class NoEquals {}

  record WithArray(@SuppressWarnings("ArrayRecordComponent") int[] cells) {}

  record WithList(List<Integer> items) {}

  private static final Spec<Integer> CLIMB =
      Spec.of("Climb", 0).action("Up", n -> n < 300, n -> n + 1);

  private static <S> void assertRefused(Spec<S> spec, String... phrases) {
    assertRefused(spec, Claim.invariant("True", s -> true), phrases);
  }

  private static <S> void assertRefused(Spec<S> spec, Claim<S> claim, String... phrases) {
    Throwable thrown = catchThrowable(() -> spec.check(claim));
    assertThat(thrown).isInstanceOf(SpecException.class);
    assertThat(thrown.getMessage().replaceAll("\\s+", " ")).contains(phrases);
  }

  @Test
  void aStateWithoutEquals() {
    assertRefused(Spec.of("S", new NoEquals()), "NoEquals", "lacks equals");
    assertRefused(Spec.of("S", List.of(Optional.of(new NoEquals()))), "NoEquals", "lacks equals");
    assertRefused(
        Spec.of("S", new WithArray(new int[1])), "int[]", "lacks equals", "immutable List");
  }

  @Test
  void anAbstractStateWithoutEquals() {
    assertRefused(
        CLIMB,
        Claim.refines("R", Spec.of("A", new NoEquals()), n -> new NoEquals()),
        "lacks equals");
  }

  @ParameterizedTest
  @CsvSource({"0, The action Add", "200, An action"})
  void aStateChangedInPlace(int from, String culprit) {
    Spec<WithList> spec =
        Spec.of("S", new WithList(new ArrayList<>()))
            .action(
                "Add",
                s -> s.items.size() < 300,
                s -> {
                  List<Integer> items = s.items.size() < from ? new ArrayList<>(s.items) : s.items;
                  items.add(1);
                  return new WithList(items);
                });
    assertRefused(spec, culprit, "changed a state in place", "immutable");
  }

  @Test
  void aMutableClassWithEquals() {
    Spec<BitSet> spec =
        Spec.of("S", new BitSet())
            .action(
                "Set",
                s -> true,
                s -> {
                  s.set(1);
                  return s;
                });
    assertRefused(spec, "The action Set changed a state in place");
  }

  @Test
  void anActionThatThrows() {
    Spec<Integer> spec = CLIMB.action("Divide", n -> n == 2, n -> n / (n - 2));
    assertRefused(spec, "The action Divide threw java.lang.ArithmeticException", "3 Up state=2");
    assertThatThrownBy(() -> spec.check(Claim.noDeadlock()))
        .hasCauseInstanceOf(ArithmeticException.class);
  }

  @Test
  void aBrokenInvariantComesBeforeTheThrowThatItCauses() {
    Spec<Integer> spec = CLIMB.action("Divide", n -> n == 2, n -> n / (n - 2));
    assertThat(spec.check(Claim.invariant("Small", n -> n < 2)).depth()).isEqualTo(3);
  }

  @Test
  void aPropertyThatThrows() {
    assertRefused(CLIMB, Claim.invariant("Odd", n -> 1 / (n - 1) < 9), "The property Odd threw");
  }

  @Test
  void anActionThatReturnsNull() {
    assertRefused(
        CLIMB.action("Nothing", n -> true, n -> null), "The action Nothing returned null");
  }

  @Test
  void anActionThatIsNotAFunction() {
    AtomicInteger calls = new AtomicInteger(1_000);
    assertRefused(
        CLIMB.action("Count", n -> n == 1, n -> calls.incrementAndGet()),
        "The action Count",
        "pure function");
  }

  @Test
  void aTraceThatDoesNotReplayIsNotShown() {
    AtomicInteger calls = new AtomicInteger(1_000);
    Spec<Integer> spec = CLIMB.action("Count", n -> n == 200, n -> calls.incrementAndGet());
    assertRefused(
        spec, Claim.invariant("Small", n -> n < 999), "The action Count", "different result");
  }

  @Test
  void noInitialState() {
    assertRefused(CLIMB.startingFrom(Stream::empty), "no initial state");
  }

  @Test
  void aMistypedAction() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CLIMB.weaklyFair("up"))
        .withMessage("Climb has no action up; its actions are Up");
    assertThatIllegalArgumentException()
        .isThrownBy(CLIMB::fairProcessesExcept)
        .withMessageContaining("belongs to a process");
  }
}
