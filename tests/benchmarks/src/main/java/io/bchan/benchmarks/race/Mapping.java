package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Message;
import java.lang.invoke.MethodHandles;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/**
 * Numbered messages through four workers, whose results must arrive in order.
 *
 * <p>The window is a pipeline's capacity, or the most futures that an executor's caller holds. One
 * thread submits and collects those, or if the trial is split, each job has a thread.
 */
public final class Mapping implements Lane {
  private static final Trial TRIAL = Contestant.of(MethodHandles.lookup()).trial();
  private static final Mapper MAPPER = TRIAL.choice("mapper", Mapper.class);
  private static final int WINDOW = TRIAL.number("window");
  private static final boolean SPLIT = TRIAL.has("split", true);
  private static final int STRETCH = 64;
  private static final Future<Parcel> END = CompletableFuture.completedFuture(new Parcel(-1, 0));

  /** A pipeline starts and joins its threads in every slice, which must be a small part of it. */
  private static final int MILLIS = 100;

  /** Starts no thread unless it is used. */
  private final ExecutorService pool = Steps.newPool(MAPPER);

  private final Queue<Future<Parcel>> own = new ArrayDeque<>(WINDOW);
  private final BlockingQueue<Future<Parcel>> shared = new ArrayBlockingQueue<>(WINDOW);

  Mapping(Supplier<Object> unused) {}

  @Override
  public int threads() {
    return SPLIT ? 2 : 1;
  }

  @Override
  public int sliceMillis() {
    return MILLIS;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws InterruptedException {
    try {
      if (MAPPER == Mapper.PIPELINE) {
        Steps.throughPipeline(WINDOW, slice, tally);
      } else if (MAPPER == Mapper.GATHERER) {
        Steps.throughGatherer(slice, tally);
      } else if (thread == 0) {
        submit(slice, tally);
      } else {
        for (boolean more = true; more; ) {
          more = collectStretch(tally);
        }
      }
    } catch (ExecutionException | ReflectiveOperationException e) {
      throw new IllegalStateException(MAPPER.label + " failed: " + e, e);
    }
  }

  private void submit(Slice slice, Tally tally) throws InterruptedException, ExecutionException {
    do {
      submitStretch(tally);
    } while (!slice.isOver());
    if (SPLIT) {
      shared.put(END);
    }
    while (!own.isEmpty()) {
      Steps.deliver(own.remove().get(), tally);
    }
  }

  private void submitStretch(Tally tally) throws InterruptedException, ExecutionException {
    long first = tally.sent;
    for (long number = first; number < first + STRETCH; number++) {
      if (!SPLIT && own.size() == WINDOW) {
        Steps.deliver(own.remove().get(), tally);
      }
      Future<Parcel> result = pool.submit(Steps.task(new Message(number)));
      if (SPLIT) {
        shared.put(result);
      } else {
        own.add(result);
      }
    }
    tally.sent(STRETCH, 0);
  }

  /** Returns false at the end mark. */
  private boolean collectStretch(Tally tally) throws InterruptedException, ExecutionException {
    for (int i = 0; i < STRETCH; i++) {
      Future<Parcel> result = shared.take();
      if (result == END) {
        return false;
      }
      Steps.deliver(result.get(), tally);
    }
    return true;
  }
}
