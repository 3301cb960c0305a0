package io.bchan.tck;

import io.bchan.channel.Channel;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Flow;
import java.util.function.Supplier;
import org.reactivestreams.tck.flow.FlowSubscriberWhiteboxVerification;

/**
 * The TCK's rules for a subscriber that it can watch and steer, on {@link Channel#asSubscriber}.
 * The wrapper never calls the subscription, so each request and cancel is the real subscriber's.
 */
public final class WhiteBoxSubscriberRules extends FlowSubscriberWhiteboxVerification<Long> {
  private final Supplier<Channel<Long>> channels;

  WhiteBoxSubscriberRules(Supplier<Channel<Long>> channels) {
    super(Fixture.environment());
    this.channels = channels;
  }

  @Override
  protected Flow.Subscriber<Long> createFlowSubscriber(WhiteboxSubscriberProbe<Long> probe) {
    Channel<Long> channel = channels.get();
    Flow.Subscriber<Long> real = channel.asSubscriber(Fixture.EXECUTOR);
    return new Flow.Subscriber<>() {
      @Override
      public void onSubscribe(Flow.Subscription subscription) {
        real.onSubscribe(subscription);
        probe.registerOnSubscribe(new Puppet(channel));
      }

      @Override
      public void onNext(Long message) {
        real.onNext(message);
        probe.registerOnNext(message);
      }

      @Override
      public void onError(Throwable cause) {
        real.onError(cause);
        probe.registerOnError(cause);
      }

      @Override
      public void onComplete() {
        real.onComplete();
        probe.registerOnComplete();
      }
    };
  }

  @Override
  public Long createElement(int element) {
    return (long) element;
  }

  private record Puppet(Channel<Long> channel) implements SubscriberPuppet {
    @Override
    public void triggerRequest(long elements) {
      // The subscriber asks ahead by itself, for more than any rule needs.
    }

    @Override
    public void signalCancel() {
      channel.cancel(new CancellationException());
    }
  }
}
