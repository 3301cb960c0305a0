package io.bchan.specs;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.checker.Checker;
import io.bchan.checker.Claim;
import io.bchan.checker.Result;
import io.bchan.checker.Spec;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class CatalogTest {
  private static final Set<String> LARGE =
      Set.of(
          "ShippedRing",
          "ShippedChannel",
          "LockFree",
          "LockFreeLine",
          "LockFreeRemoval",
          "LockFreeUnlink",
          "Select",
          "Broadcast");

  @TestFactory
  Stream<DynamicTest> theMainChecksHoldExceptWithoutFlags() {
    return mainChecks(false);
  }

  @TestFactory
  @Tag("thorough")
  Stream<DynamicTest> theMainChecksOfTheLargeModulesHold() {
    return mainChecks(true);
  }

  private static Stream<DynamicTest> mainChecks(boolean large) {
    return Catalog.modules().stream()
        .filter(module -> LARGE.contains(module.name()) == large)
        .map(module -> DynamicTest.dynamicTest(module.name(), () -> runMainChecks(module)));
  }

  private static void runMainChecks(SpecModule module) {
    for (Result<?> result : module.model().check(new Checker(), module.mainChecks())) {
      assertThat(result.holds())
          .as("%s", result)
          .isEqualTo(!module.name().equals("FlaglessBakery"));
      assertThat(result.page().steps()).isNotEmpty();
    }
  }

  @Test
  void theTwoProcessBakeryUsesAllItsTicketsAndNeedsFairness() {
    Model<?> model = Catalog.module("TwoProcBakery").model();
    model.check("FairSpec => DeadlockFree").assertHolds();
    assertThat(model.check("Spec => DeadlockFree").holds()).isFalse();
    assertThat(wraps(model.spec("Spec"))).isTrue();
  }

  /** Whether ticket 1 is ever taken behind ticket 3. */
  private static <S> boolean wraps(Spec<S> spec) {
    Set<Map.Entry<String, String>> wrapped =
        Map.of("num[1]", "3", "num[2]", "1", "pc[1]", "cs").entrySet();
    return !spec.check(
            Claim.invariant("NoWrap", s -> !spec.describe(s).entrySet().containsAll(wrapped)))
        .holds();
  }

  @Test
  void aConstraintAppliesToAnyCheck() {
    Model<?> model = Catalog.module("AtomicBakery").model("N=2 MaxNum=2");
    assertThat(model.check("nodeadlock under BelowMax").distinctStates()).isEqualTo(214);
    assertThat(model.check("invariant BelowMax under BelowMax").holds()).isFalse();
  }
}
