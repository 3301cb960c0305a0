package io.bchan.buffer.internal.pipeline;

import io.bchan.buffer.Pipeline;
import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Receiver;
import io.bchan.channel.internal.waiting.Timeouts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The stage that {@link Pipeline#batch} adds. */
public final class Batching {
  /** A batch is gathered in parts, so that its memory follows its contents. */
  private static final int LONGEST_PART = 1024;

  private Batching() {}

  /** Adds the stage, and returns its output. */
  public static <T> Receiver<List<T>> add(PipelineRun run, Receiver<T> in, int size, long linger) {
    Channel<List<T>> out = run.newChannel();
    PipelineRun.Task task =
        () -> {
          for (T first; (first = in.receiveOrNull()) != null; ) {
            out.send(gather(first, in, size, linger));
          }
        };
    run.addStage(1, task, out);
    return out;
  }

  @SuppressWarnings("unchecked") // The array stays in this method.
  private static <T> List<T> gather(T first, Receiver<T> in, int size, long linger)
      throws InterruptedException {
    long start = Timeouts.startOf(linger);
    List<T> batch = new ArrayList<>();
    batch.add(first);
    T[] part = (T[]) new Object[Math.min(size - 1, LONGEST_PART)];
    try {
      for (boolean more = true; more && batch.size() < size; ) {
        int wanted = Math.min(size - batch.size(), part.length);
        int got = in.receiveBatch(part, 0, wanted, Duration.ofNanos(Timeouts.left(linger, start)));
        batch.addAll(Arrays.asList(part).subList(0, got));
        more = got == wanted;
      }
    } catch (ChannelClosedException e) {
      if (e.getCause() != null) {
        throw e;
      }
    }
    return batch;
  }
}
