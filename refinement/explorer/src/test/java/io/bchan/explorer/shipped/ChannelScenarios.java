package io.bchan.explorer.shipped;

import static io.bchan.explorer.ThreadScenario.threadAt;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.explorer.Action;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.SizedFactory;
import io.bchan.explorer.ThreadScenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;

/** What any channel must do beside moving messages: end, time out and be interrupted. */
record ChannelScenarios(SizedFactory<Channel<Box>> factory) {
  /** A message whose field is plain, so that publishing it badly is a race. */
  static final class Box {
    int number;

    Box(int number) {
      this.number = number;
    }

    @Override
    public String toString() {
      return "" + number;
    }
  }

  /** The channel, and how many messages each side believes that it has moved. */
  static final class Run {
    final Channel<Box> ring;
    int sent;
    int received;

    Run(Channel<Box> channel, int sendFirst, int receiveFirst) {
      ring = channel;
      for (; sent < sendFirst; sent++) {
        if (sent - received == channel.capacity()) {
          take(channel.tryReceive());
        }
        channel.trySend(new Box(sent + 1));
      }
      while (received < receiveFirst) {
        take(channel.tryReceive());
      }
    }

    void send(int count) throws InterruptedException {
      for (int i = 0; i < count; i++) {
        ring.send(new Box(sent + 1));
        sent++;
      }
    }

    void offer(int count) {
      for (int i = 0; i < count; i++) {
        sent += ring.trySend(new Box(sent + 1)) ? 1 : 0;
      }
    }

    void offerBatch(int count) {
      Box[] batch = new Box[count];
      for (int i = 0; i < count; i++) {
        batch[i] = new Box(sent + 1 + i);
      }
      sent += ring.trySendSome(batch, 0, count);
    }

    void poll(int count) {
      for (int i = 0; i < count; i++) {
        take(ring.tryReceive());
      }
    }

    void pollBatch(int count) {
      Box[] batch = new Box[count];
      for (int i = 0, moved = ring.tryReceiveSome(batch, 0, count); i < moved; i++) {
        take(batch[i]);
      }
    }

    void receive(int count) throws InterruptedException {
      for (int i = 0; i < count; i++) {
        take(ring.receive());
      }
    }

    void receiveToTheEnd() throws InterruptedException {
      while (true) {
        take(ring.receive());
      }
    }

    void take(Box box) {
      if (box != null) {
        received++;
        assert box.number == received : "out of order";
      }
    }

    boolean nothingIsLost() {
      List<Box> rest = new ArrayList<>();
      ring.asQueue().drainTo(rest);
      rest.forEach(this::take);
      return received == sent;
    }
  }

  /** Starts from a channel through which so many messages have been sent and received already. */
  ThreadScenario<Run> from(int capacity, int sent, int received) {
    SizedFactory<Channel<Box>> make = factory;
    return Scenario.of(() -> new Run(make.create(capacity), sent, received))
        .expect("nothing is lost", Run::nothingIsLost);
  }

  static Action<Run> untilEnded(Action<Run> work) {
    return run -> {
      try {
        work.run(run);
      } catch (ChannelClosedException e) {
        assert e.getCause() == null || "stop".equals(e.getCause().getMessage());
      }
    };
  }

  private static Action<Run> untilInterrupted(Action<Run> work) {
    return run -> {
      try {
        work.run(run);
        assert false : "it did not wait";
      } catch (InterruptedException e) {
        assert !Thread.currentThread().isInterrupted();
      }
    };
  }

  Scenario close() {
    Action<Run> receiver =
        run -> {
          untilEnded(Run::receiveToTheEnd).run(run);
          assert run.received == 2 : "it learnt of the close before the last message";
        };
    Action<Run> sender =
        run -> {
          run.send(2);
          run.ring.close();
        };
    return from(2, 0, 0).thread("receiver", receiver).thread("sender", sender);
  }

  /** For a sending side for many, which any thread may close. */
  Scenario closeAgainstSend() {
    return from(1, 1, 0)
        .thread("sender", untilEnded(run -> run.send(1)))
        .thread("closer", run -> run.ring.close());
  }

  /** Two senders wait, and the receiver makes room for both and never calls again. */
  Scenario twoWaitingSenders() {
    Action<Run> sender = run -> run.ring.send(new Box(0));
    return unordered(2, 2)
        .thread("sender 1", sender)
        .thread("sender 2", sender)
        .thread("receiver", run -> run.poll(2));
  }

  /** A sender waits, and the receiver makes room and never calls again. */
  Scenario oneWaitingSender(int goneThrough) {
    return from(1, goneThrough + 1, goneThrough)
        .thread("sender", run -> run.send(1))
        .thread("receiver", run -> run.poll(1));
  }

