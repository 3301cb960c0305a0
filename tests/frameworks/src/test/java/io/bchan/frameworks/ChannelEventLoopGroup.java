package io.bchan.frameworks;

import io.bchan.buffer.LockFreeChannels;
import io.netty.channel.IoEventLoop;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SingleThreadIoEventLoop;
import java.util.Queue;
import java.util.concurrent.Executor;

// snippet
public class ChannelEventLoopGroup extends MultiThreadIoEventLoopGroup {
  public ChannelEventLoopGroup(int threads, IoHandlerFactory io) {
    super(threads, io);
  }

  @Override
  protected IoEventLoop newChild(Executor executor, IoHandlerFactory io, Object... args) {
    return new SingleThreadIoEventLoop(this, executor, io) {
      @Override
      protected Queue<Runnable> newTaskQueue(int capacity) {
        return LockFreeChannels.<Runnable>mpmc(capacity).asQueue();
      }
    };
  }
}
// end of snippet
