package io.bchan.bakery;

import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Waiter;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A side for many threads, which take turns at being the ring's one sender or one receiver. */
final class GuardedSide<T> extends Side<T> {
  /*
   * Every call takes the lock, serves the line of blocked calls, and only then tries the ring for
   * itself. If the line could not be emptied, the ring was full (or empty) just now, so a try form
   * fails and a waiting form joins the line. It then waits without the lock.
   *
   * Serving means carrying out the blocked calls, oldest first. So they keep their order, nobody
   * overtakes them, and no room or message is left standing for a thread that is off the processor.
   *
   * If no other call comes by, a waiter serves the line itself when it sees the ring change. The
   * opposite side wakes only the first in line for that. A waiter that gives up takes the lock to
   * withdraw, so its call either was carried out or never will be.
   */

  private final Guard guard;
  private final Line<T> line;
  private final Line<T> opposite;

  GuardedSide(
      AbstractChannel<T> ring, boolean sending, Guard guard, Line<T> line, Line<T> opposite) {
    super(ring, sending);
    this.guard = guard;
    this.line = line;
    this.opposite = opposite;
  }

  @Override
  @Nullable T tryOne(@Nullable T message) {
    int turn = guard.lock();
    try {
      return serve() ? moveOne(message) : null;
    } finally {
      guard.unlock(turn, opposite);
    }
  }

  @Override
  @Nullable T one(@Nullable T message, long nanos) throws InterruptedException {
    Waiter.checkInterrupt();
    Request<T> request;
    int turn = guard.lockInterruptibly();
    try {
      T moved = serve() ? moveOne(message) : null;
      if (moved != null || nanos <= 0) {
        return moved;
      }
      request = join(message, null, 0, 0);
    } finally {
      guard.unlock(turn, opposite);
    }
    try {
      return await(request, nanos) ? request.message : null;
    } finally {
      request.forget();
    }
  }

  @Override
  int trySome(T[] array, int offset, int length) {
    int turn = guard.lock();
    try {
      return serve() ? moveSome(array, offset, length) : 0;
    } finally {
      guard.unlock(turn, opposite);
    }
  }

  @Override
  int some(T[] array, int offset, int length) throws InterruptedException {
    Waiter.checkInterrupt();
    Request<T> request;
    int turn = guard.lockInterruptibly();
    try {
      int count = serve() ? moveSome(array, offset, length) : 0;
      if (count > 0 || length == 0) {
        return count;
      }
      request = join(null, array, offset, length);
    } finally {
      guard.unlock(turn, opposite);
    }
    try {
      await(request, Waiter.FOREVER);
      return request.length;
    } finally {
      request.forget();
    }
  }

  @Override
  <R> R exclusively(Supplier<R> work) {
    try {
      return guard.reentrantly(
          () -> {
            serve();
            return work.get();
          });
    } finally {
      opposite.wakeFirst();
    }
  }

  private Request<T> join(@Nullable T message, T @Nullable [] array, int offset, int length) {
    Headroom.forChannel();
    Request<T> request = Request.of(this, message, array, offset, length);
    line.add(request);
    return request;
  }

  /** Carries out blocked calls until the ring refuses one. Returns whether none is left. */
  private boolean serve() {
    for (Request<T> first = line.first(); first != null; first = line.first()) {
      if (!first.attempt()) {
        return false;
      }
      line.remove(first);
      first.finish();
    }
    return true;
  }

  /** Returns whether the call was carried out. However this ends, it has left the line. */
  private boolean await(Request<T> request, long nanos) throws InterruptedException {
    long start = Waiter.startOf(nanos);
    boolean interrupted = false;
    try {
      while (request.await(guard.strategy, Waiter.left(nanos, start)) && !request.isDone()) {
        takeTurn(null);
      }
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      if (!request.isDone()) {
        takeTurn(request);
      }
    }
    if (interrupted) {
      // A call that was carried out meanwhile cannot be undone: it returns, and keeps the flag.
      Thread.currentThread().interrupt();
      if (!request.isDone()) {
        Waiter.checkInterrupt();
      }
    }
    request.rethrow();
    return request.isDone();
  }

  /** Serves the line, first taking out the request of a waiter that has given up. */
  private void takeTurn(@Nullable Request<T> withdrawn) {
    int turn = guard.lock();
    try {
      if (withdrawn != null && !withdrawn.isDone()) {
        line.remove(withdrawn);
      }
      serve();
    } finally {
      guard.unlock(turn, opposite);
    }
  }
}
