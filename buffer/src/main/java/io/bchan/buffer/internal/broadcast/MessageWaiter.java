package io.bchan.buffer.internal.broadcast;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.WaitQueue;
import io.bchan.channel.internal.waiting.Waiter;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Waits for a subscription's next message, at the senders or at the stage that is in its way. */
final class MessageWaiter extends Waiter {
  private final LogReader<?> reader;
  private final WaitPolicy policy;
  private @Nullable WaitQueue queue;

  /** Volatile: a thread that closes the subscription finds it, or the waiter finds the close. */
  private volatile WaitQueue.@Nullable Node node;

  MessageWaiter(LogReader<?> reader, WaitStrategy strategy) {
    this.reader = reader;
    policy = new WaitPolicy(strategy);
  }

  @Override
  public boolean isReady() {
    return reader.isReady();
  }

  @Override
  public long register(Runnable target) {
    unregister(); // A signal empties the queue, so it must be joined anew.
    WaitQueue chosen = reader.queueToWaitAt();
    WaitQueue.Node joined = chosen.join(1, target);
    queue = chosen;
    node = joined;
    long nanos = joined.register(target);
    VarHandle.fullFence(); // As in Waiter: the stage may have moved out of the way meanwhile.
    return reader.queueToWaitAt() == chosen ? nanos : 0;
  }

  @Override
  public void unregister() {
    WaitQueue.Node joined = node;
    if (joined != null && queue != null) {
      node = null;
      joined.unregister();
      queue.leave(joined);
      queue = null;
    }
  }

  /** Wakes the waiter, if there is one. From any thread. */
  void signal() {
    WaitQueue.Node joined = node;
    if (joined != null) {
      joined.signal();
    }
  }

  @Override
  public WaitPolicy policy() {
    return policy;
  }
}
