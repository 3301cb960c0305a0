package io.bchan.contracts.queue;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.contracts.channel.NeedsBackPressure;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Parks;
import io.bchan.contracts.fixtures.Wait;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.junit.jupiter.api.Test;

/** How a wait on a queue looks to the scheduler, to a thread dump and to a ForkJoinPool. */
public interface QueueParkingContract extends QueueSubject {
  @Test
  @NeedsBackPressure
  default void anIdleTimedCallOnANewQueueParksOnce() {
    assertTimedCallsParkOnce(queue(64), fullQueue(64), 0);
  }

  @Test
  @NeedsBackPressure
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
  @NeedsBackPressure
  default void putAndTakeShowAsWaiting() throws Exception {
    for (Wait wait : waits()) {
      wait.assertShowsAsWaiting();
    }
  }

  @Test
  @NeedsBackPressure
  default void putAndTakeLetASmallForkJoinPoolGoOn() {
    waits().forEach(Wait::assertLetsItsPoolGoOn);
  }

  @Test
  @NeedsBackPressure
  default void putAndTakeWaitInAForkJoinPoolThatMayNotGrow() throws Exception {
    for (Wait wait : waits()) {
      wait.assertWaitsInAPoolThatMayNotGrow();
    }
  }

  /** Returns take and put, each on a queue of its own. */
  private List<Wait> waits() {
    BlockingQueue<Integer> empty = queue(1);
    BlockingQueue<Integer> full = fullQueue(1);
    return List.of(
        new Wait("take", () -> assertThat(empty.take()).isEqualTo(7), () -> empty.add(7)),
        new Wait("put", () -> full.put(7), () -> assertThat(full.poll()).isZero()));
  }
}
