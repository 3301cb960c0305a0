package io.bchan.contracts.mutation;

import java.lang.reflect.Method;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Makes mutants cheap; only the pit profile loads it. Many mutants of a channel hang. PIT would
 * start a new JVM after each, and list the tests again by running them all. Here such a mutant
 * fails its test instead, so PIT reports it as killed.
 */
public final class MutantWatchdog implements InvocationInterceptor {
  private static final long LIMIT_MILLIS = Long.getLong("mutant.millis", 1000);

  /** So many tests do run while being listed, so that loading classes is not taken for a hang. */
  private static final int WARM_UP = 25;

  private static int listed;

  @Override
  public void interceptTestMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> call, ExtensionContext context)
      throws Throwable {
    if (!calledFrom(".JUnit5TestUnitFinder")) {
      watch(test);
    } else if (calledFrom(".MutationTestMinion") && listed++ >= WARM_UP) {
      test.skip();
    } else {
      test.proceed();
    }
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> call, ExtensionContext context)
      throws Throwable {
    interceptTestMethod(test, call, context);
  }

  private static void watch(Invocation<Void> test) throws Exception {
    ThreadGroup threads = new ThreadGroup("mutant");
    CompletableFuture<Void> outcome = new CompletableFuture<>();
    Runnable body =
        () -> {
          try {
            outcome.complete(test.proceed());
          } catch (Throwable e) {
            outcome.completeExceptionally(e);
          }
        };
    new Thread(threads, body).start();
    try {
      outcome.get(LIMIT_MILLIS, TimeUnit.MILLISECONDS);
    } finally {
      if (!outcome.isDone() || outcome.isCompletedExceptionally()) {
        stop(threads);
      }
    }
  }

  /** A mutant's endless loop answers no interrupt, and would slow every later test. */
  @SuppressWarnings({"deprecation", "removal"})
  private static void stop(ThreadGroup threads) {
    threads.interrupt();
    if (Runtime.version().feature() < 20) {
      threads.stop();
    }
  }

  private static boolean calledFrom(String type) {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().endsWith(type)));
  }
}
