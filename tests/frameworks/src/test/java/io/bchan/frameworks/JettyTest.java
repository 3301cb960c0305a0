package io.bchan.frameworks;

import static io.bchan.frameworks.Checks.assertIsChannel;
import static io.bchan.frameworks.Checks.awaitNoThreadNamed;
import static io.bchan.frameworks.Checks.occupy;
import static io.bchan.frameworks.Checks.queueIn;
import static io.bchan.frameworks.Checks.threadsNamed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.buffer.LockFreeChannels;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("thorough")
@Timeout(30)
class JettyTest {
  private static final String THREADS = "qtp";

  private final PrintStream standardError = System.err;
  private final ByteArrayOutputStream warnings = new ByteArrayOutputStream();

  private static Server newServer() {
    // snippet
    BlockingQueue<Runnable> jobs = LockFreeChannels.<Runnable>mpmc(Integer.MAX_VALUE).asQueue();
    Server server = new Server(new QueuedThreadPool(200, 8, jobs));
    // end of snippet
    return server;
  }

  @BeforeEach
  void collectWarnings() {
    System.setErr(new PrintStream(warnings, true, UTF_8));
  }

  @AfterEach
  @Timeout(30)
  void noThreadIsLeft() throws InterruptedException {
    System.setErr(standardError);
    awaitNoThreadNamed(THREADS);
  }

  @Test
  void aServerStartsAnswersAndStopsWithoutAWarning() throws Exception {
    Server server = newServer();
    assertIsChannel(queueIn(server.getThreadPool(), "_jobs"), Integer.MAX_VALUE);

    InetAddress loopback = InetAddress.getLoopbackAddress();
    var connector = new ServerConnector(server, 1, 1);
    connector.setHost(loopback.getHostAddress());
    server.addConnector(connector);
    server.setHandler(
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback callback) {
            Content.Sink.write(
                response, true, "from " + Thread.currentThread().getName(), callback);
            return true;
          }
        });
    server.start();
    try (var socket = new Socket(loopback, connector.getLocalPort())) {
      assertThat(threadsNamed(THREADS)).hasSizeGreaterThanOrEqualTo(8);
      socket.setSoTimeout(20_000);
      socket.getOutputStream().write("GET / HTTP/1.0\r\n\r\n".getBytes(UTF_8));
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .contains("200 OK", "from " + THREADS);
    } finally {
      server.stop();
    }
    assertThat(warnings.toString(UTF_8)).isEmpty();
  }

  @Test
  void aJobWaitsInTheChannelWhileEveryThreadIsBusy() throws Exception {
    var pool = (QueuedThreadPool) newServer().getThreadPool();
    Queue<?> jobs = queueIn(pool, "_jobs");
    pool.setMinThreads(1);
    pool.setMaxThreads(1);
    pool.setReservedThreads(0);
    pool.start();
    try {
      var job = new FutureTask<>(() -> "done");
      Closeable busy = occupy(pool);
      try (busy) {
        pool.execute(job);
        assertThat(jobs).singleElement().isSameAs(job);
      }
      assertThat(job.get()).isEqualTo("done");
    } finally {
      pool.stop();
    }
  }

  @Test
  void aSmallerChannelDrawsAWarningAndRejectsJobsWhenFull() throws Exception {
    var pool = new QueuedThreadPool(1, 1, LockFreeChannels.<Runnable>mpmc(1).asQueue());
    assertThat(warnings.toString(UTF_8)).contains("Use an unbounded queue instead");
    pool.setReservedThreads(0);
    pool.start();
    try {
      var job = new FutureTask<>(() -> "done");
      Closeable busy = occupy(pool);
      try (busy) {
        pool.execute(job);
        assertThatThrownBy(() -> pool.execute(() -> {}))
            .isInstanceOf(RejectedExecutionException.class);
      }
      assertThat(job.get()).isEqualTo("done");
    } finally {
      pool.stop();
    }
  }
}
