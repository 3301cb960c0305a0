package io.bchan.tck;

import io.bchan.channel.Channel;
import java.util.concurrent.Flow;
import java.util.function.Supplier;
import org.reactivestreams.tck.flow.FlowSubscriberBlackboxVerification;

/**
 * The TCK's rules for a subscriber that it sees only from outside, on {@link Channel#asSubscriber}.
 */
public final class BlackBoxSubscriberRules extends FlowSubscriberBlackboxVerification<Long> {
  private final Supplier<Channel<Long>> channels;

  BlackBoxSubscriberRules(Supplier<Channel<Long>> channels) {
    super(Fixture.environment());
    this.channels = channels;
  }

  @Override
  public Flow.Subscriber<Long> createFlowSubscriber() {
    return channels.get().asSubscriber(Fixture.EXECUTOR);
  }

  @Override
  public Long createElement(int element) {
    return (long) element;
  }
}
