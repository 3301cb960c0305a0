package io.bchan.buffer.internal.pipeline;

import io.bchan.buffer.Pipeline;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.waiting.Timeouts;
import java.util.ArrayList;
import java.util.List;

/** The stage that {@link Pipeline#batch} adds. */
public final class Batching {
  private Batching() {}

  /** Adds the stage to a run, and returns its output. */
  public static <T> Output<List<T>> add(PipelineRun run, Output<T> in, int size, long linger) {
    AbstractChannel<List<T>> out = run.newChannel(run.capacity);
    run.addThread(
        () -> {
          for (T first; (first = in.next()) != null; ) {
            out.send(gather(first, in, size, linger, out.capacity()));
          }
          out.close();
        });
    return Output.of(out);
  }

  /** After the linger it takes only what is ready, and no more of that than a channel holds. */
  private static <T> List<T> gather(T first, Output<T> in, int size, long linger, int capacity)
      throws InterruptedException {
    long start = Timeouts.startOf(linger);
    List<T> batch = new ArrayList<>();
    int late = 0;
    for (T message = first; message != null; ) {
      batch.add(message);
      long left = Timeouts.left(linger, start);
      boolean goesOn = batch.size() < size && (left > 0 || late++ < capacity);
      message = goesOn ? in.receiveOrNull(left) : null;
    }
    return batch;
  }
}
