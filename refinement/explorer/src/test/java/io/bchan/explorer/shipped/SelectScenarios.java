package io.bchan.explorer.shipped;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Select;
import io.bchan.explorer.Action;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.SizedFactory;
import io.bchan.explorer.ThreadScenario;
import io.bchan.explorer.shipped.ChannelScenarios.Box;
import java.time.Duration;

/** Selects on two channels of capacity 1. A lost wake-up leaves a thread parked for ever. */
record SelectScenarios(SizedFactory<Channel<Box>> factory) {
  static final class Pair {
    final Channel<Box> a;
    final Channel<Box> b;
    final Select<Integer> receiving = Select.create();
    int result;

    Pair(Channel<Box> a, Channel<Box> b) {
      this.a = a;
      this.b = b;
      receiving.onReceive(a, box -> box.number).onReceive(b, box -> box.number);
    }
  }

  private ThreadScenario<Pair> pair() {
    SizedFactory<Channel<Box>> make = factory;
    return Scenario.of(() -> new Pair(make.create(1), make.create(1)));
  }

  /** Either of two messages is taken, and the other stays. */
  Scenario againstTwoMessages() {
    Action<Pair> sender =
        pair -> {
          pair.b.trySend(new Box(2));
          pair.a.trySend(new Box(1));
        };
    return pair()
        .thread("select", pair -> pair.result = pair.receiving.await())
        .thread("sender", sender)
        .expect("one clause", pair -> pair.a.size() + 2 * pair.b.size() + pair.result == 3);
  }

  Scenario againstOneMessage() {
    return pair()
        .thread("select", pair -> pair.result = pair.receiving.await())
        .thread("sender", pair -> pair.b.trySend(new Box(2)))
        .expect("it is received", pair -> pair.result == 2);
  }

  /** The sending select finds both channels full at its third call, unless the other has begun. */
  Scenario againstASendingSelect() {
    Action<Pair> sender =
        pair -> {
          Box box = new Box(1);
          Select<Integer> select =
              Select.<Integer>create().onSend(pair.a, box, () -> 1).onSend(pair.b, box, () -> 1);
          for (int i = 0; i < 3; i++) {
            select.await();
          }
        };
    return pair()
        .thread("receiving select", pair -> pair.result = pair.receiving.await())
        .thread("sending select", sender)
        .expect("one clause each time", pair -> pair.a.size() + pair.b.size() == 2);
  }

  /** Two selects want a message each, and either may be woken for both. */
  Scenario againstARivalSelect() {
    return sharing(
        pair -> Select.create().onReceive(pair.a, box -> 1).onReceive(pair.b, box -> 1).await(),
        false);
  }

  /** If the select is woken by a and takes from b, the receiver on a needs that wake-up. */
  Scenario againstAPlainReceiver() {
    return sharing(pair -> pair.a.receive(), true);
  }

  private Scenario sharing(Action<Pair> rival, boolean onlyA) {
    Action<Pair> select =
        pair -> {
          if (pair.receiving.await() == 1 && onlyA) {
            pair.a.trySend(new Box(1));
          }
        };
    Action<Pair> sender =
        pair -> {
          pair.a.trySend(new Box(1));
          pair.b.trySend(new Box(2));
        };
    return pair().thread("select", select).thread("rival", rival).thread("sender", sender);
  }

  Scenario againstCloses() {
    Action<Pair> select =
        pair -> {
          try {
            while (true) {
              pair.result += pair.receiving.await();
            }
          } catch (ChannelClosedException e) {
            assert e.getCause() == null && pair.result == 2 : "it ended before the last message";
          }
        };
    Action<Pair> closer =
        pair -> {
          pair.a.close();
          pair.b.trySend(new Box(2));
          pair.b.close();
        };
    return pair().thread("select", select).thread("closer", closer);
  }

