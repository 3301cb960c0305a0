package io.bchan.channel.internal.select;

import io.bchan.channel.internal.waiting.Waiter;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A send or a receive, as a select or a future tries it and waits for it. */
public interface Operation {
  /** Returns one that simply calls a try form, which gives the message that has moved, or null. */
  static Operation of(Waiter waiter, Supplier<@Nullable Object> tryForm) {
    return new Operation() {
      @Override
      public Waiter waiter() {
        return waiter;
      }

      @Override
      public @Nullable Object attempt(boolean mayQueue, int clauses) {
        return tryForm.get();
      }
    };
  }

  /** Returns a waiter that is signalled when the operation may have become ready. */
  Waiter waiter();

  /** Returns whether an attempt is worth making. */
  default boolean isReady() {
    return waiter().isReady();
  }

  /**
   * Tries the operation without waiting long, and returns the message that has moved, or null.
   *
   * @param mayQueue whether the operation may hold other threads up until its next attempt, or
   *     until its waiter is unregistered. The select makes no call meanwhile that could block
   * @param clauses how many clauses share the select's time
   */
  @Nullable Object attempt(boolean mayQueue, int clauses);

  /**
   * Returns whether the last attempt has yet to find out if the channel is full, or empty. A select
   * does not time out until it has, so the waiter must become ready without any message.
   */
  default boolean isPending() {
    return false;
  }
}
