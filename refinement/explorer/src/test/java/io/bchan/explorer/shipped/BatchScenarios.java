package io.bchan.explorer.shipped;

import static io.bchan.explorer.shipped.ChannelScenarios.untilEnded;
import static io.bchan.explorer.shipped.RemovalScenarios.digits;
import static io.bchan.explorer.shipped.RemovalScenarios.leaves;
import static io.bchan.explorer.shipped.RemovalScenarios.take;

import io.bchan.explorer.Action;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.shipped.ChannelScenarios.Box;
import io.bchan.explorer.shipped.ChannelScenarios.Run;

/** The runs of a lock-free channel's batches, beside other threads. */
record BatchScenarios(ChannelScenarios channels) {
  private static int sendTwo(Run run, int first) {
    return run.ring.trySendSome(new Box[] {new Box(first), new Box(first + 1)}, 0, 2);
  }

  /** For segments of one slot. There is room for one batch and a half. */
  Scenario twoSendersAtALink() {
    return channels
        .unordered(4, 1)
        .thread("sender 1", run -> run.sent = sendTwo(run, 2))
        .thread("sender 2", run -> run.received = sendTwo(run, 4))
        .expect(
            "one batch is whole, and the other has the rest of the room",
            run -> run.sent + run.received == 3 && leaves(run, run.sent == 2 ? 1234 : 1452));
  }

  /** For segments of one slot. Whatever the sender is told is sent, the closer finds. */
  Scenario senderAgainstClose() {
    Action<Run> closer =
        run -> {
          run.ring.close();
          run.received = run.ring.size();
        };
    return channels
        .unordered(3, 1)
        .thread("sender", untilEnded(run -> run.offerBatch(2)))
        .thread("closer", closer)
        .expect("nothing came after the close", run -> run.sent == run.received);
  }

  /**
   * For segments of one slot. An observer moves the front to the batch's segment, so the receiver
   * may get there without reading the link. It must still see what the sender did before.
   */
  Scenario pollBehindAnObserver() {
    Action<Run> sender =
        run -> {
          run.sent = 3;
          sendTwo(run, 2);
        };
    Action<Run> receiver =
        run -> {
          assert take(run, 1) == 0 || run.sent == 3;
        };
    return channels
        .unordered(2, 1, 1)
        .thread("sender", sender)
        .thread("observer", run -> run.ring.size())
        .thread("receiver", receiver);
  }

  Scenario receiverAgainstWaitingSender() {
    return channels
        .from(2, 2, 0)
        .thread("sender", run -> run.send(1))
        .thread("receiver", run -> run.pollBatch(2));
  }

  /** The only sender is refused only if the channel is as full as it has just seen it. */
  Scenario receiverAgainstRefusal() {
    Action<Run> sender =
        run -> {
          int room = 2 - run.ring.size();
          run.offer(2);
          assert run.sent >= 2 + room : "it was refused with room";
        };
    return channels
        .from(2, 2, 0)
        .thread("sender", sender)
        .thread("receiver", run -> run.pollBatch(2));
  }

  /** A third message is sent before the batch takes two, so the channel is never empty. */
  Scenario receiverAgainst(Look look) {
    Action<Run> traffic =
        run -> {
          run.offer(1);
          run.pollBatch(2);
        };
    Action<Run> observer =
        run -> {
          assert look.findsAMessage(run) : "it found the channel empty";
        };
    return channels.from(3, 2, 0).thread("traffic", traffic).thread("observer", observer);
  }

  enum Look {
    SIZE,
    PEEK,
    ITERATOR;

    boolean findsAMessage(Run run) {
      return switch (this) {
        case SIZE -> run.ring.size() > 0;
        case PEEK -> run.ring.asQueue().peek() != null;
        case ITERATOR -> digits(run.ring.asQueue().iterator()) > 0;
      };
    }
  }

  /** Among many receivers, a batch and a poll share the messages. */
  Scenario receiverAgainstPoll() {
    Action<Run> batch =
        run -> {
          Box[] boxes = new Box[2];
          run.sent = run.ring.tryReceiveSome(boxes, 0, 2) == 2 ? boxes[1].number : 0;
          run.sent += boxes[0].number;
        };
    return channels
        .unordered(3, 3)
        .thread("batch", batch)
        .thread("receiver", run -> run.received = take(run, 1))
        .expect("each left once", run -> run.sent + run.received == 1 + 2 + 3 && leaves(run, 0));
  }
}
