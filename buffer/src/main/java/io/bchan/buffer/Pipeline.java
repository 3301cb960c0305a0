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
 * Runs a source, some processing stages and a sink at the same time, joined by bounded channels. It
 * starts the threads, keeps the messages in order, passes the end of the stream along, and stops
 * everything at the first failure.
 *
 * <pre>{@code
 * Pipeline.of(List.of("one", "two", "three"))
 *     .map(4, word -> word.length()) // Four threads, and the results stay in order.
 *     .batch(2, Duration.ofSeconds(1))
 *     .forEach(System.out::println); // [3, 3], then [5]
 * }</pre>
 *
 * <p>Nothing runs before {@link #forEach}. The source and each stage then get threads of their own,
 * and the sink runs on the caller's. A source can be run only once, so only one of the pipelines
 * that are built from it can be run.
 *
 * <p>The only stages are {@link #map} and {@link #batch}. To filter, do so in the source or the
 * sink, or let a step return a list. In a busy stream a stage may sleep for a fraction of a
 * millisecond, so that it is not woken for each message.
 *
 * @param <T> the type of the messages that leave the last stage
 * @since 0.2.0
 */
public final class Pipeline<T> {
  /**
   * The code that produces a pipeline's messages, for {@link Pipeline#from}.
   *
   * <pre>{@code
   * Pipeline.Source<Integer> numbers = out -> {
   *   for (int n = 0; n < 10; n++) {
   *     out.send(n);
   *   }
   * };
   * }</pre>
   *
   * @param <T> the type of the messages
   * @since 0.2.0
   */
  @FunctionalInterface
  public interface Source<T> {
    /** Sends the messages, from any number of threads. The stream ends when this returns. */
    void run(Sender<T> out) throws Exception;
  }

  /**
   * A function that turns one message into another, for {@link Pipeline#map}. It may throw any
   * exception.
   *
   * <pre>{@code
   * Pipeline.Step<Path, String> read = file -> Files.readString(file);
   * }</pre>
   *
   * @param <T> the type of the message
   * @param <R> the type of the result
   * @since 0.2.0
   */
  @FunctionalInterface
  public interface Step<T, R> {
    /** Returns the result, which must not be null. Several workers may call this at once. */
    R apply(T message) throws Exception;
  }

  /**
   * The code that consumes a pipeline's messages, for {@link Pipeline#forEach}. It may throw any
   * exception.
   *
   * <pre>{@code
   * Writer report = new StringWriter();
   * Pipeline.Sink<String> write = line -> report.write(line);
   * }</pre>
   *
   * @param <T> the type of the messages
   * @since 0.2.0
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

  /**
   * Returns a pipeline of the messages that {@code source} sends. The source runs on a thread of
   * its own, and the stream ends when it returns.
   */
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

  /**
   * Returns a pipeline of these items. They are read only as fast as the pipeline has room for
   * them. A null item makes the pipeline fail.
   */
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
   * Adds a stage that applies {@code step} to each message on {@code workers} threads. One more
   * thread feeds those workers. The results leave in the order of their messages. While one result
   * is late, the other workers go on for about as many messages as the {@linkplain #capacity
   * capacity}, or as there are workers if that is more. A null result makes the pipeline fail.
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
   * only when every thread of the pipeline has ended. So a stage that ignores interrupts, such as a
   * read from a silent pipe, holds it up until that stage returns.
   *
   * <p>The first failure stops every stage and interrupts its threads. If this thread is in the
   * sink, it is interrupted too, and that interrupt is cleared before this method throws. The sink
   * has then seen a prefix of the stream, with no gaps. Messages that were still on their way go no
   * further, even if they came before the one that failed. Interrupting this thread stops the
   * pipeline in the same way.
   *
   * @throws ExecutionException if the source, a step or the sink has failed. The first failure is
   *     its cause, and later ones are added to it as suppressed exceptions, unless they only report
   *     the stop. A thread that cannot be made or started is a failure too, and the source has then
   *     not run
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
