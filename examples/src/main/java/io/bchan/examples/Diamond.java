package io.bchan.examples;

import io.bchan.buffer.Broadcast;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Journals and replicates each order at the same time, and executes it only when both are done.
 * With the LMAX Disruptor this is {@code handleEventsWith(journal, replicate).then(execute)}.
 *
 * @param <T> the type of the orders
 */
public final class Diamond<T> {
  private final Broadcast<T> orders = Broadcast.create(1024);
  private final List<Thread> threads = new ArrayList<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** Starts a thread for each of the three stages. */
  public Diamond(Consumer<T> journal, Consumer<T> replicate, Consumer<T> execute) {
    Broadcast.Subscription<T> toJournal = orders.subscribe();
    Broadcast.Subscription<T> toReplicate = orders.subscribe();
    start(toJournal, journal);
    start(toReplicate, replicate);
    start(orders.subscribe(toJournal, toReplicate), execute);
  }

  private void start(Broadcast.Subscription<T> subscription, Consumer<T> stage) {
    Thread thread =
        new Thread(
            () -> {
              try {
                subscription.receiveEach(stage);
              } catch (Throwable e) {
                failure.compareAndSet(null, e);
                orders.cancel(e); // Closing this stage instead would let the order be executed.
              }
            });
    threads.add(thread);
    thread.start();
  }

  /** Submits an order, from any thread. It waits while the slowest stage is 1,024 behind. */
  public void submit(T order) throws InterruptedException {
    orders.send(order);
  }

  /** Waits until every order has been executed, or throws the first failure of a stage. */
  public void finish() throws InterruptedException, ExecutionException {
    orders.close();
    for (Thread thread : threads) {
      thread.join();
    }
    if (failure.get() != null) {
      throw new ExecutionException(failure.get());
    }
  }
}
