package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Message;
import io.bchan.channel.Channel;
import io.bchan.channel.Select;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Each sender has a channel of its own for new messages, and one thread selects among them. */
public final class FanIn implements Lane {
  private static final int SENDERS =
      Contestant.of(MethodHandles.lookup()).trial().number("senders");
  private static final int STRETCH = 64;

  private final List<Channel<Message>> channels = new ArrayList<>();
  private final Select<Message> select = Select.create();

  @SuppressWarnings("unchecked") // The trial's kind is a channel.
  FanIn(Supplier<Object> queues) {
    for (int i = 0; i < SENDERS; i++) {
      channels.add((Channel<Message>) queues.get());
      select.onReceive(channels.get(i), Function.identity());
    }
  }

  @Override
  public int threads() {
    return SENDERS + 1;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws InterruptedException {
    if (thread == SENDERS) {
      for (int ends = 0; ends < SENDERS; ) {
        ends += receiveStretch(tally);
      }
      return;
    }
    do {
      sendStretch(channels.get(thread), tally);
    } while (!slice.isOver());
    channels.get(thread).send(Messages.END);
  }

  private static void sendStretch(Channel<Message> to, Tally tally) throws InterruptedException {
    for (int value = 0; value < STRETCH; value++) {
      to.send(new Message(value));
    }
    tally.sent(STRETCH, STRETCH * (STRETCH - 1) / 2);
  }

  /** Returns 1 at an end mark. */
  private int receiveStretch(Tally tally) throws InterruptedException {
    long sum = 0;
    int count = 0;
    for (Message message; count < Messages.CYCLE && (message = select.await()) != Messages.END; ) {
      sum += message.value();
      count++;
    }
    tally.received(count, sum);
    return count < Messages.CYCLE ? 1 : 0;
  }
}
