package io.bchan.frameworks;

import io.bchan.buffer.LockFreeChannels;
import java.util.concurrent.BlockingQueue;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

@SuppressWarnings("serial") // Spring's executors inherit Serializable, but are not serialized.
// snippet
public class ChannelTaskExecutor extends ThreadPoolTaskExecutor {
  @Override
  protected BlockingQueue<Runnable> createQueue(int capacity) {
    return capacity > 0
        ? LockFreeChannels.<Runnable>mpmc(capacity).asQueue()
        : super.createQueue(capacity);
  }
}
// end of snippet
