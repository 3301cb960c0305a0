package io.bchan.jqwik.manual;

import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import io.bchan.jqwik.Schedule;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RingRefinementTest {
  record Ring(int p, int c) {
    int size() {
      return Math.floorMod(p - c, 400);
    }
  }

  @Property(seed = "1", tries = 100)
  void theRingIsABuffer(@ForAll Schedule schedule) {
    Spec<Integer> buffer =
        Spec.of("Buffer", 0)
            .action("Send", n -> n < 200, n -> n + 1)
            .action("Receive", n -> n > 0, n -> n - 1);
    Spec<Ring> ring =
        Spec.of("Ring", new Ring(0, 0))
            .action("put", r -> r.size() < 200, r -> new Ring((r.p + 1) % 400, r.c))
            .action("take", r -> r.size() > 0, r -> new Ring(r.p, (r.c + 1) % 400));
    schedule.run(ring).assertHolds(Claim.refines("IsABuffer", buffer, Ring::size));
  }
}
