package io.bchan.properties;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/** Shows that the queue contracts ask for the right things: the JDK's own queue passes them. */
class ArrayBlockingQueueTest implements BlockingQueueContract, WorkQueueContract {
  @Override
  public <T> BlockingQueue<T> queue(int capacity) {
    return new ArrayBlockingQueue<>(capacity);
  }
}
