package io.bchan.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import io.bchan.buffer.ChannelBuilder;
import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.LongAdder;

/**
 * A log exporter. Any thread logs without ever blocking, and one thread writes the entries in
 * batches, one to a line. When that thread falls behind, the oldest entries are dropped and
 * counted.
 */
public final class Exporter {
  private final Channel<String> entries;
  private final LongAdder dropped = new LongAdder();
  private final FutureTask<Boolean> writing;

  /**
   * Starts the thread that writes to {@code out}, and in the end closes it. Up to {@code backlog}
   * entries wait for that thread. It flushes a batch when it is full, or {@code maxAge} after it
   * was begun.
   */
  public Exporter(Writer out, int backlog, int batchSize, Duration maxAge) {
    if (batchSize < 1 || maxAge.isNegative() || maxAge.isZero()) {
      throw new IllegalArgumentException(
          "the batch size and age must be above zero, not " + batchSize + " and " + maxAge);
    }
    entries =
        ChannelBuilder.<String>withCapacity(backlog)
            .dropOldest(entry -> dropped.increment())
            .build();
    String[] batch = new String[batchSize];
    writing = new FutureTask<>(() -> write(out, batch, maxAge));
    new Thread(writing, "exporter").start();
  }

  /**
   * Returns false, and drops nothing more, once the exporter is shut down or a write has failed.
   */
  public boolean log(String entry) {
    return entries.asQueue().offer(entry);
  }

  /**
   * Returns how many accepted entries have been dropped, by the calls of log that have returned.
   */
  public long dropped() {
    return dropped.sum();
  }

  private boolean write(Writer out, String[] batch, Duration maxAge)
      throws IOException, InterruptedException {
    try (out) {
      for (int count; (count = gather(batch, maxAge)) >= 0; ) {
        for (int i = 0; i < count; i++) {
          out.append(onOneLine(batch[i])).append('\n');
        }
        Arrays.fill(batch, 0, count, null);
        out.flush();
      }
      return true;
    } catch (Throwable failure) {
      entries.cancel(failure); // From now on, log refuses.
      throw failure;
    }
  }

  /** Returns -1 once the channel is closed and empty. */
  private int gather(String[] batch, Duration maxAge) throws InterruptedException {
    try {
      return entries.receiveBatch(batch, 0, batch.length, maxAge);
    } catch (ChannelClosedException e) {
      return -1;
    }
  }

  /** So that no entry can pass for two. */
  private static String onOneLine(String entry) {
    return entry.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
  }

  /**
   * Refuses new entries, and waits until every one that was accepted and not dropped is written.
   *
   * @throws ExecutionException if writing failed
   */
  public void shutdown() throws InterruptedException, ExecutionException {
    entries.close();
    writing.get();
  }

  /** Logs from four threads to the end of the file that is named, or to a temporary one. */
  public static void main(String[] arguments)
      throws IOException, InterruptedException, ExecutionException {
    Path file =
        arguments.length > 0 ? Path.of(arguments[0]) : Files.createTempFile("bchan", ".log");
    // Unlike Files.newBufferedWriter, this replaces a broken character and goes on.
    Writer out =
        new BufferedWriter(
            new OutputStreamWriter(Files.newOutputStream(file, CREATE, APPEND), UTF_8));
    Exporter exporter = new Exporter(out, 4096, 512, Duration.ofMillis(200));
    Thread[] loggers = new Thread[4];
    for (int i = 0; i < loggers.length; i++) {
      String name = "logger " + i;
      loggers[i] =
          new Thread(
              () -> {
                for (int n = 0; n < 10_000; n++) {
                  exporter.log(name + ", entry " + n);
                }
              });
      loggers[i].start();
    }
    for (Thread logger : loggers) {
      logger.join();
    }
    exporter.shutdown();
    System.out.println("Dropped " + exporter.dropped() + ", and wrote the rest to " + file);
  }
}
