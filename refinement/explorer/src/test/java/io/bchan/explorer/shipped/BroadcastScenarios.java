package io.bchan.explorer.shipped;

import io.bchan.buffer.Broadcast.Subscription;
import io.bchan.buffer.internal.broadcast.BroadcastReceiver;
import io.bchan.buffer.internal.broadcast.BroadcastSender;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import io.bchan.explorer.Action;
import io.bchan.explorer.Fields;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.ThreadScenario;
import io.bchan.explorer.shipped.ChannelScenarios.Box;

/**
 * Races on a broadcast whose segments have two slots. What a subscription has received is kept as
 * the digits of a number, so 12 means the box 1 and then the box 2.
 */
record BroadcastScenarios(boolean oneSender, WaitStrategy strategy) {
  static final class Stages {
    final BroadcastSender<Box> sender;
    Subscription<Box> a;
    Subscription<Box> b;
    Subscription<Box> c;
    int gotA;
    int gotB;
    int sent;

    /** Plain, so that the explorer checks that an earlier stage's work happens-before a later's. */
    final int[] work = new int[2];

    Stages(BroadcastSender<Box> sender) {
      this.sender = sender;
      a = subscribe();
    }

    Subscription<Box> subscribe(Subscription<?>... after) {
      return new BroadcastReceiver<>(sender, after);
    }

    void send(int first, int last) throws InterruptedException {
      for (int number = first; number <= last; number++) {
        sender.sendWithin(new Box(number), Long.MAX_VALUE);
      }
    }

    void offer(int first, int last) {
      for (int number = first; number <= last && sender.trySend(new Box(number)); number++) {
        sent = 10 * sent + number;
      }
    }

    /** Sends and receives so many, which turns the signallers' fences off if it is a long run. */
    void pass(int count) {
      for (int i = 0; i < count; i++) {
        sender.trySend(new Box(0));
        a.tryReceive();
        if (b != null) {
          b.tryReceive();
        }
      }
    }
  }

  private static int receive(Subscription<Box> from, int count) throws InterruptedException {
    int digits = 0;
    try {
      for (int i = 0; i < count; i++) {
        digits = 10 * digits + from.receive().number;
      }
    } catch (ChannelClosedException e) {
      // The digits show where it ended.
    }
    return digits;
  }

  private static int poll(Subscription<Box> from) {
    int digits = 0;
    for (Box box; (box = from.tryReceive()) != null; ) {
      digits = 10 * digits + box.number;
    }
    return digits;
  }

  private ThreadScenario<Stages> of(int capacity, Action<Stages> setUp) {
    boolean alone = oneSender;
    WaitStrategy waiting = strategy;
    return Scenario.of(
        () -> {
          Stages stages = new Stages(new BroadcastSender<>(capacity, waiting, alone, 2));
          setUp.run(stages);
          return stages;
        });
  }

  /** Both sides wait, after so many messages have passed. */
  Scenario oneSubscription(int passed, int messages) {
    return of(1, s -> s.pass(passed))
        .thread("sender", s -> s.send(1, messages))
        .thread("a", s -> s.gotA = receive(s.a, messages))
        .expect(
            "all arrive in order", s -> s.gotA == Integer.parseInt("123".substring(0, messages)));
  }

  /** Each clears slots, and unlinks segments, under the other. */
  Scenario twoSubscriptionsOnABacklog() {
    return of(
            3,
            s -> {
              s.b = s.subscribe();
              s.offer(1, 3);
            })
        .thread("a", s -> s.gotA = poll(s.a))
        .thread("b", s -> s.gotB = poll(s.b))
        .expect("each gets all", s -> s.gotA == 123 && s.gotB == 123);
  }

  /**
   * Both take the only message, after so many have passed, and then find no other. One of them must
   * clear its slot, or the broadcast would keep the message alive.
   */
  Scenario twoSubscriptionsFinishTogether(int passed) {
    return of(
            1,
            s -> {
              s.b = s.subscribe();
              s.pass(passed);
              s.offer(1, 1);
            })
        .thread("a", s -> s.gotA = poll(s.a))
        .thread("b", s -> s.gotB = poll(s.b))
        .invariant(
            "a message that both have taken is let go",
            s -> s.getInt("gotA") == 0 || s.getInt("gotB") == 0 || !holdsABox(s));
  }

