package io.bchan.faults;

import io.bchan.explorer.Action;
import io.bchan.explorer.Factory;
import io.bchan.explorer.Scenario;
import java.util.List;

/** Two threads and what they share, for the explorer or for a tool that controls real threads. */
record Threads<S>(Factory<S> factory, Action<S> first, Action<S> second, Action<S> afterwards) {
  static <S> Threads<S> of(Factory<S> factory, Action<S> first, Action<S> second) {
    return new Threads<>(factory, first, second, shared -> {});
  }

  /** Adds a check that runs when both have ended. */
  Threads<S> then(Action<S> check) {
    return new Threads<>(factory, first, second, check);
  }

  static void check(boolean met) {
    if (!met) {
      throw new AssertionError("a wrong answer");
    }
  }

  Scenario scenario() {
    Action<S> check = afterwards; // So that the explorer need not copy this record.
    return Scenario.of(factory)
        .thread("first", first)
        .thread("second", second)
        .expect(
            "the last check passes",
            shared -> {
              check.run(shared);
              return true;
            });
  }

  /** Runs them once, and throws what either throws. */
  void run() {
    try {
      S shared = factory.create();
      Throwable[] thrown = new Throwable[1];
      List<Thread> threads = List.of(thread(first, shared, thrown), thread(second, shared, thrown));
      threads.forEach(Thread::start);
      for (Thread thread : threads) {
        thread.join();
      }
      if (thrown[0] != null) {
        throw new AssertionError(thrown[0]);
      }
      afterwards.run(shared);
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  private static <S> Thread thread(Action<S> body, S shared, Throwable[] thrown) {
    return new Thread(
        () -> {
          try {
            body.run(shared);
          } catch (Exception | AssertionError e) {
            thrown[0] = e;
          }
        });
  }
}
