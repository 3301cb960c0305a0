package io.bchan.channel.internal;

import io.bchan.channel.ChannelClosedException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A channel that holds messages itself, and so decides how it ends. */
public abstract class CloseableChannel<T> extends AbstractChannel<T> {
  /*
   *   null ---> Closed, with or without a cause ---> the cause of a cancel
   *     |                                                   ^
   *     +---------------------------------------------------+
   *
   * Each arrow is a compare-and-set, so the first close stands, and so does the first cancel.
   */

  private record Closed(@Nullable Throwable cause) {}

  private static final Closed CLEANLY = new Closed(null);
  private static final VarHandle END = Handles.field(MethodHandles.lookup(), "end", Object.class);

  /** Volatile: a receiver that sees a close must see every message sent before it. */
  protected volatile @Nullable Object end;

  /** For subclasses. */
  protected CloseableChannel() {}

  /** Follows each change of {@link #end}. It makes {@link #isClosed} hold, and wakes both sides. */
  protected abstract void announceEnd();

  @Override
  public final void close() {
    closeAs(CLEANLY);
  }

  @Override
  public final void closeExceptionally(Throwable cause) {
    closeAs(new Closed(Objects.requireNonNull(cause, "cause")));
  }

  private void closeAs(Closed closed) {
    StackProbe.checkDeeper();
    END.compareAndSet(this, null, closed);
    announceEnd();
    wakeSelects();
  }

  @Override
  public final void cancel(Throwable cause) {
    Objects.requireNonNull(cause, "cause");
    StackProbe.checkDeeper();
    if (END.compareAndExchange(this, null, cause) instanceof Closed closed) {
      END.compareAndSet(this, closed, cause);
    }
    announceEnd();
    notifySelects();
  }

  @Override
  public final @Nullable Throwable cancellation() {
    return end instanceof Throwable cause && isClosed() ? cause : null;
  }

  @Override
  public final ChannelClosedException closedException() {
    return exceptionFor(end);
  }

  /** Returns what to throw for this value of {@link #end}. */
  protected static ChannelClosedException exceptionFor(@Nullable Object end) {
    return new ChannelClosedException(end instanceof Closed c ? c.cause : (Throwable) end);
  }
}
