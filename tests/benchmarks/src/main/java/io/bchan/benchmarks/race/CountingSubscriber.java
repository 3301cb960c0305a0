package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Message;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow.Subscriber;
import java.util.concurrent.Flow.Subscription;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;

/** The subscriber of a {@link Publishing} lane, whose demand is unbounded. */
final class CountingSubscriber extends Counter implements Subscriber<Message> {
  private final Semaphore endMarks = new Semaphore(0);

  /** One subscriber is called by one thread at a time, so either executor has only one. */
  static Executor newExecutor(boolean forkJoin) {
    return forkJoin
        ? new ForkJoinPool(1)
        : Executors.newSingleThreadExecutor(task -> Crew.daemon(task, "subscriber"));
  }

  /** Waits for the slice's last message, and credits the tally with all that came before it. */
  void awaitEndMark(Tally tally) throws InterruptedException {
    endMarks.acquire();
    tally.received(count, sum);
    reset();
  }

  @Override
  public void onSubscribe(Subscription subscription) {
    subscription.request(Long.MAX_VALUE);
  }

  @Override
  public void onNext(Message message) {
    if (message == Messages.END) {
      endMarks.release();
    } else {
      add(message.value());
    }
  }

  /** Logs the cause. No end mark will come, so the crew fails the fork. */
  @Override
  public void onError(Throwable failure) {
    failure.printStackTrace();
  }

  @Override
  public void onComplete() {}
}
