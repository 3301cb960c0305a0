package io.bchan.bakery;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** One side's blocked calls, oldest first. That side's lock guards all but {@link #wakeFirst}. */
final class Line<T> {
  /** Volatile: the opposite side reads it without this side's lock, to wake it. */
  private volatile @Nullable Request<T> first;

  private @Nullable Request<T> last;

  @Nullable Request<T> first() {
    return first;
  }

  void add(Request<T> request) {
    request.previous = last;
    if (last == null) {
      first = request;
    } else {
      last.next = request;
    }
    last = request;
  }

  void remove(Request<T> request) {
    Request<T> previous = request.previous;
    Request<T> next = request.next;
    request.previous = null;
    request.next = null;
    if (next == null) {
      last = previous;
    } else {
      next.previous = previous;
    }
    if (previous != null) {
      previous.next = next;
      return;
    }
    first = next;
    if (next != null) {
      // The new first may be parked. Either the opposite side sees it and wakes it, or the caller,
      // which goes on to serve the line, sees that side's change to the ring.
      VarHandle.fullFence();
    }
  }

  /** Called by the opposite side, after it has changed the ring. */
  void wakeFirst() {
    // Else we might miss that a thread has parked, while it misses the change to the ring.
    VarHandle.fullFence();
    Request<T> request = first;
    if (request != null) {
      request.wake();
    }
  }
}
