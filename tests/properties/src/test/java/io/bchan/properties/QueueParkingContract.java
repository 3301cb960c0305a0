package io.bchan.properties;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.junit.jupiter.api.Test;

/** How a wait on a queue looks to the scheduler, to a thread dump and to a ForkJoinPool. */
interface QueueParkingContract extends QueueSubject {
  @Test
  default void anIdleTimedCallOnANewQueueParksOnce() {
    assertTimedCallsParkOnce(queue(64), fullQueue(64), 0);
  }

  @Test
  default void anIdleTimedCallSoonParksOnceAfterAStream() {
    BlockingQueue<Integer> empty = queue(64);
    BlockingQueue<Integer> full = fullQueue(64);
    for (int i = 0; i < 20_000; i++) {
      empty.add(i);
      empty.remove();
      full.remove();
      full.add(i);
    }
    assertTimedCallsParkOnce(empty, full, 5);
  }

  private static void assertTimedCallsParkOnce(
      BlockingQueue<Integer> empty, BlockingQueue<Integer> full, int uncounted) {
    Call.awaitAll(
        List.of(
            countParks("poll", uncounted, () -> assertThat(empty.poll(10, MILLISECONDS)).isNull()),
            countParks(
                "offer", uncounted, () -> assertThat(full.offer(7, 10, MILLISECONDS)).isFalse())));
  }

  private static Call<Void> countParks(String name, int uncounted, Call.Action call) {
    return Call.run(
        () -> {
          for (int i = 0; i < uncounted; i++) {
            call.run();
          }
          Parks.assertOneForEach(name, call);
        });
  }

  @Test
  default void putAndTakeShowAsWaiting() throws Exception {
    for (Wait wait : Wait.onQueues(this)) {
      wait.assertShowsAsWaiting();
    }
  }

  @Test
  default void putAndTakeLetASmallForkJoinPoolGoOn() {
    Wait.onQueues(this).forEach(Wait::assertLetsItsPoolGoOn);
  }

  @Test
  default void putAndTakeWaitInAForkJoinPoolThatMayNotGrow() throws Exception {
    for (Wait wait : Wait.onQueues(this)) {
      wait.assertWaitsInAPoolThatMayNotGrow();
    }
  }
}
