package io.bchan.tck;

import static io.bchan.tck.Fixture.EXECUTOR;

import io.bchan.buffer.Broadcast;
import io.bchan.channel.Channel;
import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.reactivestreams.tck.flow.FlowPublisherVerification;
import org.testng.annotations.AfterMethod;

/** The TCK's rules for a publisher, on {@link Receiver#asPublisher} with a thread that sends. */
public final class PublisherRules extends FlowPublisherVerification<Long> {
  /** The TCK sleeps for this long after a cancel, and then expects the subscriber to be garbage. */
  private static final long RELEASE_MILLIS = 1_500;

  /** Both sides of a new channel, and how to make its receiver fail. */
  record Ends(Sender<Long> sender, Receiver<Long> receiver, Consumer<Throwable> fail) {
    static Ends of(Channel<Long> channel) {
      return new Ends(channel, channel, channel::closeExceptionally);
    }

    static Ends of(Broadcast<Long> broadcast) {
      return new Ends(broadcast, broadcast.subscribe(), broadcast::cancel);
    }
  }

  private final Supplier<Ends> channels;
  private final List<Future<?>> senders = new ArrayList<>();

  PublisherRules(Supplier<Ends> channels) {
    super(Fixture.environment(), RELEASE_MILLIS);
    this.channels = channels;
  }

  @Override
  public Flow.Publisher<Long> createFlowPublisher(long elements) {
    Ends ends = channels.get();
    senders.add(EXECUTOR.submit(() -> sendAndClose(ends.sender(), elements)));
    return ends.receiver().asPublisher(EXECUTOR);
  }

  private static void sendAndClose(Sender<Long> sender, long elements) {
    try {
      for (long i = 0; i < elements; i++) {
        sender.send(i);
      }
      sender.close();
    } catch (InterruptedException e) {
      // The rule has ended, without asking for every message.
    }
  }

  @Override
  public Flow.Publisher<Long> createFailedFlowPublisher() {
    Ends ends = channels.get();
    ends.fail().accept(new IOException("the source has failed"));
    return ends.receiver().asPublisher(EXECUTOR);
  }

  @AfterMethod
  public void stopSenders() {
    senders.forEach(sender -> sender.cancel(true));
    senders.clear();
  }
}