  private static boolean holdsABox(Fields stages) {
    Fields segment = stages.getObject("sender").getObject("log").getObject("last");
    return segment.getArray("slots").stream()
        .anyMatch(item -> String.valueOf(item).equals(Box.class.getSimpleName()));
  }

  Scenario twoSubscriptionsThatWait() {
    return of(1, s -> s.b = s.subscribe())
        .thread("sender", s -> s.send(1, 2))
        .thread("a", s -> s.gotA = receive(s.a, 2))
        .thread("b", s -> s.gotB = receive(s.b, 2))
        .expect("each gets all", s -> s.gotA == 12 && s.gotB == 12);
  }

  Scenario batchAgainstSends() {
    return of(3, s -> s.offer(1, 1))
        .thread("sender", s -> s.sender.trySendSome(new Box[] {new Box(2), new Box(3)}, 0, 2))
        .thread(
            "a",
            s -> {
              Box[] batch = new Box[3];
              for (int i = 0, count = s.a.tryReceiveSome(batch, 0, 3); i < count; i++) {
                s.gotA = 10 * s.gotA + batch[i].number;
              }
            })
        .expect("the rest follow", s -> ("" + s.gotA + poll(s.a)).startsWith("123"));
  }

  /** The two sends meet at the end of a segment, with room for one or for both. */
  Scenario twoSenders(int capacity) {
    return of(
            capacity,
            s -> {
              s.pass(1);
              s.b = s.subscribe();
            })
        .thread("first", s -> s.gotA = s.sender.trySend(new Box(1)) ? 1 : 0)
        .thread("second", s -> s.gotB = s.sender.trySend(new Box(2)) ? 1 : 0)
        .expect("the capacity is exact", s -> s.gotA + s.gotB == capacity && s.a.size() == capacity)
        .expect("all see one order", s -> poll(s.a) == poll(s.b));
  }

  /** The subscription may find a message in its slot before the sender has moved the hint. */
  Scenario sendAgainstAPoll() {
    return of(2, s -> {})
        .thread("sender", s -> s.offer(1, 2))
        .thread("a", s -> s.gotA = poll(s.a))
        .expect("the rest follow", s -> ("" + s.gotA + poll(s.a)).replace("0", "").equals("12"));
  }

  /**
   * The second sender may pass over the first's messages, and move the hint beyond them. The
   * subscription then learns of them from a thread that has not sent them.
   */
  Scenario pollBehindTwoSenders(int passed) {
    return of(4, s -> s.pass(passed))
        .thread("first", s -> s.offer(1, 2))
        .thread("second", s -> s.sender.trySend(new Box(3)))
        .thread("a", s -> poll(s.a));
  }

  Scenario twoWaitingSenders() {
    return of(1, s -> s.offer(1, 1))
        .thread("first", s -> s.send(2, 2))
        .thread("second", s -> s.send(3, 3))
        .thread("a", s -> s.gotA = receive(s.a, 3))
        .expect("all arrive", s -> s.gotA == 123 || s.gotA == 132);
  }

  /** The newcomer starts at some message, and is held to the capacity from there. */
  Scenario joinUnderTraffic() {
    return of(2, s -> s.offer(1, 1))
        .thread(
            "traffic",
            s -> {
              s.offer(2, 2);
              s.gotA = poll(s.a);
              s.offer(3, 4);
            })
        .thread("joiner", s -> s.b = s.subscribe())
        .expect(
            "it is at most N behind, and just that if it has refused a send",
            s -> s.sent == 1234 ? s.b.size() <= 2 : s.b.size() == 2)
        .expect(
            "it gets every message from one onwards",
            s -> {
              int got = poll(s.b);
              return got == 0 || ("" + s.sent).endsWith("" + got);
            });
  }

  /** With no subscription the sender clears the slots itself, and must not clear a newcomer's. */
  Scenario firstJoinAgainstSends() {
    return of(2, s -> s.a.close())
        .thread("sender", s -> s.offer(1, 2))
        .thread(
            "joiner",
            s -> {
              s.b = s.subscribe();
              s.gotB = poll(s.b);
            })
        .expect(
            "it gets every message from one onwards",
            s -> "12".endsWith(("" + s.gotB + poll(s.b)).replace("0", "")));
  }

  Scenario leaveAgainstAWaitingSender() {
    return of(1, s -> s.offer(1, 1))
        .thread("sender", s -> s.send(2, 2))
        .thread("leaver", s -> s.a.close());
  }

