package io.bchan.frameworks;

import static io.bchan.frameworks.Checks.assertIsChannel;
import static io.bchan.frameworks.Checks.awaitNoThreadNamed;
import static io.bchan.frameworks.Checks.occupy;
import static io.bchan.frameworks.Checks.queueIn;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.buffer.LockFreeChannels;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.Closeable;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("thorough")
@Timeout(30)
class NettyTest {
  private final EventLoopGroup group = new ChannelEventLoopGroup(2, NioIoHandler.newFactory());

  @AfterEach
  @Timeout(30)
  void shutdownEndsEveryThread() throws Exception {
    group.shutdownGracefully(0, 10, SECONDS).get();
    awaitNoThreadNamed("channelEventLoopGroup-");
  }

  @Test
  void eachLoopHasChannelsOfTheDefaultCapacity() {
    assertThat(group)
        .hasSize(2)
        .allSatisfy(
            loop -> {
              assertIsChannel(queueIn(loop, "taskQueue"), Integer.MAX_VALUE);
              assertIsChannel(queueIn(loop, "tailTasks"), Integer.MAX_VALUE);
            });
  }

  @Test
  void aTaskInTheChannelRunsThoughShutdownHasBegun() throws Exception {
    EventLoop loop = group.next();
    Closeable busy = occupy(loop);
    Future<String> task;
    try (busy) {
      task = loop.submit(() -> Thread.currentThread().getName());
      assertThat(queueIn(loop, "taskQueue")).singleElement().isSameAs(task);
      assertThat(loop.shutdownGracefully(0, 10, SECONDS).isDone()).isFalse();
    }
    assertThat(task.get()).startsWith("channelEventLoopGroup-");
  }

  @Test
  void aServerEchoesWhatAnotherThreadWrites() throws Exception {
    var echo =
        new ChannelInboundHandlerAdapter() {
          @Override
          public void channelRead(ChannelHandlerContext context, Object bytes) {
            // A write from outside the loop becomes a task in its queue.
            new Thread(() -> context.writeAndFlush(bytes).syncUninterruptibly()).start();
          }
        };
    var server =
        new ServerBootstrap().group(group).channel(NioServerSocketChannel.class).childHandler(echo);
    var address =
        (InetSocketAddress)
            server.bind(InetAddress.getLoopbackAddress(), 0).sync().channel().localAddress();
    try (var socket = new Socket(address.getAddress(), address.getPort())) {
      socket.setSoTimeout(20_000);
      for (byte sent : "echo".getBytes(UTF_8)) {
        socket.getOutputStream().write(sent);
        assertThat(socket.getInputStream().read()).isEqualTo(sent);
      }
    }
  }

  /** This is why the page says that an mpsc is not safe. */
  @Test
  void aSubmitterThatRacesWithShutdownRemovesFromTheQueue() throws Exception {
    var remover = new CompletableFuture<Thread>();
    var loop =
        new SingleThreadIoEventLoop(
            null, new DefaultThreadFactory("racing"), NioIoHandler.newFactory()) {
          @Override
          protected Queue<Runnable> newTaskQueue(int capacity) {
            return LockFreeChannels.<Runnable>mpmc(capacity).asQueue();
          }

          /** Makes the race certain: the loop ends just after it has accepted the task. */
          @Override
          protected void addTask(Runnable task) {
            shutdownGracefully(0, 10, SECONDS).syncUninterruptibly();
            queueOf(this).add(task);
          }

          @Override
          protected boolean removeTask(Runnable task) {
            remover.complete(Thread.currentThread());
            return super.removeTask(task);
          }
        };
    assertThatThrownBy(() -> loop.execute(() -> {})).isInstanceOf(RejectedExecutionException.class);
    assertThat(remover).isCompletedWithValue(Thread.currentThread());
    assertThat(loop.pendingTasks()).isZero();
  }

  @SuppressWarnings("unchecked") // It is what newTaskQueue returned.
  private static Queue<Runnable> queueOf(EventLoop loop) {
    return (Queue<Runnable>) queueIn(loop, "taskQueue");
  }
}
