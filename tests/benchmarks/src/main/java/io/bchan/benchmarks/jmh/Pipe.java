package io.bchan.benchmarks.jmh;

import java.util.concurrent.BlockingQueue;

/** A queue as the benchmarks' loops see it: each call returns once it has moved a message. */
interface Pipe {
  void put(Message message) throws InterruptedException;

  Message take() throws InterruptedException;

  /** Waits in the queue's own way. */
  record Blocking(BlockingQueue<Message> queue) implements Pipe {
    @Override
    public void put(Message message) throws InterruptedException {
      queue.put(message);
    }

    @Override
    public Message take() throws InterruptedException {
      return queue.take();
    }
  }
}
