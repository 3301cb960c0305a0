package io.bchan.consumer;

import io.bchan.bakery.BakeryChannels;
import io.bchan.bakery.BakeryLock;
import io.bchan.buffer.FGBBuf;
import io.bchan.channel.Channel;
import java.util.List;
import java.util.concurrent.locks.Lock;

/** A user's program: sums 1 to 1000 through each kind of channel. */
public final class Pipeline {
  private static final Lock LOCK = new BakeryLock();
  private static long sum;

  private Pipeline() {}

  public static void main(String[] args) throws InterruptedException {
    List<Channel<Integer>> channels =
        List.of(
            FGBBuf.create(3),
            BakeryChannels.mpsc(3),
            BakeryChannels.spmc(3),
            BakeryChannels.mpmc(3),
            BakeryChannels.singleLock(3));
    for (Channel<Integer> channel : channels) {
      new Thread(() -> sendAll(channel)).start();
      channel.receiveEach(Pipeline::add);
    }
    System.out.println(sum + " " + channels.get(0).asQueue());
  }

  private static void sendAll(Channel<Integer> channel) {
    try (channel) {
      for (int i = 1; i <= 1000; i++) {
        channel.send(i);
      }
    } catch (InterruptedException e) {
      channel.cancel(e);
    }
  }

  private static void add(int message) {
    LOCK.lock();
    try {
      sum += message;
    } finally {
      LOCK.unlock();
    }
  }
}