  /** The other channel stays open, so only the cancel can end the wait. */
  Scenario againstACancelAfterAClose() {
    Action<Pair> select =
        pair -> {
          try {
            pair.receiving.await();
            assert false : "it received";
          } catch (ChannelClosedException e) {
            assert e.getCause() != null : "it missed the cause";
          }
        };
    Action<Pair> closer =
        pair -> {
          pair.a.close();
          pair.a.cancel(new Exception("stop"));
        };
    return pair().thread("select", select).thread("closer", closer);
  }

  /** A select whose clause on b is ready, and a channel that no select has seen yet. */
  static final class Unseen {
    final Channel<Box> a;
    final Channel<Box> b;
    final Select<Integer> select = Select.create();

    Unseen(Channel<Box> a, Channel<Box> b) {
      this.a = a;
      this.b = b;
      b.trySend(new Box(2));
      select.onReceive(b, box -> box.number);
    }

    boolean reportsACancel() throws InterruptedException {
      try {
        select.await();
        return false;
      } catch (ChannelClosedException e) {
        return e.getCause() != null;
      }
    }
  }

  /** A cancel crosses with a channel's first clause, and must win over a clause that is ready. */
  Scenario addedDuringACancel() {
    SizedFactory<Channel<Box>> make = factory;
    return Scenario.of(() -> new Unseen(make.create(1), make.create(1)))
        .thread("select", both -> both.select.onReceive(both.a, box -> box.number))
        .thread("canceller", both -> both.a.cancel(new Exception("stop")))
        .expect("the cancel is reported", Unseen::reportsACancel);
  }

  /** The select may find a channel closed and empty while a sink has its message and refuses it. */
  Scenario againstARefusingSink() {
    Action<Pair> select =
        pair -> {
          pair.a.close();
          pair.receiving.await();
        };
    return withARefusingSink().thread("select", select);
  }

  /** The same, while a third thread is half way through the close. */
  Scenario againstARefusingSinkAndAClose() {
    return withARefusingSink()
        .thread("closer", pair -> pair.a.close())
        .thread("select", pair -> pair.receiving.await());
  }

  /** The same, when the closer has stopped half way, so that the select finishes the close. */
  Scenario againstARefusingSinkAfterAStoppedClose() {
    SizedFactory<Channel<Box>> make = factory;
    return Scenario.of(
            () -> {
              Pair pair = new Pair(make.create(1), make.create(1));
              pair.a.trySend(new Box(1));
              StoppedCloser.seal(pair.a);
              return pair;
            })
        .thread("drainer", pair -> SinkScenarios.refuse(pair.a))
        .thread("select", pair -> pair.receiving.await());
  }

  /** The same, while the message goes from one sink to the refused ones and on to another sink. */
  Scenario againstTwoRefusalsInARow() {
    SizedFactory<Channel<Box>> make = factory;
    Action<Pair> drainer =
        pair -> {
          SinkScenarios.refuse(pair.a);
          SinkScenarios.refuse(pair.a);
        };
    return Scenario.of(
            () -> {
              Pair pair = new Pair(make.create(1), make.create(1));
              pair.a.trySend(new Box(1));
              pair.a.close();
              return pair;
            })
        .thread("drainer", drainer)
        .thread("select", pair -> pair.receiving.await());
  }

  private ThreadScenario<Pair> withARefusingSink() {
    SizedFactory<Channel<Box>> make = factory;
    return Scenario.of(
            () -> {
              Pair pair = new Pair(make.create(1), make.create(1));
              pair.a.trySend(new Box(1));
              return pair;
            })
        .thread("drainer", pair -> SinkScenarios.refuse(pair.a));
  }

  /** A message that comes as the time ends is received or stays, and then wakes a receiver. */
  Scenario againstItsTimeout() {
    Action<Pair> select =
        pair -> {
          Integer got = pair.receiving.await(Duration.ofMillis(1));
          pair.result = got != null ? got : pair.b.receive().number;
        };
    return pair()
        .thread("select", select)
        .thread("sender", pair -> pair.b.trySend(new Box(2)))
        .expect("it is received once", pair -> pair.result == 2 && pair.b.size() == 0);
  }
}
