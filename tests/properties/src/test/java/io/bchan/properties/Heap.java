package io.bchan.properties;

import java.util.concurrent.locks.LockSupport;

/** Fills the heap of a small JVM, and keeps it full. */
final class Heap {
  private static volatile Object[] ballast;

  private Heap() {}

  static void whileFull(Call.Action action) throws Exception {
    Thread.sleep(1); // On JDK 25 the first sleep loads an event class, and logs it if that fails.
    try {
      for (int length = 1 << 16; length > 0; length /= 4) {
        fillWith(length);
      }
      action.run();
    } finally {
      ballast = null;
    }
  }

  /** Holds a thread back until the heap has room, since one that ended would free some. */
  static void awaitRoom() {
    while (ballast != null) {
      LockSupport.parkNanos(5_000_000);
    }
  }

  /** Makes a bystander's call, and again once there is room if it found none. */
  static void despiteAFullHeap(Call.Action call) throws Exception {
    try {
      call.run();
    } catch (OutOfMemoryError e) {
      awaitRoom();
      call.run();
    } finally {
      awaitRoom();
    }
  }

  private static void fillWith(int length) {
    try {
      while (true) {
        Object[] more = new Object[length];
        more[0] = ballast;
        ballast = more;
      }
    } catch (OutOfMemoryError expected) {
      // Smaller arrays fill what is left.
    }
  }
}
