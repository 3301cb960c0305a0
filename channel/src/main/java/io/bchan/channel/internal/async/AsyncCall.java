package io.bchan.channel.internal.async;

import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.waiting.Timeouts;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A send or a receive that waits without a thread, and its future. */
final class AsyncCall<R extends @Nullable Object> extends Continuation {
  /*
   * It waits as a select of one clause does: try, register, check again. But it registers itself in
   * place of a thread, and makes each later try in a task of the executor. Nobody hands it a
   * message, so until one of its own tries succeeds it has moved nothing.
   *
   * A try races with whoever gives the future up, by cancel or by any way of completing it. This
   * object's monitor settles that. The winner clears the operation: a try that comes later is not
   * made, and a cancel that comes later waits for the try, and finds its outcome. The future is
   * completed outside the monitor, because that runs the user's code.
   */

  private record Failure(Throwable cause) {}

  private static final Object SENT = new Object();

  /** Long enough for a caller that has lost its core to the executor to get it back. */
  private static final long CALLER_NANOS = 1_000_000;

  private final Promise future = new Promise();
  private final Direction direction;

  /** Null once the call has ended. The monitor guards it, and the two fields below. */
  private @Nullable Operation operation;

  /** The message that was received, SENT or a Failure. It stays null if the call is given up. */
  private @Nullable Object outcome;

  /** The recheck, where a signal is not certain to come. */
  private @Nullable Future<?> recheck;

  /**
   * Whether it was ready at once, but completes on the executor, so that the next call of a loop
   * starts on an empty stack. Volatile: a task that a late signal has caused may read it.
   */
  private volatile boolean unwinding;

  private AsyncCall(Operation operation, Direction direction, Executor executor) {
    super(executor);
    this.operation = operation;
    this.direction = direction;
  }

  /** Makes the first try. The future's value is the message, unless the call is a send. */
  static <R extends @Nullable Object> CompletableFuture<R> start(
      Operation operation, Direction direction, Executor executor) {
    AsyncCall<R> call = new AsyncCall<>(operation, direction, executor);
    StackProbe.checkDeeper();
    boolean deep = Recursion.isDeep();
    call.advance(null);
    if (!deep) {
      call.publish();
    } else if (call.outcome() != null) {
      call.unwinding = true;
      call.run();
    }
    return call.future;
  }

  @Override
  void resume(@Nullable Throwable refusal) {
    advance(refusal);
    if (unwinding && future.getNumberOfDependents() == 0) {
      // The caller has yet to add its action, which would run on its own stack if this came first.
      unwinding = false;
      var unused = Rechecks.schedule(this, CALLER_NANOS);
    } else {
      publish();
    }
  }

  private synchronized void advance(@Nullable Throwable refusal) {
    Operation pending = operation;
    if (pending == null) {
      return;
    }
    try {
      // No other clause needs the time, so a try that meets a busy lock never has to rest.
      outcome = refusal == null ? pending.attempt(false, 0) : new Failure(refusal);
      if (outcome == null) {
        suspend(pending);
      } else if (refusal == null && direction == Direction.SEND) {
        outcome = SENT;
      }
    } catch (Throwable e) {
      outcome = new Failure(e);
    }
    if (outcome != null) {
      end();
    }
  }

  private void suspend(Operation pending) {
    withdraw(pending); // A signal may have taken it out of its queue.
    long nanos = pending.waiter().register(this);
    // Keeps the stores of register before the loads of isReady, as in Waiter.
    VarHandle.fullFence();
    if (pending.isReady()) {
      run();
    } else if (nanos != Timeouts.FOREVER) {
      recheck = Rechecks.schedule(this, nanos);
    }
  }

  private void withdraw(Operation pending) {
    pending.waiter().unregister();
    if (recheck != null) {
      recheck.cancel(false);
      recheck = null;
    }
  }

  private synchronized void end() {
    if (operation != null) {
      withdraw(operation);
      operation = null;
    }
  }

  private synchronized @Nullable Object outcome() {
    return outcome;
  }

  /** Completes the future, if the call has an outcome. */
  private void publish() {
    Object known = outcome();
    if (known != null) {
      future.accept(known);
    }
  }

  /** Ends the call. If a try has ended it first, the future gets that outcome now. */
  private void giveUp() {
    StackProbe.checkDeeper();
    end();
    publish();
  }

  /** Each way of completing it from outside gives the call up first. */
  private final class Promise extends CompletableFuture<R> {
    @SuppressWarnings({"unchecked", "NullAway"}) // R is the message's type, or Void for a send.
    void accept(Object known) {
      if (known instanceof Failure failure) {
        super.completeExceptionally(failure.cause);
      } else {
        super.complete(known == SENT ? null : (R) known);
      }
    }

    @Override
    public boolean cancel(boolean mayInterruptIfRunning) {
      giveUp();
      return super.cancel(mayInterruptIfRunning);
    }

    @Override
    public boolean complete(R value) {
      giveUp();
      return super.complete(value);
    }

    @Override
    public boolean completeExceptionally(Throwable failure) {
      Objects.requireNonNull(failure, "failure");
      giveUp();
      return super.completeExceptionally(failure);
    }

    /** The inherited one goes round {@link #complete}. */
    @Override
    public CompletableFuture<R> completeAsync(Supplier<? extends R> supplier, Executor on) {
      var unused =
          CompletableFuture.<R>supplyAsync(supplier::get, on)
              .handle((value, e) -> e == null ? complete(value) : completeExceptionally(e));
      return this;
    }

    @Override
    public void obtrudeValue(R value) {
      giveUp();
      super.obtrudeValue(value);
    }

    @Override
    public void obtrudeException(Throwable failure) {
      Objects.requireNonNull(failure, "failure");
      giveUp();
      super.obtrudeException(failure);
    }
  }
}
