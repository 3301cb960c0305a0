package io.bchan.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.buffer.LockFreeChannels;
import java.io.Closeable;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** What the tests of several frameworks share. Their timeouts end the waits here. */
final class Checks {
  private Checks() {}

  /** Asserts that this is the queue view of an empty {@code mpmc} of that capacity. */
  static void assertIsChannel(Object queue, int capacity) {
    assertThat(queue).hasSameClassAs(LockFreeChannels.mpmc(1).asQueue());
    assertThat(queue).extracting("channel").hasSameClassAs(LockFreeChannels.mpmc(1));
    assertThat(((BlockingQueue<?>) queue).remainingCapacity()).isEqualTo(capacity);
  }

  /** Returns the queue that a framework keeps in that field, for those that have no getter. */
  static Queue<?> queueIn(Object owner, String field) {
    return (Queue<?>) assertThat(owner).extracting(field).actual();
  }

  static Stream<Thread> threadsNamed(String prefix) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith(prefix));
  }

  static void awaitNoThreadNamed(String prefix) throws InterruptedException {
    await(() -> threadsNamed(prefix).findAny().isEmpty());
  }

  static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(1);
    }
  }

  /** Keeps one of the executor's threads busy, ignoring interrupts, until the result is closed. */
  static Closeable occupy(Executor executor) throws InterruptedException {
    var started = new CompletableFuture<Void>();
    var released = new CompletableFuture<Void>();
    executor.execute(
        () -> {
          started.complete(null);
          released.join();
        });
    await(started::isDone);
    return () -> released.complete(null);
  }
}
