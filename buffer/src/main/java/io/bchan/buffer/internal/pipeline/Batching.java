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
            out.send(gather(first, in, size, linger));
          }
          out.close();
        });
    return Output.of(out);
  }

  private static <T> List<T> gather(T first, Output<T> in, int size, long linger)
      throws InterruptedException {
    long start = Timeouts.startOf(linger);
    List<T> batch = new ArrayList<>();
    for (T message = first; message != null; ) {
      batch.add(message);
      message = batch.size() < size ? in.receiveOrNull(Timeouts.left(linger, start)) : null;
    }
    return batch;
  }
}
