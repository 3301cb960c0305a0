package io.bchan.benchmarks.race;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/** Virtual threads, from code that is compiled for Java 17. */
final class VirtualThreads {
  private VirtualThreads() {}

  /** What each thread does. */
  interface Work {
    long of(int thread) throws InterruptedException;
  }

  static long sum(int threads, Work work) throws InterruptedException {
    List<Callable<Long>> calls =
        IntStream.range(0, threads).<Callable<Long>>mapToObj(i -> () -> work.of(i)).toList();
    try {
      var executor =
          (ExecutorService)
              Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      long sum = 0;
      for (Future<Long> part : executor.invokeAll(calls)) {
        sum += part.get();
      }
      executor.shutdown();
      return sum;
    } catch (ReflectiveOperationException | ExecutionException e) {
      throw new IllegalStateException("the virtual threads failed", e);
    }
  }
}
