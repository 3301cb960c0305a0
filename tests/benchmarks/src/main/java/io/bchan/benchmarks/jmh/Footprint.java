package io.bchan.benchmarks.jmh;

import com.sun.management.ThreadMXBean;
import io.bchan.benchmarks.queues.Form;
import io.bchan.benchmarks.queues.Kind;
import io.bchan.benchmarks.queues.Message;
import io.bchan.benchmarks.queues.Port;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.Lock;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * The bytes that one thread allocates to build a queue, fill it and receive a message, or to build
 * a lock and take it once. So what is made on first need counts, and the messages do not. The line
 * through two capacities gives the cost of a slot and the constant.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
public class Footprint {
  private static final int TINY = 16;
  private static final int SMALL = 1 << 10;
  private static final int LARGE = 1 << 20;
  private static final Message MESSAGE = new Message(0);

  @Param("FGBBUF")
  public Kind kind = Kind.FGBBUF;

  /** The results, in bytes. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Sizes {
    public double slot;
    public double fixed;
    public double size;
  }

  @Benchmark
  public void weigh(Sizes sizes) throws InterruptedException {
    sizes.size = (double) bytesFor(TINY);
    long small = bytesFor(SMALL);
    sizes.slot = (double) (bytesFor(LARGE) - small) / (LARGE - SMALL);
    sizes.fixed = small - sizes.slot * SMALL;
  }

  /** Takes the least of a few tries, since loading and linking code allocates too. */
  private long bytesFor(int capacity) throws InterruptedException {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Port port = kind.port(Form.TRY);
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 3; i++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      Object subject = kind.open(capacity, Form.TRY);
      if (subject instanceof Lock lock) {
        hold(lock);
      } else {
        fill(port, subject, capacity);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }

  @SuppressWarnings("LockNotBeforeTry") // Nothing comes between the two calls.
  private static void hold(Lock lock) {
    lock.lock();
    lock.unlock();
  }

  private static void fill(Port port, Object queue, int capacity) throws InterruptedException {
    for (int held = 0; held < capacity; held++) {
      if (!port.offer(queue, MESSAGE)) {
        throw new IllegalStateException("a queue of " + capacity + " was full at " + held);
      }
    }
    if (port.poll(queue) != MESSAGE) {
      throw new IllegalStateException("a full queue gave no message");
    }
  }
}