  /** The receiver waits for two messages, after so many have gone through and woken nobody. */
  Scenario receiverWaitsAfter(int messages) {
    return from(2, messages, messages)
        .thread("receiver", run -> run.receive(2))
        .thread("sender", run -> run.offer(2));
  }

  /** The sender waits for room twice, after so many messages have gone through. */
  Scenario senderWaitsAfter(int messages) {
    return from(2, messages + 2, messages)
        .thread("sender", run -> run.send(2))
        .thread("receiver", run -> run.poll(2));
  }

  /**
   * So many senders wait, and one batch makes room for all, so that one turn serves them and each
   * must wake the next. The last but one has a timeout.
   */
  Scenario sendersServedTogether(int count) {
    ThreadScenario<Run> scenario = unordered(count, count);
    for (int i = 1; i <= count; i++) {
      scenario =
          scenario.thread(
              "sender " + i,
              i == count - 1
                  ? run -> run.sent += run.ring.send(new Box(0), Duration.ofMillis(1)) ? 1 : 0
                  : run -> run.ring.send(new Box(0)));
    }
    return scenario
        .thread("receiver", run -> run.pollBatch(count))
        .expect("the timed send told the truth", run -> run.ring.size() == run.sent - 1);
  }

  /**
   * Two senders wait, and the first is interrupted as room comes for one. If it gives up, the room
   * must go to the second. Where timeouts come last, each sleep lasts until the earlier threads
   * have parked, so that the search spends its deviations on the withdrawal.
   */
  Scenario withdrawalAgainstRoom() {
    Action<Run> first =
        run -> {
          if (sendsUnlessInterrupted(run)) {
            threadAt(1).interrupt();
          }
        };
    Action<Run> second =
        run -> {
          Thread.sleep(1);
          sendsUnlessInterrupted(run);
        };
    Action<Run> receiver =
        run -> {
          Thread.sleep(2);
          threadAt(0).interrupt();
          run.poll(1);
        };
    return unordered(1, 1)
        .thread("sender 1", first)
        .thread("sender 2", second)
        .thread("receiver", receiver);
  }

  private static boolean sendsUnlessInterrupted(Run run) {
    try {
      run.ring.send(new Box(0));
      return true;
    } catch (InterruptedException e) {
      return false;
    }
  }

  /** Two receivers wait, the first with a timeout, and one batch brings a message for each. */
  Scenario receiversServedTogether() {
    Action<Run> timed =
        run -> run.received += run.ring.receive(Duration.ofMillis(1)) == null ? 0 : 1;
    return unordered(2, 0)
        .thread("receiver 1", timed)
        .thread("receiver 2", run -> run.ring.receive())
        .thread("sender", run -> run.offerBatch(2))
        .expect("the timed receive told the truth", run -> run.ring.size() == 1 - run.received);
  }

  ThreadScenario<Run> unordered(int capacity, int held) {
    return unordered(capacity, held, 0);
  }

  ThreadScenario<Run> unordered(int capacity, int sent, int received) {
    SizedFactory<Channel<Box>> make = factory;
    return Scenario.of(() -> new Run(make.create(capacity), sent, received));
  }

  /** A sink polls the channel that it drains, while a sender waits for the room. */
  Scenario pollingSink() {
    Action<Run> receiver =
        run ->
            run.ring
                .asQueue()
                .drainTo(
                    new ArrayList<>() {
                      @Override
                      public boolean add(Box box) {
                        run.take(box);
                        run.poll(1);
                        return true;
                      }
                    });
    return from(2, 2, 0).thread("sender", run -> run.send(2)).thread("receiver", receiver);
  }

  /** The calls of the queue view that take messages out. Each takes the oldest, at least. */
  enum Removal {
    DRAIN,
    CLEAR,
    REMOVE,
    REMOVE_IF;

