package io.bchan.interprocess.internal.wakeup;

import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The one thread that listens for all selects and futures. It ends with the last listener. */
final class WakeupThread {
  /** Every listener is signalled this often, since a peer may die just before it would wake it. */
  private static final long RECHECK_MILLIS = 500;

  private static final Set<WakeupListener> LISTENERS = ConcurrentHashMap.newKeySet();

  /** Null while there is no thread. The class's monitor guards it. */
  private static @Nullable Selector selector;

  private WakeupThread() {}

  /** Returns the selector, with which the listener must register its channels. */
  static synchronized Selector add(WakeupListener listener) throws IOException {
    if (selector == null) {
      Selector opened = Selector.open();
      // It inherits no thread-local values and no class loader from the caller.
      Thread thread = new Thread(null, () -> run(opened), "bchan-wakeups", 0, false);
      thread.setDaemon(true);
      thread.setContextClassLoader(null);
      thread.start();
      selector = opened;
    }
    LISTENERS.add(listener);
    return selector;
  }

  static synchronized void remove(WakeupListener listener) {
    if (LISTENERS.remove(listener) && selector != null) {
      selector.wakeup(); // A closed channel keeps its descriptor until the selector has run.
    }
  }

  private static synchronized boolean retire() {
    boolean idle = LISTENERS.isEmpty();
    if (idle) {
      SocketFolder.closeQuietly(selector);
      selector = null;
    }
    return idle;
  }

  private static void run(Selector shared) {
    long recheckedAt = System.nanoTime();
    while (!retire()) {
      try {
        Thread.interrupted(); // Or the selector would never sleep again.
        shared.select(WakeupThread::wake, RECHECK_MILLIS);
        if (TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - recheckedAt) >= RECHECK_MILLIS) {
          recheckedAt = System.nanoTime();
          LISTENERS.forEach(WakeupListener::signal);
        }
      } catch (IOException | VirtualMachineError e) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1)); // The rechecks make up for it.
      }
    }
  }

  private static void wake(SelectionKey key) {
    WakeupListener listener = (WakeupListener) key.attachment();
    listener.drain(key);
    listener.signal();
  }
}
