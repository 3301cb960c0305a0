package io.bchan.benchmarks.jmh;

import io.bchan.benchmarks.queues.Form;
import io.bchan.benchmarks.queues.Kind;
import io.bchan.channel.Channel;
import io.bchan.channel.Receiver;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.management.JMException;
import javax.management.ObjectName;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * The bytes that each of 100,000 pending calls of receiveAsync retains, when their executor has one
 * thread. Unlike {@link Footprint} it weighs the live objects, since a call also makes garbage.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
public class FutureFootprint {
  private static final int CALLS = 100_000;

  @Param("LOCK_FREE_MPMC")
  public Kind kind = Kind.LOCK_FREE_MPMC;

  /** Keeps the second try, since loading and linking code retains objects too. */
  @Benchmark
  public void weigh(Footprint.Sizes sizes) throws JMException {
    ExecutorService executor = Executors.newSingleThreadExecutor();
    try {
      for (int i = 0; i < 2; i++) {
        var channel = (Channel<?>) kind.open(1024, Form.SEND);
        sizes.size = bytesEach(channel, executor);
      }
    } finally {
      executor.shutdown();
    }
  }

  /** Throws unless every call is still pending once all have been made. */
  static double bytesEach(Receiver<?> from, Executor executor) throws JMException {
    List<Future<?>> futures = new ArrayList<>(CALLS);
    long before = liveBytes();
    for (int i = 0; i < CALLS; i++) {
      futures.add(from.receiveAsync(executor));
    }
    long bytes = liveBytes() - before;
    if (futures.stream().filter(future -> future.cancel(false)).count() != CALLS) {
      throw new IllegalStateException("a receive was not pending");
    }
    return (double) bytes / CALLS;
  }

  /** Returns the total that ends a class histogram. The heap's own figure includes some waste. */
  private static long liveBytes() throws JMException {
    Object histogram =
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "gcClassHistogram",
                new Object[] {new String[0]},
                new String[] {String[].class.getName()});
    String text = histogram.toString().strip();
    return Long.parseLong(text.substring(text.lastIndexOf(' ') + 1));
  }
}
