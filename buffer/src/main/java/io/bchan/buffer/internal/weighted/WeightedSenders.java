package io.bchan.buffer.internal.weighted;

import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.WaitQueue;
import io.bchan.channel.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/** The senders that wait at a {@link WeightedChannel}, and the rule for who may send. */
final class WeightedSenders extends WaitQueue {
  /*
   * Room is reserved for the sender at the head of the queue: any other may send only if both their
   * messages fit. So light messages cannot starve a heavy one, and every waiter becomes the head in
   * time. A strict order would do that too, but once one sender had parked, all would have to.
   */

  /** A try to send, given the sender's node if it has one. Returns how many messages have moved. */
  interface Attempt {
    int run(@Nullable Node own);
  }

  private final WeightedChannel<?> channel;

  WeightedSenders(WeightedChannel<?> channel, WaitPolicy policy) {
    super(policy);
    this.channel = channel;
  }

  /** Returns whether a sender may add this weight. Under the lock. */
  boolean haveRoom(long weight, @Nullable Node own) {
    EntryList<?> held = channel.list;
    Node head = first();
    if (head == null || head == own) {
      return channel.fits(weight, held.count, held.weight);
    }
    long reserved = ((WeightedNode) head).weight;
    return channel.fits(reserved, held.count, held.weight)
        && channel.fits(weight, held.count + 1, held.weight + reserved);
  }

  private boolean canGoOn(long weight, @Nullable Node own) {
    synchronized (channel.list) {
      return channel.isClosed() || haveRoom(weight, own);
    }
  }

  @Override
  public boolean test(int count) {
    Node head = first();
    return head == null || head.isReady();
  }

  @Override
  protected Node newNode() {
    return new WeightedNode();
  }

  private WeightedNode joinWith(long weight) {
    WeightedNode node = (WeightedNode) join(1);
    node.weight = weight;
    channel.receivers.signal(); // A batch must not linger while a sender waits.
    return node;
  }

  private void leaveWith(WeightedNode node) {
    node.weight = 0; // The node is reused, and is in the queue before it has its new weight.
    leave(node);
  }

  /** Repeats an attempt that has failed. It joins before it spins, to have its room reserved. */
  int await(long weight, Attempt attempt, long nanos) throws InterruptedException {
    if (nanos <= 0) {
      return 0;
    }
    long start = Timeouts.startOf(nanos);
    WeightedNode node = joinWith(weight);
    try {
      int sent = 0;
      for (long left; sent == 0 && (left = Timeouts.left(nanos, start)) > 0; ) {
        Timeouts.checkInterrupt();
        node.await(left);
        sent = attempt.run(node);
      }
      return sent;
    } finally {
      leaveWith(node);
    }
  }

  /** Returns the same for a select, which has its room reserved while it is registered. */
  Operation operation(long weight, Attempt attempt) {
    SelectWaiter waiter = new SelectWaiter(weight);
    return Operation.of(waiter, () -> attempt.run(waiter.node) > 0 ? waiter : null);
  }

  private final class WeightedNode extends Node {
    /** Volatile: other senders and signallers read it, and it is written outside the lock. */
    volatile long weight;

    WeightedNode() {
      super(WeightedSenders.this);
    }

    /** A future would lose the room that is reserved for it. */
    @Override
    protected boolean stepsAside() {
      return false;
    }

    @Override
    public boolean isReady() {
      return canGoOn(weight, this);
    }
  }

  private final class SelectWaiter extends Waiter {
    private final long weight;
    @Nullable WeightedNode node;

    SelectWaiter(long weight) {
      this.weight = weight;
    }

    @Override
    public boolean isReady() {
      return canGoOn(weight, node);
    }

    @Override
    public long register(Runnable target) {
      if (node == null) {
        node = joinWith(weight);
      }
      return node.register(target);
    }

    @Override
    public void unregister() {
      WeightedNode joined = node;
      if (joined != null) {
        node = null;
        joined.unregister();
        leaveWith(joined);
      }
    }

    @Override
    public WaitPolicy policy() {
      return WeightedSenders.this.policy();
    }
  }
}
