package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Message;
import io.bchan.channel.Channel;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.Executor;
import java.util.concurrent.SubmissionPublisher;
import java.util.function.Supplier;

/**
 * New messages from one sender to a subscriber on an executor: through a channel's asPublisher, or
 * through a SubmissionPublisher. One subscription lasts for all slices.
 */
@SuppressWarnings("unchecked") // Every subject carries messages.
public final class Publishing implements Lane {
  private static final Trial TRIAL = Contestant.of(MethodHandles.lookup()).trial();
  private static final boolean BUILT_IN = TRIAL.has("builtIn", true);
  private static final int STRETCH = 256;

  private final CountingSubscriber subscriber = new CountingSubscriber();
  private final Object subject;

  Publishing(Supplier<Object> queues) {
    Executor executor = CountingSubscriber.newExecutor(TRIAL.has("forkJoin", true));
    if (BUILT_IN) {
      var channel = (Channel<Message>) queues.get();
      channel.asPublisher(executor).subscribe(subscriber);
      subject = channel;
    } else {
      var publisher = new SubmissionPublisher<Message>(executor, TRIAL.number("capacity"));
      publisher.subscribe(subscriber);
      subject = publisher;
    }
  }

  @Override
  public int threads() {
    return 1;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws InterruptedException {
    do {
      sendStretch(subject, tally);
    } while (!slice.isOver());
    send(subject, Messages.END);
    subscriber.awaitEndMark(tally);
  }

  private static void sendStretch(Object to, Tally tally) throws InterruptedException {
    for (int value = 0; value < STRETCH; value++) {
      send(to, new Message(value));
    }
    tally.sent(STRETCH, STRETCH * (STRETCH - 1) / 2);
  }

  private static void send(Object to, Message message) throws InterruptedException {
    if (BUILT_IN) {
      ((Channel<Message>) to).send(message);
    } else {
      ((SubmissionPublisher<Message>) to).submit(message);
    }
  }
}
