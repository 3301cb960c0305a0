package io.bchan.contracts.queue;

import static io.bchan.contracts.fixtures.Checks.numbers;

import io.bchan.contracts.fixtures.Call;
import java.util.concurrent.BlockingQueue;
import org.junit.jupiter.api.extension.ExtendWith;

/** What the queue contracts need: a way to make the queue under test. */
@ExtendWith(Call.Cleanup.class)
interface QueueSubject {
  <T> BlockingQueue<T> queue(int capacity);

  /** Returns a full queue of 0, 1 ... capacity - 1, which wraps if it can. */
  default BlockingQueue<Integer> fullQueue(int capacity) {
    BlockingQueue<Integer> queue = queue(capacity);
    for (int i = 0; i < capacity / 2; i++) {
      queue.add(-1);
      queue.remove();
    }
    queue.addAll(numbers(0, capacity));
    return queue;
  }
}
