package io.bchan.channel.internal.select;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Receiver;
import io.bchan.channel.internal.waiting.QueueWaiter;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.WaitQueue;
import io.bchan.channel.internal.waiting.Waiter;
import java.lang.reflect.Proxy;
import org.junit.jupiter.api.Test;

/** How much a select asks of its channels, which are stand-ins that count every call. */
class SelectionTest {
  private int calls;

  @Test
  void aMessageCostsTheSameAmongFiveThousandReadyChannelsAsAmongSixteen() throws Exception {
    // Another test's cancel makes a select check each of its channels once, so the least counts.
    assertThat(Math.min(callsFor(5000), callsFor(5000))).isLessThanOrEqualTo(callsFor(16));
  }

  private int callsFor(int channels) throws InterruptedException {
    Selection<Object> selection = new Selection<>();
    for (int i = 0; i < channels; i++) {
      selection.onReceive(alwaysReady(), message -> message);
    }
    for (int i = 0; i < channels; i++) {
      selection.moveOne(0);
    }
    calls = 0;
    for (int i = 0; i < 100; i++) {
      assertThat(selection.moveOne(0)).isEqualTo("message");
    }
    return calls;
  }

  private Receiver<?> alwaysReady() {
    Notices notices = new Notices();
    Waiter ready =
        new QueueWaiter(
            new WaitQueue(WaitPolicy.NO_SPIN) {
              @Override
              public boolean test(int count) {
                calls++;
                return true;
              }
            });
    return (Receiver<?>)
        Proxy.newProxyInstance(
            Selectable.class.getClassLoader(),
            new Class<?>[] {Receiver.class, Selectable.class},
            (proxy, method, arguments) -> {
              calls++;
              return switch (method.getName()) {
                case "notices" -> notices;
                case "operation" -> Operation.of(ready, () -> "message");
                case "hasParkedSender" -> false;
                default -> null;
              };
            });
  }
}
