package io.bchan.properties;

import java.util.concurrent.locks.LockSupport;

/** One call that an Error may cut short, on a channel or lock of its own, and what must follow. */
final class Trial {
  /** Prepares a trial, on the thread that will make its call. */
  interface Setup {
    void prepare(Trial trial) throws Exception;
  }

  /** A kind of trial, which can be prepared any number of times. */
  record Plan(String name, Setup setup) {
    Trial prepare() throws Exception {
      Trial trial = new Trial();
      setup.prepare(trial);
      return trial;
    }
  }

  /** After the call on trial it calls nothing and allocates nothing, so an Error is that call's. */
  Call.Action call;

  /** What the calling thread does once the danger has passed. */
  Call.Action settle = () -> {};

  /** What another thread then asserts. */
  Call.Action check;

  volatile boolean begun;
  volatile boolean ended;
  volatile Throwable thrown;

  private final Thread caller = Thread.currentThread();

  boolean returned() {
    return thrown == null;
  }

  /** Makes the call here and now. */
  void attempt() {
    begun = true;
    try {
      call.run();
    } catch (Throwable e) {
      thrown = e;
    }
    ended = true;
  }

  /** Returns once the call has parked or ended. */
  void awaitParkOrEnd() {
    while (!ended && !(begun && caller.getState() != Thread.State.RUNNABLE)) {
      LockSupport.parkNanos(100_000);
    }
  }

  /** Asserts that nothing but that Error was thrown, though the JDK may have wrapped it. */
  void assertThrewOnly(Class<? extends Error> expected) {
    for (Throwable cause = thrown; !returned() && !expected.isInstance(cause); ) {
      cause = cause.getCause();
      if (cause == null) {
        throw new AssertionError("the call threw " + thrown, thrown);
      }
    }
  }

  /** As AssertJ's isEqualTo, which is too slow for thousands of trials in the interpreter. */
  static void expect(String what, Object actual, Object expected) {
    if (!expected.equals(actual)) {
      throw new AssertionError(what + ": " + actual + " instead of " + expected);
    }
  }
}
