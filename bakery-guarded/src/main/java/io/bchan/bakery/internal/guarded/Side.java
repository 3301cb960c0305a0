package io.bchan.bakery.internal.guarded;

import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.select.Selectable;
import org.jspecify.annotations.Nullable;

/** How the senders, or the receivers, get to be the ring buffer's one sender or one receiver. */
interface Side<T> {
  /** Work on the ring buffer that may run a user's code, which may call the channel. */
  interface Work {
    /** Is told whether it may take or add messages, which it may not ahead of a blocked call. */
    int run(boolean mayMove);
  }

  /** The try form, as {@link Direction#tryOne}. */
  @Nullable T tryOne(@Nullable T message);

  /** The same, but waits for up to {@code nanos}. */
  @Nullable T awaitOne(@Nullable T message, long nanos) throws InterruptedException;

  /** The try form for a batch, as {@link Direction#trySome}. */
  int trySome(T[] array, int offset, int length);

  /**
   * The same, but waits for up to {@code nanos}, and need not wake for fewer than {@code least}.
   */
  int awaitSome(T[] array, int offset, int length, int least, long nanos)
      throws InterruptedException;

  /** Runs work in a turn of its own, and returns its result. The caller probes the stack. */
  int run(Work work);

  /** As {@link Selectable#operation}. */
  Operation operation(@Nullable T message);
}
