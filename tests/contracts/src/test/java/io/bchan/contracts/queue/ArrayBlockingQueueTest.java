package io.bchan.contracts.queue;

import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/** Shows that the queue contracts ask for the right things: the JDK's own queue passes them. */
class ArrayBlockingQueueTest
    implements BlockingQueueContract,
        WorkQueueContract,
        QueueParkingContract,
        WatchedQueueContract {
  @Override
  public <T> BlockingQueue<T> queue(int capacity) {
    return new ArrayBlockingQueue<>(capacity);
  }

  /** Its iterator is only weakly consistent. */
  @Override
  public List<Listing> listings() {
    return List.of(Listing.TO_ARRAY, Listing.TO_TYPED_ARRAY, Listing.TO_STRING);
  }
}