  /** The close comes from another thread, and lets the slots be cleared under the receive. */
  Scenario leaveAgainstItsOwnReceive() {
    return of(1, s -> s.offer(1, 1))
        .thread("a", s -> s.gotA = receive(s.a, 2))
        .thread("leaver", s -> s.a.close())
        .expect("it gets only the message", s -> s.gotA <= 1);
  }

  private static void work(Stages s, Subscription<Box> stage, int index)
      throws InterruptedException {
    s.work[index] = stage.receive().number;
    stage.tryReceive();
  }

  Scenario laterStage() {
    return of(1, s -> s.b = s.subscribe(s.a))
        .thread(
            "a",
            s -> {
              s.offer(1, 1);
              work(s, s.a, 0);
            })
        .thread("b", s -> s.gotB = s.b.receive().number + s.work[0])
        .expect("it sees the earlier stage's work", s -> s.gotB == 2);
  }

  /** The last stage waits at one earlier stage, and then at the other. */
  Scenario diamond() {
    return of(1, BroadcastScenarios::beginDiamond)
        .thread("a", s -> work(s, s.a, 0))
        .thread("b", s -> work(s, s.b, 1))
        .thread("c", s -> s.gotB = s.c.receive().number + s.work[0] + s.work[1])
        .expect("it sees the work of both", s -> s.gotB == 3);
  }

  /** The last stage starts first, and the stage at which it means to wait may finish meanwhile. */
  Scenario diamondFromItsLastStage() {
    return of(1, BroadcastScenarios::beginDiamond)
        .thread("c", s -> s.c.receive())
        .thread("b", s -> poll(s.b))
        .thread("a", s -> poll(s.a));
  }

  private static void beginDiamond(Stages s) {
    s.b = s.subscribe();
    s.c = s.subscribe(s.a, s.b);
    s.offer(1, 1);
  }

  /** The later stage must move from the earlier one's queue to the senders'. */
  Scenario earlierStageLeaves() {
    return of(1, s -> s.b = s.subscribe(s.a))
        .thread(
            "a",
            s -> {
              s.work[0] = 1;
              s.a.close();
              s.offer(1, 1);
            })
        .thread("b", s -> s.gotB = s.b.receive().number + s.work[0])
        .expect("it misses nothing", s -> s.gotB == 2);
  }

  /** The send is received by every subscription, or refused. */
  Scenario closeAgainstASend() {
    return of(1, s -> s.b = s.subscribe())
        .thread(
            "sender",
            s -> {
              try {
                s.offer(1, 1);
              } catch (ChannelClosedException e) {
                s.sent = 0;
              }
            })
        .thread(
            "closer",
            s -> {
              s.sender.close();
              s.gotA = receive(s.a, 2);
            })
        .expect("all agree", s -> s.gotA == s.sent && s.b.size() == s.sent);
  }

  Scenario endAgainstAWaitingStage(boolean cancel) {
    return of(1, s -> s.b = s.subscribe(s.a))
        .thread("a", s -> receive(s.a, 1))
        .thread("b", s -> receive(s.b, 1))
        .thread("ender", s -> end(s, cancel));
  }

  /** Two stages join, and the later waits at the earlier, of which the closer may not know yet. */
  Scenario closeAgainstNewStages() {
    return of(1, s -> {})
        .thread("joiner", s -> receive(s.subscribe(s.subscribe()), 1))
        .thread("closer", s -> s.sender.close());
  }

  Scenario endAgainstAWaitingSender(boolean cancel) {
    return of(1, s -> s.offer(1, 1))
        .thread(
            "sender",
            s -> {
              try {
                s.send(2, 2);
              } catch (ChannelClosedException e) {
                s.gotA = e.getCause() == null ? 1 : 2;
              }
            })
        .thread("ender", s -> end(s, cancel))
        .expect("it throws, with any cause", s -> s.gotA == (cancel ? 2 : 1));
  }

  /** The poll may find the cause before the cancel has announced it, and must see it whole. */
  Scenario cancelAgainstAPoll() {
    Action<Stages> subscriber =
        s -> {
          try {
            s.a.tryReceive();
          } catch (ChannelClosedException e) {
            assert "stop".equals(e.getCause().getMessage());
          }
        };
    return of(1, s -> {})
        .thread("canceller", s -> s.sender.cancel(new Exception("stop")))
        .thread("a", subscriber);
  }

  private static void end(Stages s, boolean cancel) {
    if (cancel) {
      s.sender.cancel(new Exception());
    } else {
      s.sender.close();
    }
  }
}
