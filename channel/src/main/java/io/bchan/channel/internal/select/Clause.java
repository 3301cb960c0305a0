package io.bchan.channel.internal.select;

import io.bchan.channel.internal.Direction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One receive, send or wait for a close in a {@link Selection}, and the action that follows it. */
final class Clause<R extends @Nullable Object> {
  /** Enough that a wake-up adds little to the cost of a message. */
  private static final int MOST_SPARE_TURNS = 256;

  /** Null for a user's own implementation, which is polled. */
  final @Nullable Selectable<?> channel;

  /** Null for a clause that waits for a close. */
  final @Nullable Direction direction;

  final Operation operation;

  /** Is given the message that has moved. */
  final Function<Object, ? extends R> action;

  /** How many clauses were added before this one. */
  final long rank;

  /** What onlyIf has given. */
  @Nullable BooleanSupplier condition;

  /** What the condition has said for the current await. */
  boolean enabled = true;

  /** It needs no check before its next try, which would only fetch a busy cache line twice. */
  private boolean ready;

  Clause(
      @Nullable Selectable<?> channel,
      @Nullable Direction direction,
      Operation operation,
      Function<Object, ? extends R> action,
      long rank) {
    this.rank = rank;
    this.channel = channel;
    this.direction = direction;
    this.operation = operation;
    this.action = action;
  }

  /** Decides now whether the next {@link #attempt} in order is worth making. */
  void look() {
    ready = enabled && channel != null && operation.isReady();
  }

  /** Makes a try if that is worth while, and returns the message that has moved, or null. */
  @Nullable Object attempt(boolean polls, boolean inOrder, int clauses) {
    boolean worthWhile =
        enabled && (channel == null ? polls : ready || (!inOrder && operation.isReady()));
    Object moved = worthWhile ? operation.attempt(!polls, clauses) : null;
    ready = moved != null;
    return moved;
  }

  /** If a try would wake a sender, returns how many more turns should share that cost; else 0. */
  int spareTurns() {
    return channel != null && direction == Direction.RECEIVE && channel.hasParkedSender()
        ? Math.min(channel.capacity() / 4, MOST_SPARE_TURNS)
        : 0;
  }

  /** Returns the cause of a cancel, where that can be known without a try. */
  @Nullable Throwable cancellation() {
    return channel == null || !enabled ? null : channel.cancellation();
  }
}
