package io.bchan.frameworks;

import static io.bchan.frameworks.Checks.assertIsChannel;
import static io.bchan.frameworks.Checks.awaitNoThreadNamed;
import static io.bchan.frameworks.Checks.occupy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Closeable;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.task.TaskRejectedException;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

@Tag("thorough")
@Timeout(30)
class SpringTest {
  private final GenericApplicationContext context = new GenericApplicationContext();
  private final ThreadPoolTaskExecutor executor = new ChannelTaskExecutor();

  /** Returns the queue of the executor, now a bean whose threads are named after it. */
  private BlockingQueue<Runnable> start() {
    context.registerBean("channelExecutor", ThreadPoolTaskExecutor.class, () -> executor);
    context.refresh();
    return executor.getThreadPoolExecutor().getQueue();
  }

  @AfterEach
  @Timeout(30)
  void closingTheContextEndsEveryThread() throws InterruptedException {
    context.close();
    awaitNoThreadNamed("channelExecutor-");
    assertThat(executor.getThreadPoolExecutor().isTerminated()).isTrue();
  }

  @Test
  void tasksPassThroughAChannelOfTheDefaultCapacity() throws Exception {
    BlockingQueue<Runnable> queue = start();
    assertIsChannel(queue, Integer.MAX_VALUE);

    Closeable busy = occupy(executor);
    Future<String> task;
    try (busy) {
      task = executor.submit(() -> Thread.currentThread().getName());
      assertThat(queue).singleElement().isSameAs(task);
    }
    assertThat(task.get()).startsWith("channelExecutor-");
    assertThat(queue).isEmpty();
  }

  @Test
  void aFullChannelGrowsThePoolAndThenRejects() throws Exception {
    executor.setQueueCapacity(1);
    executor.setMaxPoolSize(2);
    assertIsChannel(start(), 1);

    Closeable first = occupy(executor);
    try (first) {
      executor.execute(() -> {});
      assertThat(executor.getPoolSize()).isEqualTo(1);
      Closeable second = occupy(executor);
      try (second) {
        assertThatThrownBy(() -> executor.execute(() -> {}))
            .isInstanceOf(TaskRejectedException.class);
      }
    }
  }

  @Test
  void shutdownCancelsTheTasksInTheChannel() throws Exception {
    BlockingQueue<Runnable> queue = start();
    Closeable busy = occupy(executor);
    try (busy) {
      Future<?> task = executor.submit(() -> {});
      executor.shutdown();
      assertThat(task).isCancelled();
      assertThat(queue).isEmpty();
    }
  }

  @Test
  void aCapacityOfZeroKeepsSpringsDirectHandOff() {
    executor.setQueueCapacity(0);
    assertThat(start()).isInstanceOf(SynchronousQueue.class);
  }
}
