package io.bchan.bakery;

import io.bchan.channel.internal.Waiter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A blocked send or receive, written down so that whoever holds the side's lock can carry it out.
 * Each thread reuses one, so that waiting allocates nothing. While it is in a line, that line's
 * lock guards its plain fields.
 */
final class Request<T> extends Waiter {
  private static final ThreadLocal<Request<?>> OWN = ThreadLocal.withInitial(Request::new);

  @Nullable Request<T> previous;
  @Nullable Request<T> next;

  /** The message to send; once done, the message moved. */
  @Nullable T message;

  /** The most of a batch to move; once done, how many were. */
  int length;

  private @Nullable Side<T> side;
  private T @Nullable [] array;
  private int offset;
  private @Nullable RuntimeException failure;

  /** Volatile: publishes the outcome, and is the server's store in the handshake with parking. */
  private volatile boolean done;

  /** Returns this thread's request, for a batch if there is an array and else for one message. */
  @SuppressWarnings("unchecked") // It holds nothing of another type: see forget.
  static <T> Request<T> of(
      Side<T> side, @Nullable T message, T @Nullable [] array, int offset, int length) {
    Request<T> request = (Request<T>) OWN.get();
    request.side = side;
    request.message = message;
    request.array = array;
    request.offset = offset;
    request.length = length;
    request.done = false;
    return request;
  }

  /** Tries the call on the ring, and returns whether that settled it, by success or by failure. */
  boolean attempt() {
    Side<T> on = Objects.requireNonNull(side);
    try {
      if (array == null) {
        T moved = on.moveOne(message);
        if (moved == null) {
          return false;
        }
        message = moved;
      } else {
        int count = on.moveSome(array, offset, length);
        if (count == 0) {
          return false;
        }
        length = count;
      }
    } catch (RuntimeException e) {
      failure = e;
    }
    return true;
  }

  /** Hands the request back to its thread. It must have left the line. */
  void finish() {
    done = true;
    wake();
  }

  boolean isDone() {
    return done;
  }

  /** Throws what the call threw, as this thread's own. */
  void rethrow() {
    if (failure != null) {
      failure.fillInStackTrace();
      throw failure;
    }
  }

  /** Keeps nothing of the call reachable. */
  void forget() {
    side = null;
    message = null;
    array = null;
    failure = null;
  }

  @Override
  protected boolean ready() {
    Side<T> on = Objects.requireNonNull(side);
    return done || !(on.sending ? on.ring.sendWouldWait() : on.ring.receiveWouldWait());
  }

  @Override
  protected boolean wakeIsCertain() {
    return true;
  }
}
