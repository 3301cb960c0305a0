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
