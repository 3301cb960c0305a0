package io.bchan.explorer.shipped;

import io.bchan.explorer.Action;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.shipped.ChannelScenarios.Box;
import io.bchan.explorer.shipped.ChannelScenarios.Run;
import java.util.concurrent.BlockingQueue;

/** A thread looks at a channel that others are using. */
record ObserverScenarios(ChannelScenarios channels) {
  /** Each message is sent before the one ahead of it is received, so there is always a head. */
  Scenario neverEmpty() {
    Action<Run> traffic =
        run -> {
          for (int i = 0; i < 2; i++) {
            run.offer(1);
            run.poll(1);
          }
        };
    Action<Run> observer =
        run -> {
          assert run.ring.asQueue().peek() != null : "peek found it empty";
          assert run.ring.asQueue().iterator().hasNext() : "a copy found it empty";
        };
    return channels.from(2, 1, 0).thread("traffic", traffic).thread("observer", observer);
  }

  /** The same, while one batch fills two slots and another clears two. */
  Scenario neverEmptyInBatches() {
    Action<Run> traffic =
        run -> {
          run.offerBatch(2);
          run.pollBatch(2);
        };
    Action<Run> observer =
        run -> {
          Box head = run.ring.asQueue().peek();
          assert head != null && head.number > 0 : "peek found it empty";
          assert run.ring.size() > 0 : "size found it empty";
        };
    return channels.from(3, 1, 0).thread("traffic", traffic).thread("observer", observer);
  }

  /** The head stays the same, while one removal takes out 2 and 4 and moves the others up. */
  Scenario peekAgainstMoves() {
    return againstMoves(
        run -> {
          assert run.ring.asQueue().peek().number == 1 : "that was never the head";
        });
  }

  /** A search finds a message that this removal moves by one, and then overwrites. */
  Scenario searchAgainstMoves() {
    return againstMoves(
        run -> {
          Object third = new Numbered(3);
          assert run.ring.asQueue().contains(third) : "it missed a message that stayed";
        });
  }

  /**
   * A search may look one slot beyond the messages that it knows of. There it can find a new one
   * that a removal has stored again, and it must see that message whole.
   */
  Scenario searchAgainstMovesOfNewMessages() {
    Action<Run> traffic =
        run -> {
          run.offer(2);
          run.ring.asQueue().removeIf(box -> box.number != 2);
        };
    Action<Run> observer =
        run -> {
          Object absent = new Numbered(9);
          assert !run.ring.asQueue().contains(absent);
        };
    return channels.unordered(3, 1).thread("traffic", traffic).thread("observer", observer);
  }

  private Scenario againstMoves(Action<Run> observer) {
    return channels
        .unordered(4, 4)
        .thread("observer", observer)
        .thread("receiver", run -> run.ring.asQueue().removeIf(box -> box.number % 2 == 0))
        .expect("the rest is there", run -> RemovalScenarios.leaves(run, 13));
  }

  /** As the argument of a search, it stands for the box with this number. */
  private record Numbered(int number) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Box box && box.number == number;
    }

    @Override
    public int hashCode() {
      return number;
    }
  }

  /** A search must find the oldest message while a removal from the middle moves it up. */
  Scenario searchAgainstRemoval() {
    Action<Run> observer =
        run -> {
          BlockingQueue<Box> queue = run.ring.asQueue();
          assert queue.contains(queue.peek()) : "it missed a message that was there throughout";
        };
    return channels
        .unordered(3, 3)
        .thread("observer", observer)
        .thread("receiver", run -> run.ring.asQueue().removeIf(box -> box.number == 3));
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
    return channels
        .from(2, 1, 0)
        .thread("sender", batches ? run -> run.offerBatch(2) : run -> run.offer(2))
        .thread("receiver", batches ? run -> run.pollBatch(2) : run -> run.poll(2))
        .thread("observer", observer);
  }
}
