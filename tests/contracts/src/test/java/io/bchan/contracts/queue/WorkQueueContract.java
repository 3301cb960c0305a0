package io.bchan.contracts.queue;

import static io.bchan.contracts.fixtures.Checks.eventually;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.contracts.fixtures.Call;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A queue that any thread may use in any way, as ThreadPoolExecutor does. */
public interface WorkQueueContract extends QueueSubject {
  @Test
  default void anUntimedWaitShowsAsWaitingAndATimedOneAsTimed() throws Exception {
    BlockingQueue<Integer> empty = queue(1);
    BlockingQueue<Integer> full = fullQueue(1);
    Map<Call<?>, Thread.State> states = new HashMap<>();
    for (int i = 0; i < 2; i++) {
      states.put(Call.start(empty::take).parked(), Thread.State.WAITING);
      states.put(Call.run(() -> full.put(9)).parked(), Thread.State.WAITING);
      states.put(
          Call.start(() -> empty.poll(1, TimeUnit.HOURS)).parked(), Thread.State.TIMED_WAITING);
      states.put(
          Call.start(() -> full.offer(9, 1, TimeUnit.HOURS)).parked(), Thread.State.TIMED_WAITING);
    }
    states.forEach(
        (call, state) -> {
          eventually("the thread is " + state, () -> call.thread().getState() == state);
          assertThat(LockSupport.getBlocker(call.thread()))
              .as("what the dump says it waits for")
              .isNotNull();
        });
  }

  @Test
  default void waitersDoNotHoldUpOtherCalls() {
    BlockingQueue<Integer> empty = queue(1);
    Call.start(empty::take).parked();
    assertThat(empty.poll()).isNull();
    assertThat(empty.remove(1)).isFalse();
    assertThat(empty.drainTo(new ArrayList<>())).isZero();
    empty.clear();

    BlockingQueue<Integer> full = fullQueue(1);
    Call.run(() -> full.put(1)).parked();
    assertThat(full.offer(9)).isFalse();
    assertThat(full.remove(9)).isFalse();
  }

  @Test
  default void oneBulkRemovalFreesAsManySendersAsThereIsRoomFor() {
    for (Consumer<BlockingQueue<Integer>> removal :
        List.<Consumer<BlockingQueue<Integer>>>of(
            BlockingQueue::clear, queue -> queue.drainTo(new ArrayList<>(), 3))) {
      BlockingQueue<Integer> queue = fullQueue(3);
      List<Call<Void>> senders =
          numbers(3, 6).stream().map(i -> Call.run(() -> queue.put(i)).parked()).toList();
      removal.accept(queue);
      Call.awaitAll(senders);
      assertThat(queue).containsExactlyInAnyOrder(3, 4, 5);
    }
  }

  @Test
  default void aMessageGoesToTheRemoverOrToATakerButNeverBoth() throws Exception {
    BlockingQueue<Integer> queue = queue(8);
    int count = 3000;
    Queue<Integer> out = new ConcurrentLinkedQueue<>();
    List<Call<Void>> takers =
        Stream.generate(
                () ->
                    Call.run(
                        () -> {
                          for (int message; (message = queue.take()) >= 0; ) {
                            out.add(message);
                          }
                        }))
            .limit(2)
            .toList();
    for (int i = 0; i < count; i++) {
      queue.put(i);
      if (i % 3 == 2 && queue.remove(i - 1)) {
        out.add(i - 1);
      }
    }
    queue.put(-1);
    queue.put(-1);
    Call.awaitAll(takers);
    assertThat(out.stream().sorted().toList()).isEqualTo(numbers(0, count));
  }

  /** Removing behind a message moves it, which must not hide it from a reader or show it twice. */
  @Test
  default void aMessageThatStaysIsAlwaysSeenWhileOthersAreRemoved() {
    BlockingQueue<Integer> queue = queue(5);
    queue.addAll(List.of(0, 1, 2));
    Call<Void> churn =
        Call.run(
            () -> {
              for (int i = 3; i < 20_000; i++) {
                queue.add(i);
                queue.remove(i);
              }
            });
    do {
      assertThat(queue.peek()).isZero();
      assertThat(queue.contains(1)).isTrue();
      assertThat(new ArrayList<>(queue)).startsWith(0, 1, 2).doesNotHaveDuplicates();
      assertThat(queue.size()).isGreaterThanOrEqualTo(3);
    } while (!churn.isDone());
    churn.result();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  default void shuttingDownAnExecutorUnderLoadAccountsForEveryTask(boolean now) throws Exception {
    for (int round = 0; round < 5; round++) {
      ThreadPoolExecutor executor = new ThreadPoolExecutor(2, 4, 1, MILLISECONDS, queue(8));
      executor.allowCoreThreadTimeOut(round % 2 == 0);
      Queue<AtomicInteger> fates = new ConcurrentLinkedQueue<>();
      List<Call<Void>> submitters =
          Stream.generate(
                  () ->
                      Call.run(
                          () -> {
                            while (!executor.isShutdown()) {
                              AtomicInteger fate = new AtomicInteger();
                              fates.add(fate);
                              try {
                                executor.execute(fate::incrementAndGet);
                              } catch (RejectedExecutionException e) {
                                fate.incrementAndGet();
                                LockSupport.parkNanos(1);
                              }
                            }
                          }))
              .limit(3)
              .toList();
      eventually("tasks run", () -> executor.getCompletedTaskCount() > 100);
      if (now) {
        executor.shutdownNow().forEach(Runnable::run);
      } else {
        executor.shutdown();
      }
      Call.awaitAll(submitters);
      assertThat(executor.awaitTermination(Call.PATIENCE.toSeconds(), SECONDS)).isTrue();
      assertThat(fates)
          .as("ran, was rejected or was handed back")
          .allMatch(fate -> fate.get() == 1);
    }
  }

  @Test
  default void anExecutorCanRemovePurgeAndDiscardQueuedTasks() throws Exception {
    ThreadPoolExecutor executor =
        new ThreadPoolExecutor(
            1, 1, 0, SECONDS, queue(4), new ThreadPoolExecutor.DiscardOldestPolicy());
    CountDownLatch gate = new CountDownLatch(1);
    Future<Boolean> first = executor.submit(() -> gate.await(Call.PATIENCE.toSeconds(), SECONDS));
    List<Integer> ran = new CopyOnWriteArrayList<>();
    List<FutureTask<Boolean>> tasks =
        numbers(0, 5).stream().map(i -> new FutureTask<>(() -> ran.add(i))).toList();
    tasks.forEach(executor::execute);
    assertThat(executor.remove(tasks.get(2))).isTrue();
    tasks.get(3).cancel(false);
    executor.purge();
    assertThat(executor.getQueue()).containsExactly(tasks.get(1), tasks.get(4));
    gate.countDown();
    executor.shutdown();
    assertThat(executor.awaitTermination(Call.PATIENCE.toSeconds(), SECONDS)).isTrue();
    assertThat(first.get()).isTrue();
    assertThat(ran).containsExactly(1, 4);
  }
}
