package io.bchan.contracts.sides;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.contracts.fixtures.Call;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** Provokes the check that a side for one thread is not used by two. */
final class Misuse {
  private Misuse() {}

  /** Repeats the call on two threads until one of them is refused. */
  static void assertCaught(Runnable call) {
    AtomicReference<IllegalStateException> caught = new AtomicReference<>();
    Call.Action hammer =
        () -> {
          try {
            while (caught.get() == null && !Thread.interrupted()) {
              call.run();
            }
          } catch (IllegalStateException e) {
            caught.set(e);
          }
        };
    Call.awaitAll(List.of(Call.run(hammer), Call.run(hammer)));
    assertThat(caught.get()).hasMessageContaining("BakeryChannels.");
    call.run();
  }
}
