package io.bchan.jqwik;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Faults that only a long run meets are found with no tuning, and shrink to the shortest run. */
class LongScheduleTest {
  /** How many were put and taken. */
  record Ring(int puts, int takes) {}

  private static Spec<Ring> ring(int capacity) {
    return Spec.of("Ring", new Ring(0, 0))
        .action("put", r -> r.puts - r.takes < capacity, r -> new Ring(r.puts + 1, r.takes))
        .action("take", r -> r.takes < r.puts, r -> new Ring(r.puts, r.takes + 1));
  }

  private static void assertShrunkTo(String message, String token) {
    assertThat(message).endsWith("Schedule.parse(\"" + token + "\")");
  }

  @Property(seed = "1")
  @AddLifecycleHook(AtTheWrap.class)
  void aRingOf200Wraps(@ForAll Schedule schedule) {
    schedule.run(ring(200)).assertHolds(Claim.invariant("FirstLap", r -> r.puts <= 200));
  }

  static class AtTheWrap extends MustFail {
    @Override
    void examine(String message) {
      assertShrunkTo(message, "0 0x201");
    }
  }

  @Property(seed = "2")
  @AddLifecycleHook(WhenFull.class)
  void aRingOf1000Fills(@ForAll Schedule schedule) {
    schedule.run(ring(1000)).assertHolds(Claim.invariant("Room", r -> r.puts - r.takes < 1000));
  }

  static class WhenFull extends MustFail {
    @Override
    void examine(String message) {
      assertShrunkTo(message, "0 0x999");
    }
  }

  @Property(seed = "3")
  @AddLifecycleHook(WithNoReset.class)
  void aCounterGetsFarThoughItCanBeReset(@ForAll Schedule schedule) {
    Spec<Integer> spec =
        Spec.of("Counter", 0)
            .action("reset", n -> true, n -> 0)
            .action("up", n -> true, n -> n + 1);
    assertThat(schedule.run(spec).trace().states())
        .withFailMessage("Schedule.parse(\"%s\")", schedule)
        .doesNotContain(300);
  }

  static class WithNoReset extends MustFail {
    @Override
    void examine(String message) {
      assertShrunkTo(message, "0 1x300");
    }
  }
}
