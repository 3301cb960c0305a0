package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Message;
import io.bchan.buffer.Pipeline;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;

/** The work of a {@link Mapping} lane, and its lambdas, which a copied class cannot hold. */
final class Steps {
  private static final int WORKERS = 4;

  /** Of {@link Parcel#work}, which makes about a microsecond. */
  private static final int ROUNDS = 10;

  private Steps() {}

  private static Parcel step(Message message) {
    long digest = message.value();
    for (int round = 0; round < ROUNDS; round++) {
      digest = Parcel.work(digest);
    }
    return new Parcel(message.value(), digest);
  }

  /** Counts a result, and throws unless it is the next in order. */
  static void deliver(Parcel result, Tally tally) {
    if (result.value() != tally.received) {
      throw new IllegalStateException(
          "result " + result.value() + " is out of order: " + tally.received + " was due");
    }
    tally.digest ^= result.contents();
    tally.received(1, 0);
  }

  static ExecutorService newPool(Mapper mapper) {
    return mapper == Mapper.FORK_JOIN_POOL
        ? new ForkJoinPool(WORKERS)
        : Executors.newFixedThreadPool(WORKERS, task -> Crew.daemon(task, "pool"));
  }

  static Callable<Parcel> task(Message message) {
    return () -> step(message);
  }

  /** The source counts in a local variable, so that it shares no cache line with the sink. */
  static void throughPipeline(int capacity, Slice slice, Tally tally)
      throws InterruptedException, ExecutionException {
    var sent = new AtomicLong();
    Pipeline.<Message>from(
            out -> {
              long number = 0;
              do {
                out.send(new Message(number++));
              } while (!slice.isOver());
              sent.set(number);
            })
        .capacity(capacity)
        .map(WORKERS, Steps::step)
        .forEach(result -> deliver(result, tally));
    tally.sent(sent.get(), 0);
  }

  /** Uses reflection only to build the stream, since this is compiled for Java 17. */
  static void throughGatherer(Slice slice, Tally tally) throws ReflectiveOperationException {
    Function<Message, Parcel> step = Steps::step;
    Object gatherer =
        Class.forName("java.util.stream.Gatherers")
            .getMethod("mapConcurrent", int.class, Function.class)
            .invoke(null, WORKERS, step);
    Stream<Message> messages =
        Stream.iterate(0L, number -> number == 0 || !slice.isOver(), number -> number + 1)
            .map(Message::new)
            .peek(message -> tally.sent(1, 0));
    var results =
        (Stream<?>)
            Stream.class
                .getMethod("gather", Class.forName("java.util.stream.Gatherer"))
                .invoke(messages, gatherer);
    results.forEachOrdered(result -> deliver((Parcel) result, tally));
  }
}
