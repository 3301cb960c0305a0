package io.bchan.benchmarks.race;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;

/** The threads that work in every lane. Each has the same part in every slice. */
public final class Crew implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 20;

  private final List<ExecutorService> threads = new ArrayList<>();

  /** Runs one slice, and returns what it came to. After a failure, close the crew. */
  public Totals run(Lane lane, int millis) throws InterruptedException {
    return run(lane, millis, false);
  }

  Totals run(Lane lane, int millis, boolean hurried) throws InterruptedException {
    while (threads.size() < lane.threads()) {
      String name = "crew-" + threads.size();
      threads.add(Executors.newSingleThreadExecutor(task -> daemon(task, name)));
    }
    var slice = new Slice(lane.threads(), hurried);
    BlockingQueue<Future<Shift>> finished = new LinkedBlockingQueue<>();
    for (int i = 0; i < lane.threads(); i++) {
      int thread = i;
      var unused =
          new ExecutorCompletionService<>(threads.get(i), finished)
              .submit(() -> Shift.work(lane, thread, slice));
    }
    try {
      Thread.sleep(millis);
    } finally {
      slice.end();
    }
    List<Shift> shifts = new ArrayList<>();
    while (shifts.size() < lane.threads()) {
      shifts.add(next(finished));
    }
    return Totals.of(shifts);
  }

  /** Takes the threads as they finish, so that one that is stranded hides no other's failure. */
  private static Shift next(BlockingQueue<Future<Shift>> finished) throws InterruptedException {
    Future<Shift> shift = finished.poll(PATIENCE_SECONDS, SECONDS);
    if (shift == null) {
      throw new IllegalStateException("a thread has been stuck for " + PATIENCE_SECONDS + " s");
    }
    try {
      return shift.get();
    } catch (ExecutionException e) {
      throw new IllegalStateException("a thread failed: " + e.getCause(), e);
    }
  }

  static Thread daemon(Runnable task, String name) {
    var thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  /** Ends the threads. One that a failure has left spinning is a daemon, and ends with the JVM. */
  @Override
  public void close() {
    threads.forEach(ExecutorService::shutdownNow);
  }
}
