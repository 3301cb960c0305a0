package io.bchan.properties;

import static io.bchan.properties.Checks.eventually;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.bchan.channel.WaitStrategy;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A call made on a thread of its own. Waiting for it is patient, so load cannot fail a test. */
final class Call<T> {
  /** The longest wait for something that must happen. Shorten it when failures are expected. */
  static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience.seconds", 60));

  private static final Set<Thread> RUNNING = ConcurrentHashMap.newKeySet();

  /** A call without a result. */
  interface Action {
    void run() throws Exception;
  }

  /** Interrupts the calls that a test leaves behind. */
  static final class Cleanup implements AfterEachCallback {
    @Override
    public void afterEach(ExtensionContext context) {
      RUNNING.forEach(Thread::interrupt);
    }
  }

  private final FutureTask<T> task;

  /** Null only while the call waits for a thread of an executor. */
  private volatile Thread thread;

  private Call(Callable<T> body) {
    task = new FutureTask<>(body);
  }

  private void runTask() {
    task.run();
    RUNNING.remove(Thread.currentThread());
  }

  static <T> Call<T> start(Callable<T> body) {
    Call<T> call = new Call<>(body);
    call.thread = new Thread(call::runTask);
    call.thread.setDaemon(true);
    RUNNING.add(call.thread);
    call.thread.start();
    return call;
  }

  static Call<Void> run(Action body) {
    return start(withoutResult(body));
  }

  /** Makes the call on a thread of the executor instead. */
  static Call<Void> runOn(Executor executor, Action body) {
    Call<Void> call = new Call<>(withoutResult(body));
    executor.execute(
        () -> {
          call.thread = Thread.currentThread();
          call.task.run();
        });
    return call;
  }

  private static Callable<Void> withoutResult(Action body) {
    return () -> {
      body.run();
      return null;
    };
  }

  /** Waits for every call, failing as soon as any has failed. */
  static void awaitAll(Collection<? extends Call<?>> calls) {
    eventually(
        "every call ends",
        () -> {
          List<? extends Call<?>> done = calls.stream().filter(Call::isDone).toList();
          done.forEach(Call::result);
          return done.size() == calls.size();
        });
  }

  /** Returns once the thread has parked, and fails if the call ends instead. */
  Call<T> parked() {
    eventually("the call parks", () -> isDone() || isParked());
    return stillWaiting();
  }

  private boolean isParked() {
    Thread.State state = thread == null ? Thread.State.NEW : thread.getState();
    return state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING;
  }

  /** As {@link #parked}, but only gives the call a moment under a strategy that never parks. */
  Call<T> waiting(WaitStrategy strategy) {
    if (strategy == WaitStrategy.SPIN || strategy == WaitStrategy.YIELD) {
      LockSupport.parkNanos(2_000_000);
      return stillWaiting();
    }
    return parked();
  }

  Call<T> stillWaiting() {
    if (isDone()) {
      throw new AssertionError("the call should wait, but it returned " + result());
    }
    return this;
  }

  Call<T> interrupt() {
    thread.interrupt();
    return this;
  }

  boolean isDone() {
    return task.isDone();
  }

  Thread thread() {
    return thread;
  }

  /** Waits for the call to return. */
  T result() {
    try {
      return get();
    } catch (ExecutionException e) {
      throw new AssertionError("the call threw " + e.getCause(), e.getCause());
    }
  }

  /** Waits for the call to throw. */
  Throwable failure() {
    try {
      throw new AssertionError("the call should throw, but it returned " + get());
    } catch (ExecutionException e) {
      return e.getCause();
    }
  }

  private T get() throws ExecutionException {
    try {
      return task.get(PATIENCE.toSeconds(), SECONDS);
    } catch (InterruptedException | TimeoutException e) {
      AssertionError stuck = new AssertionError("the call is stuck here", e);
      if (thread != null) {
        stuck.setStackTrace(thread.getStackTrace());
      }
      throw stuck;
    }
  }
}
