package io.bchan.explorer.shipped;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Select;
import io.bchan.channel.Sender;
import io.bchan.explorer.Action;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.SizedFactory;
import io.bchan.explorer.ThreadScenario;
import io.bchan.explorer.shipped.ChannelScenarios.Box;
import java.util.List;

/** Races at the end of a stream: exceptional closes, handles, and selects that wait for a close. */
record EndScenarios(SizedFactory<Channel<Box>> factory) {
  static final class Stream {
    final Channel<Box> channel;
    final Exception failure = new Exception();
    final Exception cancel = new Exception();
    final List<Sender<Box>> handles;
    int sent;
    int received;
    Throwable seen;

    Stream(Channel<Box> channel) {
      this.channel = channel;
      handles = channel.senders(2);
    }

    /** Receives to the end, and returns its cause. */
    Throwable receiveAll() throws InterruptedException {
      try {
        while (true) {
          received += channel.receive().number;
        }
      } catch (ChannelClosedException e) {
        return e.getCause();
      }
    }

    Throwable causeNow() {
      try {
        channel.tryReceive();
        throw new AssertionError("it has not ended");
      } catch (ChannelClosedException e) {
        return e.getCause();
      }
    }
  }

  private ThreadScenario<Stream> holding(int messages) {
    SizedFactory<Channel<Box>> make = factory;
    return Scenario.of(
        () -> {
          Stream stream = new Stream(make.create(2));
          for (int i = 0; i < messages; i++) {
            stream.channel.trySend(new Box(1));
          }
          return stream;
        });
  }

  Scenario failureAgainstClose() {
    return holding(1)
        .thread("failing", s -> s.channel.closeExceptionally(s.failure))
        .thread("closing", s -> s.channel.close())
        .thread("receiver", s -> s.seen = s.receiveAll())
        .expect("the backlog comes first", s -> s.received == 1)
        .expect("the first end stands", s -> s.seen == s.causeNow());
  }

  Scenario failureAgainstCancel() {
    return holding(1)
        .thread("failing", s -> s.channel.closeExceptionally(s.failure))
        .thread("cancelling", s -> s.channel.cancel(s.cancel))
        .thread("receiver", s -> s.seen = s.receiveAll())
        .expect("the cancel takes effect", s -> s.causeNow() == s.cancel)
        .expect(
            "the failure follows the backlog",
            s -> s.seen == s.cancel || (s.seen == s.failure && s.received == 1))
        .expect("nothing is lost", s -> s.received + s.channel.size() == 1);
  }

  /** The sender's handle is closed under it, and either close may be the last. */
  Scenario lastHandleAgainstASend() {
    Action<Stream> sender =
        s -> {
          try {
            s.sent = s.handles.get(0).trySend(new Box(1)) ? 1 : 0;
          } catch (ChannelClosedException e) {
            s.sent = 0;
          }
        };
    Action<Stream> closer =
        s -> {
          s.handles.get(1).close();
          s.handles.get(0).close();
          s.seen = s.receiveAll();
        };
    return holding(0)
        .thread("sender", sender)
        .thread("closer", closer)
        .expect("received or refused", s -> s.received == s.sent && s.seen == null);
  }

  /** Each producer sends and closes its own handle, and whichever is last closes the channel. */
  Scenario twoHandlesClose() {
    return holding(0)
        .thread("first", s -> sendAndClose(s.handles.get(0)))
        .thread(
            "second",
            s -> {
              sendAndClose(s.handles.get(1));
              s.seen = s.receiveAll();
            })
        .expect("both arrive", s -> s.received == 2);
  }

  private static void sendAndClose(Sender<Box> handle) {
    handle.trySend(new Box(1));
    handle.close();
  }

  /** A close must not make a select deaf to the cancel that follows. */
  Scenario cancelAfterACloseThatWakes() {
    SizedFactory<Channel<Box>> make = factory;
    Action<Stream> select =
        s -> {
          try {
            Select.create().onReceive(s.channel, box -> 1).onClose(make.create(1), () -> 1).await();
          } catch (ChannelClosedException e) {
            s.seen = e.getCause();
          }
        };
    Action<Stream> ender =
        s -> {
          s.channel.close();
          s.channel.cancel(s.cancel);
        };
    return holding(0)
        .thread("select", select)
        .thread("ender", ender)
        .expect("it ends with the cause", s -> s.seen == s.cancel);
  }

  /** In order, the stop signal cannot win over a message that was sent before it. */
  Scenario inOrderAgainstASendAndAStop() {
    SizedFactory<Channel<Box>> make = factory;
    return Scenario.of(() -> List.of(make.create(1), make.create(1)))
        .thread(
            "select",
            both -> {
              Select<Boolean> select = Select.<Boolean>create().inOrder();
              select.onReceive(both.get(0), box -> true).onClose(both.get(1), () -> false);
              assert select.await() : "it stopped before the last message";
            })
        .thread(
            "sender",
            both -> {
              both.get(0).trySend(new Box(1));
              both.get(1).close();
            });
  }

  Scenario onCloseAgainstTheClose() {
    return holding(0)
        .thread("select", s -> Select.create().onClose(s.channel, () -> 1).await())
        .thread("closer", s -> s.channel.close());
  }
}