    @SuppressWarnings("ReferenceEquality") // A box has no other equality.
    void from(BlockingQueue<Box> queue, Box oldest) {
      switch (this) {
        case DRAIN -> queue.drainTo(new ArrayList<>(), 1);
        case CLEAR -> queue.clear();
        case REMOVE -> queue.remove(oldest);
        case REMOVE_IF -> queue.removeIf(box -> box == oldest);
      }
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pair(Channel<Box> ring, Box[] boxes, Semaphore sent) {}

  private ThreadScenario<Pair> waitingReceiver() {
    SizedFactory<Channel<Box>> make = factory;
    return Scenario.of(
            () -> new Pair(make.create(2), new Box[] {new Box(1), new Box(2)}, new Semaphore(0)))
        .thread(
            "receiver",
            pair -> {
              try {
                pair.ring.receive();
              } catch (InterruptedException e) {
                // A clear has left it nothing to wait for.
              }
            });
  }

  /**
   * Two messages come while one receiver waits and another removes. The waiter must not be left
   * asleep beside a message; where a clear has taken both, the wait is interrupted.
   *
   * <p>The messages are held back until the removal begins, and the two that a clear must find
   * apart come from two threads, one after the other. Each spares a deviation on the way to the
   * schedules that matter.
   */
  Scenario removalAgainstWaiter(Removal removal) {
    boolean clears = removal == Removal.CLEAR;
    Action<Pair> sender =
        pair -> {
          LockSupport.park();
          pair.ring.trySendSome(pair.boxes, 0, clears ? 1 : 2);
          if (clears) {
            pair.sent.release();
          }
        };
    Action<Pair> remover =
        pair -> {
          LockSupport.unpark(threadAt(1));
          removal.from(pair.ring.asQueue(), pair.boxes[0]);
          if (clears && pair.ring.size() == 0) {
            threadAt(0).interrupt();
          }
        };
    Action<Pair> nextSender =
        pair -> {
          pair.sent.acquireUninterruptibly();
          pair.ring.trySend(pair.boxes[1]);
        };
    ThreadScenario<Pair> scenario =
        waitingReceiver().thread("sender", sender).thread("remover", remover);
    // The mapping makes c2 and c3 separate steps, so that one switch can come between them.
    return Bars.checked(clears ? scenario.thread("next sender", nextSender) : scenario, 2);
  }

  /** A waiter is served, and then removeIf clears its slot again, as the second of a batch. */
  Scenario batchRemovalAgainstWaiter() {
    Action<Pair> remover =
        pair -> {
          pair.ring.trySend(pair.boxes[0]);
          pair.ring.tryReceive();
          pair.ring.trySendSome(pair.boxes, 0, 2);
          pair.ring.asQueue().removeIf(box -> true);
          pair.ring.trySend(pair.boxes[0]);
        };
    return waitingReceiver().thread("remover", remover);
  }

  Scenario cancelWaitingSender() {
    return from(1, 0, 0)
        .thread("sender", untilEnded(run -> run.send(2)))
        .thread("canceller", ChannelScenarios::cancel);
  }

  Scenario cancelWaitingReceiver() {
    return from(1, 1, 0)
        .thread("receiver", untilEnded(Run::receiveToTheEnd))
        .thread("canceller", ChannelScenarios::cancel);
  }

  Scenario cancelInTraffic() {
    return from(1, 0, 0)
        .thread("sender", untilEnded(run -> run.send(3)))
        .thread("receiver", untilEnded(Run::receiveToTheEnd))
        .thread("canceller", ChannelScenarios::cancel);
  }

  /** A cancel meets the send that follows so many others, and the next send must be refused. */
  Scenario cancelAgainstASend(int sends) {
    return cancelAgainst(sends, run -> run.offer(1));
  }

  /** The same for a receive. */
  Scenario cancelAgainstAPoll(int polls) {
    return cancelAgainst(polls, run -> run.poll(1));
  }

  /** The batches move both sides away from the array's end, where a call leaves its fast path. */
  private Scenario cancelAgainst(int changes, Action<Run> call) {
    SizedFactory<Channel<Box>> make = factory;
    return Scenario.of(
            () -> {
              Run run = new Run(make.create(8), 0, 0);
              run.offerBatch(4);
              run.pollBatch(2);
              for (int i = 1; i < changes; i++) {
                run.offer(1);
                run.poll(1);
              }
              return run;
            })
        .thread("caller", untilEnded(call))
        .thread("canceller", ChannelScenarios::cancel)
        .expect("a later call fails", run -> isRefused(call, run));
  }

  private static boolean isRefused(Action<Run> call, Run run) throws Exception {
    try {
      call.run(run);
      return false;
    } catch (ChannelClosedException e) {
      return true;
    }
  }

  /** A cancel that follows a close must still hand over its cause whole. */
  Scenario cancelAfterClose() {
    Action<Run> closesAndSends =
        run -> {
          run.ring.close();
          run.send(1);
        };
    return from(1, 0, 0)
        .thread("sender", untilEnded(closesAndSends))
        .thread("canceller", ChannelScenarios::cancel);
  }

  private static void cancel(Run run) {
    run.ring.cancel(new IllegalStateException("stop"));
  }

  Scenario interrupt() {
    Action<Run> interrupter =
        run -> {
          run.offer(1);
          threadAt(0).interrupt();
        };
    return from(1, 0, 0)
        .thread("receiver", untilInterrupted(Run::receiveToTheEnd))
        .thread("interrupter", interrupter);
  }

  Scenario timeout() {
    Action<Run> receiver =
        run -> {
          long start = System.nanoTime();
          Box box = run.ring.receive(Duration.ofMillis(1));
          assert box != null || System.nanoTime() - start >= 1_000_000 : "it timed out early";
          run.take(box);
        };
    return from(1, 0, 0).thread("receiver", receiver).thread("sender", run -> run.send(1));
  }
}
