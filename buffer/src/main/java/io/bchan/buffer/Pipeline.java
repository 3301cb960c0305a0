package io.bchan.buffer;

import io.bchan.buffer.internal.Capacity;
import io.bchan.buffer.internal.pipeline.Batching;
import io.bchan.buffer.internal.pipeline.OrderedMap;
import io.bchan.buffer.internal.pipeline.Output;
import io.bchan.buffer.internal.pipeline.PipelineRun;
import io.bchan.channel.Sender;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.waiting.Timeouts;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.function.Supplier;

/**
 * A source, some stages and a sink, which run at the same time and are joined by bounded channels.
 *
 * <pre>{@code
 * Pipeline.of(urls)
 *     .map(8, url -> download(url))
 *     .batch(100, Duration.ofMillis(50))
 *     .forEach(pages -> store(pages));
 * }</pre>
 *
 * <p>Nothing runs before {@link #forEach}. The source, each stage and each worker of a {@code map}
 * then has a thread of its own, and the sink runs on the caller's. Messages keep their order. The
 * first failure of any stage stops and interrupts all the others, and messages that were on their
 * way go no further.
 *
 * <p>A source is run once, so only one of the pipelines that are made from it can be.
 *
 * @param <T> the type of the messages that leave the last stage
 */
public final class Pipeline<T> {
  /**
   * Produces a pipeline's messages.
   *
   * @param <T> their type
   */
  @FunctionalInterface
  public interface Source<T> {
    /** Sends the messages, from any number of threads. The stream ends when this returns. */
    void run(Sender<T> out) throws Exception;
  }

  /**
   * Turns one message into another.
   *
   * @param <T> the type of the message
   * @param <R> the type of the result
   */
  @FunctionalInterface
  public interface Step<T, R> {
    /** Returns the result, which must not be null. Several workers may call this at once. */
    R apply(T message) throws Exception;
  }

  /**
   * Consumes a pipeline's messages.
   *
   * @param <T> their type
   */
  @FunctionalInterface
  public interface Sink<T> {
    /** Consumes one message. */
    void accept(T message) throws Exception;
  }

  private final PipelineRun run;

  /** Adds the stages so far to the run, and returns what the last one produces. */
  private final Supplier<Output<T>> stages;

  private Pipeline(PipelineRun run, Supplier<Output<T>> stages) {
    this.run = run;
    this.stages = stages;
  }

  /** Returns a pipeline of the messages that {@code source} sends. */
  public static <T> Pipeline<T> from(Source<T> source) {
    Objects.requireNonNull(source, "source");
    PipelineRun run = new PipelineRun();
    return new Pipeline<>(
        run,
        () -> {
          AbstractChannel<T> out = run.newChannel(run.capacity);
          run.addThread(
              () -> {
                // One of two handles, so that a source which closes it and then fails ends nothing.
                source.run(out.senders(2).get(0));
                out.close();
              });
          return Output.of(out);
        });
  }

  /** Returns a pipeline of these items, which are read as there is room. A null is a failure. */
  public static <T> Pipeline<T> of(Iterable<? extends T> items) {
    Objects.requireNonNull(items, "items");
    return from(
        out -> {
          for (T item : items) {
            out.send(Objects.requireNonNull(item, "an item of the pipeline is null"));
          }
        });
  }

  /**
   * Sets the capacity of every channel between this pipeline's stages. The default is 1,024.
   *
   * @return this pipeline
   * @throws IllegalArgumentException if {@code capacity} is less than 1
   */
  public Pipeline<T> capacity(int capacity) {
    run.capacity = Capacity.positive(capacity);
    return this;
  }

  /**
   * Sets where all this pipeline's threads come from, such as {@code Thread.ofVirtual().factory()}.
   * By default they are new platform threads. Each thread must run the task that it is given.
   *
   * @return this pipeline
   */
  public Pipeline<T> threads(ThreadFactory factory) {
    run.factory = Objects.requireNonNull(factory, "factory");
    return this;
  }

  /**
   * Adds a stage in which so many workers apply {@code step}. Results leave in the order of their
   * messages. While one is late, the other workers go on for as many messages as the capacity.
   *
   * @throws IllegalArgumentException if {@code workers} is less than 1
   */
  public <R> Pipeline<R> map(int workers, Step<? super T, ? extends R> step) {
    Objects.requireNonNull(step, "step");
    requirePositive(workers, "the number of workers");
    return new Pipeline<>(run, () -> new OrderedMap<>(run, stages.get(), workers, step));
  }

  /**
   * Adds a stage that gathers messages into lists. A list leaves when it has {@code size} messages,
   * when {@code linger} has passed since its first, or when the stream ends. None is empty.
   *
   * @throws IllegalArgumentException if {@code size} is less than 1, or {@code linger} is negative
   */
  public Pipeline<List<T>> batch(int size, Duration linger) {
    requirePositive(size, "the size of a batch");
    if (Objects.requireNonNull(linger, "linger").isNegative()) {
      throw new IllegalArgumentException("linger must not be negative, but is " + linger);
    }
    return new Pipeline<>(run, () -> Batching.add(run, stages.get(), size, Timeouts.nanos(linger)));
  }

  /**
   * Runs the pipeline, and passes each message to {@code sink} on this thread. It returns or throws
   * only when every thread of the pipeline has ended.
   *
   * @throws ExecutionException if a stage, the sink or the thread factory has failed. The first
   *     failure is its cause, and later ones are suppressed in it
   * @throws InterruptedException if this thread is interrupted before any failure. An interrupt
   *     that comes between a failure and the sink's return may go unreported
   * @throws IllegalStateException if the source has been run before
   */
  public void forEach(Sink<? super T> sink) throws InterruptedException, ExecutionException {
    Objects.requireNonNull(sink, "sink");
    run.run(stages, sink);
  }

  private static void requirePositive(int number, String name) {
    if (number < 1) {
      throw new IllegalArgumentException(name + " must be at least 1, not " + number);
    }
  }
}
