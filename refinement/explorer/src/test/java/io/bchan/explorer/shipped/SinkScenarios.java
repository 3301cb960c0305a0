package io.bchan.explorer.shipped;

import static io.bchan.explorer.shipped.ChannelScenarios.untilEnded;
import static io.bchan.explorer.shipped.RemovalScenarios.leaves;
import static io.bchan.explorer.shipped.RemovalScenarios.remove;
import static io.bchan.explorer.shipped.RemovalScenarios.take;

import io.bchan.channel.Channel;
import io.bchan.explorer.Action;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.shipped.ChannelScenarios.Box;
import io.bchan.explorer.shipped.ChannelScenarios.Run;
import java.util.ArrayList;
import java.util.List;

/** A drain whose sink throws, beside other threads. The message must stay, and leave once. */
record SinkScenarios(ChannelScenarios channels) {
  private static final Action<Run> REFUSE = run -> refuse(run.ring);

  private static final Action<Run> AT_MOST_ONE =
      run -> {
        assert run.ring.size() <= 1 : "it counted a message twice";
      };

  /** Drains the channel to a sink that throws. */
  static void refuse(Channel<Box> channel) {
    try {
      channel
          .asQueue()
          .drainTo(
              new ArrayList<>() {
                @Override
                public boolean add(Box box) {
                  throw new ArithmeticException();
                }
              });
    } catch (ArithmeticException e) {
      // The message stays.
    }
  }

  static void drainTheFirst(Run run) {
    List<Box> drained = new ArrayList<>();
    run.ring.asQueue().drainTo(drained, 1);
    drained.forEach(run::take);
  }

  /** The receiver may park while the sink has the only message. */
  Scenario againstWaitingReceiver() {
    return channels
        .from(1, 1, 0)
        .thread("receiver", run -> run.receive(1))
        .thread("drainer", REFUSE);
  }

  /** A poll may overtake the message that the sink has. */
  Scenario againstPoll() {
    return channels
        .unordered(2, 2)
        .thread("drainer", REFUSE)
        .thread("receiver", run -> run.received = take(run, 1))
        .expect("the other is left", run -> run.received > 0 && leaves(run, 3 - run.received));
  }

  /** A message that is sent after a refusal does not overtake the refused one. */
  Scenario sendAfterRefusal(Action<Run> receiver) {
    Action<Run> drainer =
        run -> {
          refuse(run.ring);
          run.offer(1);
        };
    return channels.from(2, 1, 0).thread("drainer", drainer).thread("receiver", receiver);
  }

  /** The drain frees the room for good, and the refused message is still the older. */
  Scenario againstWaitingSender() {
    return channels
        .from(1, 1, 0)
        .thread("sender", run -> run.send(1))
        .thread("drainer", REFUSE)
        .expect("the room is whole", run -> leaves(run, 0));
  }

  Scenario againstClose() {
    Action<Run> closer =
        run -> {
          run.ring.close();
          run.receiveToTheEnd();
        };
    return channels.from(1, 1, 0).thread("drainer", REFUSE).thread("closer", untilEnded(closer));
  }

  /** The only message goes from its slot to the refused ones while an observer counts both. */
  Scenario againstSize() {
    return channels.from(2, 1, 0).thread("observer", AT_MOST_ONE).thread("drainer", REFUSE);
  }

  /** The same, when the observer may have begun by finding an earlier refused message. */
  Scenario twiceAgainstSize() {
    Action<Run> drainer =
        run -> {
          refuse(run.ring);
          run.poll(1);
          run.offer(1);
          refuse(run.ring);
        };
    return channels.from(2, 1, 0).thread("observer", AT_MOST_ONE).thread("drainer", drainer);
  }

  /** Each may take a message from the slots, or the one that the other has given back. */
  Scenario twoAtOnce() {
    return channels.from(2, 2, 0).thread("drainer 1", REFUSE).thread("drainer 2", REFUSE);
  }

  /** A refused message goes to a remover or to a receiver, and not to both. */
  Scenario removalAgainstPoll() {
    Action<Run> receiver =
        run -> {
          refuse(run.ring);
          run.received = take(run, 1);
        };
    return channels
        .unordered(1, 1)
        .thread("receiver", receiver)
        .thread("remover", run -> run.sent = remove(run, 1) ? 1 : 0)
        .expect("one of them got it", run -> run.sent + run.received == 1 && leaves(run, 0));
  }
}
