package io.bchan.contracts.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.bchan.buffer.ChannelBuilder;
import io.bchan.buffer.FGBBuf;
import io.bchan.buffer.LockFreeChannels;
import io.bchan.channel.Channel;
import org.junit.jupiter.api.Test;

/** Which channel the builder makes, and what it rejects. */
class ChannelBuilderTest {
  private static ChannelBuilder<String> builder() {
    return ChannelBuilder.withCapacity(4);
  }

  @Test
  void withoutDroppingOrWeightsItReturnsAFactorysOwnChannel() {
    assertThat(builder().build()).hasSameClassAs(LockFreeChannels.mpmc(4));
    assertThat(builder().oneSender().build()).hasSameClassAs(LockFreeChannels.mpmc(4));
    assertThat(builder().oneReceiver().build()).hasSameClassAs(LockFreeChannels.mpsc(4));
    assertThat(builder().oneSender().oneReceiver().build()).hasSameClassAs(FGBBuf.create(4));
  }

  @Test
  void aCapacityThatNoRingHasGetsALockFreeChannel() {
    Channel<String> channel =
        ChannelBuilder.<String>withCapacity(Integer.MAX_VALUE).oneSender().oneReceiver().build();
    assertThat(channel).hasSameClassAs(LockFreeChannels.mpsc(4));
    assertThat(channel.capacity()).isEqualTo(Integer.MAX_VALUE);
  }

  @Test
  void eachBuildIsANewChannel() {
    ChannelBuilder<String> builder = builder().dropOldest(message -> {});
    builder.build().close();
    assertThat(builder.build().isClosed()).isFalse();
  }

  @Test
  void bothWaysToDropAreAnErrorThatNamesThem() {
    assertThatIllegalStateException()
        .isThrownBy(builder().dropOldest(message -> {}).dropNewest(message -> {})::build)
        .withMessageContainingAll("dropOldest", "dropNewest");
  }

  @Test
  void badArgumentsFailAtOnce() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder().maxWeight(0, String::length))
        .withMessageContaining("maxWeight must be at least 1, not 0");
    assertThatNullPointerException().isThrownBy(() -> builder().maxWeight(1, null));
    assertThatNullPointerException().isThrownBy(() -> builder().dropOldest(null));
    assertThatNullPointerException().isThrownBy(() -> builder().dropNewest(null));
  }
}
