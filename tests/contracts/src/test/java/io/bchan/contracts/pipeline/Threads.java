package io.bchan.contracts.pipeline;

import static io.bchan.contracts.fixtures.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/** A thread factory that remembers its threads. */
final class Threads implements ThreadFactory {
  final List<Thread> made = new ArrayList<>();

  @Override
  public Thread newThread(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    made.add(thread);
    return thread;
  }

  void assertAllEnded() {
    assertThat(made).as("the pipeline's threads").isNotEmpty().noneMatch(Thread::isAlive);
  }

  /** Returns once two looks in a row have found them all parked. */
  void awaitAllParked() {
    AtomicInteger looks = new AtomicInteger();
    eventually(
        "every stage waits",
        () -> {
          boolean all = made.stream().allMatch(t -> t.getState() == Thread.State.WAITING);
          return looks.updateAndGet(inARow -> all ? inARow + 1 : 0) > 1;
        });
  }
}
