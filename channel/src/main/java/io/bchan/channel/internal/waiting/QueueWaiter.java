package io.bchan.channel.internal.waiting;

import org.jspecify.annotations.Nullable;

/** A select's waiter at a {@link WaitQueue}. It is in the queue only while it is registered. */
public final class QueueWaiter extends Waiter {
  private final WaitQueue queue;
  private WaitQueue.@Nullable Node node;

  /** Makes one that is ready when one waiter of the queue could go on. */
  public QueueWaiter(WaitQueue queue) {
    this.queue = queue;
  }

  @Override
  public boolean isReady() {
    return queue.test(1);
  }

  @Override
  public long register(Runnable target) {
    if (node == null) {
      node = queue.join(1, target);
    }
    return node.register(target);
  }

  @Override
  public void unregister() {
    WaitQueue.Node joined = node;
    if (joined != null) {
      node = null;
      joined.unregister();
      queue.leave(joined);
    }
  }

  @Override
  public WaitPolicy policy() {
    return queue.policy();
  }
}
