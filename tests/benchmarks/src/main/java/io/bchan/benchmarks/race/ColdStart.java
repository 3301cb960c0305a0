package io.bchan.benchmarks.race;

import io.bchan.bakery.BakeryChannels;
import io.bchan.benchmarks.queues.Message;
import io.bchan.buffer.FGBBuf;
import io.bchan.buffer.LockFreeChannels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Measures one queue's mean rate from the first message that a new JVM sends.
 *
 * <p>The figure depends on how soon the queue's code is compiled, so the compilers must have
 * nothing else to do. Until the load is over, this class therefore uses none of the harness but
 * {@link Message}, and no lambda, stream or string concatenation, for which a JVM generates code.
 */
public final class ColdStart {
  /** The parameters of a trial, in the order in which {@link #main} takes their values. */
  public static final List<String> PARAMETERS =
      List.of("kind", "capacity", "senders", "receivers", "millis");

  /** Receivers report after this many messages, so that they seldom write to the shared count. */
  private static final int CHUNK = 1024;

  private final BlockingQueue<Message> queue;
  private final LongAdder delivered = new LongAdder();
  private volatile @Nullable Throwable failure;

  ColdStart(BlockingQueue<Message> queue) {
    this.queue = queue;
  }

  /** The fork's entry. Takes a file for the figure, and then the {@link #PARAMETERS}. */
  public static void main(String[] arguments) throws InterruptedException, IOException {
    BlockingQueue<Message> queue = open(arguments[1], Integer.parseInt(arguments[2]));
    int senders = Integer.parseInt(arguments[3]);
    int receivers = Integer.parseInt(arguments[4]);
    int millis = Integer.parseInt(arguments[5]);
    double rate = new ColdStart(queue).measure(senders, receivers, millis);

    var figures = new Figures(Figures.thisJvm());
    figures.add(0, Map.of(Metric.RATE, rate));
    figures.write(Path.of(arguments[0]));
    System.out.println("# Finished on " + Figures.thisJvm());
  }

  /** Takes the name of a {@code Kind}, since that enum would load every peer's library. */
  private static BlockingQueue<Message> open(String kind, int capacity) {
    return switch (kind) {
      case "LOCK_FREE_MPMC" -> LockFreeChannels.<Message>mpmc(capacity).asQueue();
      case "FGBBUF" -> FGBBuf.<Message>create(capacity).asQueue();
      case "MPMC" -> BakeryChannels.<Message>mpmc(capacity).asQueue();
      case "ABQ" -> new ArrayBlockingQueue<>(capacity);
      case "LBQ" -> new LinkedBlockingQueue<>(capacity);
      default -> throw new IllegalArgumentException("no cold start for " + kind);
    };
  }

  /**
   * Returns the millions of messages delivered in a second. The time is extended until a receiver
   * has reported, since a rate of zero gives no ratio.
   */
  double measure(int senders, int receivers, int millis) throws InterruptedException {
    List<Worker> workers = new ArrayList<>();
    for (int i = 0; i < senders + receivers; i++) {
      workers.add(i < senders ? new Sender() : new Receiver());
    }
    long start = System.nanoTime();
    for (Worker worker : workers) {
      worker.setDaemon(true);
      worker.start();
    }
    do {
      Thread.sleep(millis);
    } while (delivered.sum() == 0 && failure == null);
    double rate = delivered.sum() * 1e3 / (System.nanoTime() - start);

    Throwable cause = failure;
    for (Worker worker : workers) {
      worker.interrupt();
    }
    if (cause != null) {
      throw new IllegalStateException("a sender or a receiver failed", cause);
    }
    return rate;
  }

  private abstract class Worker extends Thread {
    abstract void chunk() throws InterruptedException;

    @Override
    public final void run() {
      try {
        while (true) {
          chunk();
        }
      } catch (InterruptedException | RuntimeException | Error e) {
        // Also the interrupt that ends the load, but by then the failure has been read.
        failure = e;
      }
    }
  }

  private final class Sender extends Worker {
    @Override
    void chunk() throws InterruptedException {
      for (int i = 0; i < CHUNK; i++) {
        queue.put(new Message(1));
      }
    }
  }

  private final class Receiver extends Worker {
    @Override
    void chunk() throws InterruptedException {
      long count = 0;
      for (int i = 0; i < CHUNK; i++) {
        count += queue.take().value();
      }
      delivered.add(count);
    }
  }
}
