package io.bchan.channel.internal.select;

import io.bchan.channel.internal.waiting.Polling;
import io.bchan.channel.internal.waiting.QueueWaiter;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/** Waits until a channel is closed and empty, without being one of its receivers. */
final class CloseWaiter extends Waiter {
  /*
   * A close wakes this waiter. The receive that takes the last message does not, since that would
   * be a cost to every receive. So between the two, the waiter polls.
   */

  private final Selectable<?> channel;
  private final Waiter close;

  /** Made once the channel is closed. */
  private @Nullable Polling backlog;

  CloseWaiter(Selectable<?> channel) {
    this.channel = channel;
    close = new QueueWaiter(channel.notices().close);
  }

  @Override
  public boolean isReady() {
    return channel.isSpent();
  }

  /** Throws as a receive would, if the channel is closed and empty. */
  void check() {
    if (isReady()) {
      throw channel.closedException();
    }
  }

  @Override
  public long register(Runnable target) {
    long nanos = close.register(target);
    if (!channel.isClosed()) { // After that, since the close empties the queue.
      return nanos;
    }
    if (backlog == null) {
      backlog = new Polling();
      backlog.start();
    }
    backlog.polled(false);
    return backlog.register(target);
  }

  @Override
  public void unregister() {
    close.unregister();
  }

  @Override
  public WaitPolicy policy() {
    return WaitPolicy.NO_SPIN;
  }
}
