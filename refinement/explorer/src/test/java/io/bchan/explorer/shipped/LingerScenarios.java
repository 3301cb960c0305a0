package io.bchan.explorer.shipped;

import io.bchan.channel.internal.AbstractChannel;
import io.bchan.explorer.Action;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.shipped.ChannelScenarios.Box;
import io.bchan.explorer.shipped.ChannelScenarios.Run;
import java.time.Duration;

/** receiveBatch, and isClosed. The linger is endless, so a lost wake-up is a deadlock. */
record LingerScenarios(ChannelScenarios channels) {
  private static int gather(Run run, Box[] batch) throws InterruptedException {
    return run.ring.receiveBatch(batch, 0, batch.length, Duration.ofNanos(Long.MAX_VALUE));
  }

  /** With one in hand it sleeps until there are two more, after so many have gone through. */
  Scenario untilComplete(int goneThrough) {
    Action<Run> receiver =
        run -> {
          Box[] batch = new Box[3];
          assert gather(run, batch) == 3 : "it returned early";
          for (Box box : batch) {
            run.take(box);
          }
        };
    return channels
        .from(4, goneThrough + 1, goneThrough)
        .thread("receiver", receiver)
        .thread("sender", run -> run.offer(2));
  }

  /**
   * The batch may be woken for two messages and find them gone. The third is then too little for
   * it, and must wake the plain receiver, or the sender spins for ever.
   */
  Scenario besideAPlainReceiver() {
    Action<Run> plain =
        run -> {
          run.offerBatch(2);
          run.ring.tryReceiveSome(new Box[2], 0, 2);
          run.ring.receive();
          run.ring.close();
        };
    Action<Run> sender =
        run -> {
          run.ring.trySend(new Box(0));
          while (run.ring.size() > 0 && !run.ring.isClosed()) {
            Thread.onSpinWait();
          }
          run.ring.close();
        };
    return channels
        .unordered(4, 1)
        .thread("batch", ChannelScenarios.untilEnded(run -> gather(run, new Box[3])))
        .thread("plain", ChannelScenarios.untilEnded(plain))
        .thread("sender", ChannelScenarios.untilEnded(sender));
  }

  /** Waits for two messages as a lingering batch does, and closes the channel if it gets any. */
  private static Action<Run> needingTwo(long nanos) {
    return ChannelScenarios.untilEnded(
        run -> {
          if (((AbstractChannel<Box>) run.ring).receiveSomeWithin(new Box[2], 0, 2, 2, nanos) > 0) {
            run.ring.close();
          }
        });
  }

  /** One message is too few for the batch, so its signal must reach the receiver behind. */
  Scenario aheadOfAPlainReceiver() {
    Action<Run> plain =
        run -> {
          run.ring.receive();
          run.ring.close();
        };
    return channels
        .unordered(2, 0)
        .thread("batch", needingTwo(Long.MAX_VALUE))
        .thread("plain", ChannelScenarios.untilEnded(plain))
        .thread("sender", run -> run.offer(1));
  }

  /** A batch that times out as its messages come must pass its wake-up on to the one behind it. */
  Scenario behindOneThatTimesOut() {
    return channels
        .unordered(2, 0)
        .thread("timed batch", needingTwo(1_000_000))
        .thread("batch", needingTwo(Long.MAX_VALUE))
        .thread("sender", run -> run.offerBatch(2));
  }

  Scenario noReceiveFindsItOpenOnceClosedIsSeen() {
    Action<Run> receiver =
        run -> {
          boolean closed = run.ring.isClosed();
          run.ring.tryReceive();
          assert !closed : "a receive found it empty and open";
        };
    return channels
        .from(8, 1, 1)
        .thread("receiver", ChannelScenarios.untilEnded(receiver))
        .thread("closer", run -> run.ring.close());
  }

  Scenario noSendSucceedsOnceClosedIsSeen() {
    Action<Run> sender =
        run -> {
          boolean closed = run.ring.isClosed();
          run.offer(1);
          assert !closed : "a send succeeded";
        };
    return channels
        .from(8, 1, 1)
        .thread("sender", ChannelScenarios.untilEnded(sender))
        .thread("canceller", run -> run.ring.cancel(new Exception("stop")));
  }
}
