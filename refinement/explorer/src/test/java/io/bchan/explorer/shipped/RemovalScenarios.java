package io.bchan.explorer.shipped;

import io.bchan.channel.Channel;
import io.bchan.explorer.Action;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.shipped.ChannelScenarios.Box;
import io.bchan.explorer.shipped.ChannelScenarios.Run;
import java.util.ArrayList;

/**
 * Removal from the middle, and a sink that throws, beside other threads. Each starts full, with the
 * messages 1, 2 and so on. What a thread has taken is kept as the digits of a number.
 */
record RemovalScenarios(ChannelScenarios channels) {
  private static boolean remove(Run run, int number) {
    return run.ring.asQueue().removeIf(box -> box.number == number);
  }

  private static int take(Run run, int most) {
    int digits = 0;
    for (int i = 0; i < most; i++) {
      Box box = run.ring.tryReceive();
      digits = box == null ? digits : 10 * digits + box.number;
    }
    return digits;
  }

  Scenario againstReceiver() {
    return channels
        .unordered(3, 3)
        .thread("remover", run -> run.sent = remove(run, 2) ? 2 : 0)
        .thread("receiver", run -> run.received = take(run, 2))
        .expect(
            "one of them got it",
            run ->
                run.sent == 2
                    ? run.received == 13 && take(run, 1) == 0
                    : run.received == 12 && take(run, 2) == 3);
  }

  Scenario againstSender() {
    return channels
        .unordered(2, 2)
        .thread("sender", run -> run.send(1))
        .thread("remover", run -> remove(run, 2))
        .expect(
            "the room was used once", run -> !run.ring.trySend(new Box(9)) && take(run, 3) == 13);
  }

  Scenario againstRemoval() {
    return channels
        .unordered(4, 4)
        .thread("remover 1", run -> run.sent = remove(run, 2) ? 1 : 0)
        .thread("remover 2", run -> run.received = remove(run, 3) ? 1 : 0)
        .expect("both are gone", run -> run.sent + run.received == 2 && take(run, 4) == 14);
  }

  /** The observer may keep the first front until a second detour is in the same slots. */
  Scenario twiceBesideAnObserver() {
    Action<Run> remover =
        run -> {
          remove(run, 2);
          run.received = take(run, 2);
          remove(run, 5);
        };
    return channels
        .unordered(5, 5)
        .thread("observer", run -> run.ring.asQueue().peek())
        .thread("remover", remover)
        .expect("the rest is there", run -> run.received == 13 && take(run, 2) == 4);
  }

  private static final Action<Run> REFUSE = run -> refuse(run.ring);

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

  Scenario refusalAgainstReceiver() {
    return channels
        .from(1, 1, 0)
        .thread("receiver", run -> run.receive(1))
        .thread("drainer", REFUSE);
  }

  Scenario refusalAgainstSender() {
    Action<Run> sender =
        run -> {
          assert !run.ring.trySend(new Box(9)) : "it was given the room of a message on loan";
        };
    return channels.from(1, 1, 0).thread("drainer", REFUSE).thread("sender", sender);
  }
}
