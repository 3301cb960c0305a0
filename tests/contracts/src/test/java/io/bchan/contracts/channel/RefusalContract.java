package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.assertTakesAtLeast;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Allocation;
import io.bchan.contracts.fixtures.Parks;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** After the end, the queue view refuses as cheaply as a full or an empty queue does. */
interface RefusalContract extends Subject {
  @ParameterizedTest
  @CsvSource({"false,0", "false,2", "true,0", "true,2"})
  default void anOfferAfterTheEndAllocatesNothing(boolean cancel, int held) throws Exception {
    BlockingQueue<Integer> queue = ended(cancel, held);
    Allocation.assertNone(500, () -> queue.offer(7));
    Allocation.assertNone(500, () -> queue.offer(7, 1, NANOSECONDS));
    assertThat(queue.offer(7)).isFalse();
    assertThat(queue.offer(7, 1, HOURS)).isFalse();
    assertThat(queue).hasSize(held);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  default void anEmptyPollAfterTheEndAllocatesNothing(boolean cancel) throws Exception {
    BlockingQueue<Integer> queue = ended(cancel, 0);
    Allocation.assertNone(500, queue::poll);
    Allocation.assertNone(500, () -> queue.poll(1, NANOSECONDS));
    assertThat(queue.poll()).isNull();
    assertThat(queue.poll(1, HOURS)).isNull();
  }

  /** Otherwise a loop of timed calls, which knows nothing of ends, would burn a core. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  default void aTimedCallAfterTheEndPausesForItsTimeoutOrTenMilliseconds(boolean cancel)
      throws Exception {
    BlockingQueue<Integer> queue = ended(cancel, 0);
    for (long millis : new long[] {2, Long.MAX_VALUE}) {
      Duration pause = Duration.ofMillis(Math.min(millis, 10));
      assertTakesAtLeast(pause, () -> assertThat(queue.poll(millis, MILLISECONDS)).isNull());
      assertTakesAtLeast(pause, () -> assertThat(queue.offer(7, millis, MILLISECONDS)).isFalse());
    }
    long parks = Parks.of(Thread.currentThread());
    queue.poll(0, HOURS);
    queue.offer(7, -1, HOURS);
    assertThat(Parks.of(Thread.currentThread())).as("parks with no timeout").isEqualTo(parks);
  }

  private BlockingQueue<Integer> ended(boolean cancel, int held) {
    Channel<Integer> channel = holding(2, held);
    if (cancel) {
      channel.cancel(new Exception());
    } else {
      channel.close();
    }
    return channel.asQueue();
  }
}
