package io.bchan.benchmarks.queues;

import org.jspecify.annotations.Nullable;

/**
 * The calls that move one message. In a blocking form they wait, and so never fail.
 *
 * <p>A port has no state. The queue stays in its caller's local variable, so no wrapper is read for
 * each message, and none can share a cache line with the queue.
 */
public interface Port {
  boolean offer(Object queue, Message message) throws InterruptedException;

  @Nullable Message poll(Object queue) throws InterruptedException;
}
