package io.bchan.frameworks;

import static io.bchan.frameworks.Checks.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.buffer.LockFreeChannels;
import io.bchan.channel.Channel;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("thorough")
@Timeout(30)
class MicrometerTest {
  private final MeterRegistry registry = new SimpleMeterRegistry();

  private Gauge watch(Channel<?> channel) {
    // snippet
    Gauge depth =
        Gauge.builder("channel.depth", channel::size).tag("name", "orders").register(registry);
    // end of snippet
    return depth;
  }

  private static Channel<String> channelOfOneMessage() throws InterruptedException {
    Channel<String> channel = LockFreeChannels.mpmc(Integer.MAX_VALUE);
    channel.send("tea");
    return channel;
  }

  private static void collectUntilCleared(Reference<?> reference) throws InterruptedException {
    await(
        () -> {
          System.gc();
          return reference.get() == null;
        });
  }

  @AfterEach
  void closeRegistry() {
    registry.close();
  }

  @Test
  void theGaugeFollowsTheChannelToItsEnd() throws InterruptedException {
    Channel<String> channel = channelOfOneMessage();
    Gauge depth = watch(channel);
    assertThat(registry.get("channel.depth").tag("name", "orders").gauge()).isSameAs(depth);
    assertThat(depth.value()).isEqualTo(1);

    channel.send("milk");
    channel.close();
    assertThat(depth.value()).isEqualTo(2);
    channel.receiveEach(message -> {});
    assertThat(depth.value()).isZero();
  }

  @Test
  void theGaugeKeepsTheChannelUntilItIsRemoved() throws InterruptedException {
    Channel<String> channel = channelOfOneMessage();
    var reference = new WeakReference<>(channel);
    var id = watch(channel).getId();
    channel = null;

    collectUntilCleared(new WeakReference<>(new Object()));
    assertThat(registry.get("channel.depth").gauge().value()).isEqualTo(1);
    registry.remove(id);
    collectUntilCleared(reference);
  }

  @Test
  void aGaugeThatIsGivenTheChannelItselfLosesIt() throws InterruptedException {
    var reference =
        new WeakReference<>(registry.gauge("weak", channelOfOneMessage(), Channel::size));
    collectUntilCleared(reference);
    assertThat(registry.get("weak").gauge().value()).isNaN();
  }

  @Test
  void aSecondChannelOfTheSameNameIsIgnored() throws InterruptedException {
    Gauge first = watch(channelOfOneMessage());
    assertThat(watch(LockFreeChannels.mpmc(1))).isSameAs(first);
    assertThat(first.value()).isEqualTo(1);
  }
}
