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

/**
 * What any channel must do beside moving messages: end, time out, be interrupted and be looked at.
 */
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

  private static Action<Run> untilEnded(Action<Run> work) {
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

  /** For a guarded sending side, which any thread may close. */
  Scenario closeAgainstSend() {
    return from(1, 1, 0)
        .thread("sender", untilEnded(run -> run.send(1)))
        .thread("closer", run -> run.ring.close());
  }

  /** Two senders wait, and the receiver makes room for both and never calls again. */
  Scenario twoWaitingSenders() {
    SizedFactory<Channel<Box>> make = factory;
    Action<Run> sender = run -> run.ring.send(new Box(0));
    return Scenario.of(() -> new Run(make.create(2), 2, 0))
        .thread("sender 1", sender)
        .thread("sender 2", sender)
        .thread("receiver", run -> run.poll(2));
  }

  /** A sender waits, and the receiver makes room and never calls again. */
  Scenario oneWaitingSender() {
    return from(1, 1, 0)
        .thread("sender", run -> run.send(1))
        .thread("receiver", run -> run.poll(1));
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

  /**
   * Two messages come while one receiver waits and another removes. The waiter must not be left
   * asleep beside a message; where the removal may take both, it sends another.
   */
  Scenario removalAgainstWaiter(Removal removal) {
    SizedFactory<Channel<Box>> make = factory;
    record Pair(Channel<Box> ring, Box[] boxes) {}
    Action<Pair> remover =
        pair -> {
          removal.from(pair.ring.asQueue(), pair.boxes[0]);
          if (removal == Removal.CLEAR) {
            pair.ring.trySend(pair.boxes[0]);
          }
        };
    return Scenario.of(() -> new Pair(make.create(2), new Box[] {new Box(1), new Box(2)}))
        .thread("receiver", pair -> pair.ring.receive())
        .thread("remover", remover)
        .thread("sender", pair -> pair.ring.trySendSome(pair.boxes, 0, 2));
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

  /** A third thread looks on while batches, or single messages, go round. */
  Scenario observer(boolean batches) {
    Action<Run> observer =
        run -> {
          int size = run.ring.size();
          assert size >= 0 && size <= 2;
          Box head = run.ring.asQueue().peek();
          int last = head == null ? 0 : head.number - 1;
          for (Box box : run.ring.asQueue()) {
            assert box.number > last : "it saw messages out of order";
            last = box.number;
          }
        };
    return from(2, 1, 0)
        .thread("sender", batches ? run -> run.offerBatch(2) : run -> run.offer(2))
        .thread("receiver", batches ? run -> run.pollBatch(2) : run -> run.poll(2))
        .thread("observer", observer);
  }
}
