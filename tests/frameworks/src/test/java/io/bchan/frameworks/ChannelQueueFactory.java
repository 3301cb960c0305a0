package io.bchan.frameworks;

import io.bchan.buffer.LockFreeChannels;
import java.util.concurrent.BlockingQueue;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.async.BlockingQueueFactory;
import org.apache.logging.log4j.core.config.Node;
import org.apache.logging.log4j.core.config.plugins.Plugin;
import org.apache.logging.log4j.core.config.plugins.PluginFactory;

// snippet
@Plugin(
    name = "ChannelQueue",
    category = Node.CATEGORY,
    elementType = BlockingQueueFactory.ELEMENT_TYPE)
public class ChannelQueueFactory implements BlockingQueueFactory<LogEvent> {
  @PluginFactory
  public static ChannelQueueFactory createFactory() {
    return new ChannelQueueFactory();
  }

  @Override
  public BlockingQueue<LogEvent> create(int capacity) {
    return LockFreeChannels.<LogEvent>mpmc(capacity).asQueue();
  }
}
// end of snippet
