package io.bchan.explorer.shipped;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.explorer.Action;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.SizedFactory;
import io.bchan.explorer.ThreadScenario;
import io.bchan.explorer.shipped.ChannelScenarios.Box;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicReference;

/** Races between a future, whoever wakes it, and whoever gives it up. */
record FutureScenarios(SizedFactory<Channel<Box>> factory) {
  /** An executor for one future, which has at most one task waiting. */
  static final class Tasks implements Executor {
    private final AtomicReference<Runnable> next = new AtomicReference<>();

    @Override
    public void execute(Runnable task) {
      Runnable earlier = next.getAndSet(task);
      assert earlier == null : "two tasks wait for one future";
    }

    /** A wake-up that is lost leaves this spinning for ever. */
    void runUntil(CompletableFuture<?> end) {
      while (!end.isDone()) {
        if (next.get() != null) {
          next.getAndSet(null).run();
        }
      }
    }
  }

  static final class Waiting {
    final Channel<Box> channel;
    final Tasks tasks = new Tasks();
    final Tasks otherTasks = new Tasks();
    CompletableFuture<?> future;
    CompletableFuture<?> other;
    boolean gaveUp;

    Waiting(Channel<Box> channel) {
      this.channel = channel;
    }

    /** Returns 1 if the future has moved a message. */
    int moved() {
      return future.isCompletedExceptionally() ? 0 : 1;
    }
  }

  private ThreadScenario<Waiting> after(int capacity, Action<Waiting> setUp) {
    SizedFactory<Channel<Box>> make = factory;
    return Scenario.of(
        () -> {
          Waiting waiting = new Waiting(make.create(capacity));
          setUp.run(waiting);
          return waiting;
        });
  }

  private static void beginReceive(Waiting s) {
    s.future = s.channel.receiveAsync(s.tasks);
  }

  /** The send may come at any point of the future's registration. */
  Scenario receiveAgainstASend() {
    return after(1, s -> {})
        .thread(
            "receiver",
            s -> {
              beginReceive(s);
              s.tasks.runUntil(s.future);
            })
        .thread("sender", s -> s.channel.trySend(new Box(1)))
        .expect("it has the message", s -> ((Box) s.future.join()).number == 1);
  }

  Scenario cancelAgainstAReceive() {
    return after(1, FutureScenarios::beginReceive)
        .thread("sender", s -> s.channel.trySend(new Box(1)))
        .thread("executor", s -> s.tasks.runUntil(s.future))
        .thread("canceller", s -> s.gaveUp = s.future.cancel(false))
        .expect("one wins", s -> s.gaveUp == (s.moved() == 0))
        .expect("nothing is lost", s -> s.moved() + s.channel.size() == 1);
  }

  Scenario timeoutAgainstASend() {
    Action<Waiting> beginSend =
        s -> {
          s.channel.trySend(new Box(1));
          s.future = s.channel.sendAsync(new Box(2), s.tasks);
        };
    return after(1, beginSend)
        .thread("receiver", s -> s.channel.tryReceive())
        .thread("executor", s -> s.tasks.runUntil(s.future))
        .thread("timer", s -> s.gaveUp = s.future.completeExceptionally(new Exception()))
        .expect("one wins", s -> s.gaveUp == (s.moved() == 0))
        .expect("it is sent just if the future says so", s -> s.channel.size() == s.moved());
  }

  Scenario closeAgainstAReceive() {
    return after(1, s -> {})
        .thread(
            "receiver",
            s -> {
              beginReceive(s);
              s.tasks.runUntil(s.future);
            })
        .thread("closer", s -> s.channel.close())
        .expect(
            "it fails",
            s -> s.future.handle((box, e) -> e instanceof ChannelClosedException).join());
  }

  private static void beginTwoReceives(Waiting s) {
    s.other = s.channel.receiveAsync(s.otherTasks);
    beginReceive(s);
  }

  /** The first future's executor never runs, so only its cancel can pass the wake-up on. */
  Scenario cancelPassesTheWakeUpOn() {
    return after(1, FutureScenarios::beginTwoReceives)
        .thread("sender", s -> s.channel.trySend(new Box(1)))
        .thread(
            "canceller",
            s -> {
              s.other.cancel(false);
              s.tasks.runUntil(s.future);
            });
  }

  /** The first future's executor never runs, and the second future must get a message. */
  Scenario twoSendersPastAStuckExecutor() {
    return after(2, FutureScenarios::beginTwoReceives)
        .thread("first", s -> s.channel.trySend(new Box(1)))
        .thread(
            "second",
            s -> {
              s.channel.trySend(new Box(2));
              s.tasks.runUntil(s.future);
            });
  }

  /** The first future has been woken, and takes its message as one comes for the second. */
  Scenario sendAgainstAFutureThatLeaves() {
    Action<Waiting> wakeTheFirst =
        s -> {
          beginTwoReceives(s);
          s.channel.trySend(new Box(1));
        };
    return after(2, wakeTheFirst)
        .thread("executor", s -> s.otherTasks.runUntil(s.other))
        .thread(
            "sender",
            s -> {
              s.channel.trySend(new Box(2));
              s.tasks.runUntil(s.future);
            });
  }

  /** A subscriber whose demand comes from another thread. */
  static final class Counting implements Flow.Subscriber<Box> {
    final CompletableFuture<Void> end = new CompletableFuture<>();
    final Tasks tasks = new Tasks();
    final Channel<Box> channel;
    Flow.Subscription subscription;
    int received;

    Counting(Channel<Box> channel) {
      this.channel = channel;
      channel.asPublisher(tasks).subscribe(this);
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
    }

    @Override
    public void onNext(Box message) {
      received += message.number;
    }

    @Override
    public void onError(Throwable cause) {
      end.completeExceptionally(cause);
    }

    @Override
    public void onComplete() {
      end.complete(null);
    }
  }

  /** The subscriber must notice a close that comes as it asks for its first messages. */
  Scenario closeAgainstASubscriber() {
    return after(1, s -> s.future = new CompletableFuture<>())
        .thread(
            "publisher",
            s -> {
              s.channel.asSubscriber(s.tasks).onSubscribe(new Cancellable(s.future));
              s.tasks.runUntil(s.future);
            })
        .thread("closer", s -> s.channel.close());
  }

  record Cancellable(CompletableFuture<?> cancelled) implements Flow.Subscription {
    @Override
    public void request(long count) {}

    @Override
    public void cancel() {
      cancelled.complete(null);
    }
  }

  Scenario requestAgainstAPublisherThatWaitsForIt() {
    SizedFactory<Channel<Box>> make = factory;
    return Scenario.of(
            () -> {
              Counting counting = new Counting(make.create(1));
              counting.channel.trySend(new Box(1));
              counting.channel.close();
              return counting;
            })
        .thread("executor", s -> s.tasks.runUntil(s.end))
        .thread("requester", s -> s.subscription.request(1))
        .expect("it is delivered", s -> s.received == 1);
  }

  /**
   * A request for no messages cancels the subscription, and is the one cancel that the subscriber
   * hears of. It comes as the publisher begins to wait, for a message or for demand.
   */
  Scenario cancelAgainstAPublisherThatWaits(boolean forAMessage) {
    SizedFactory<Channel<Box>> make = factory;
    return Scenario.of(
            () -> {
              Counting counting = new Counting(make.create(1));
              if (forAMessage) {
                counting.subscription.request(1);
              }
              return counting;
            })
        .thread("executor", s -> s.tasks.runUntil(s.end))
        .thread("canceller", s -> s.subscription.request(0))
        .expect("the subscriber is told", s -> s.end.isCompletedExceptionally());
  }
}
