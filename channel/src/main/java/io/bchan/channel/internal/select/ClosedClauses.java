package io.bchan.channel.internal.select;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.waiting.QueueWaiter;
import io.bchan.channel.internal.waiting.Waiter;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a select still needs of the clauses that a close has made impossible. */
final class ClosedClauses<R extends @Nullable Object> {
  /*
   * A closed channel can still be cancelled, which must end the select. But a long-lived select
   * must not keep every channel that it has seen, nor their actions. So it keeps only the channel's
   * Notices, and drops those too once the channel has been collected without a cancel. It keeps the
   * whole clause only while a sink has a message that it may give back.
   */

  private final List<ClosedClause<R>> entries = new ArrayList<>();

  /** The next clean-up comes at this size, which makes its cost constant for each clause. */
  private int sizeToClean = 1;

  void add(Clause<R> clause, Selectable<?> channel) {
    if (entries.size() >= sizeToClean) {
      clean();
    }
    entries.add(new ClosedClause<>(clause, channel));
  }

  private void clean() {
    entries.removeIf(ClosedClause::isObsolete);
    sizeToClean = 2 * entries.size() + 1;
  }

  /** Throws if a channel has been cancelled, and hands back the clauses that are possible again. */
  void check(Consumer<Clause<R>> revive) {
    for (ClosedClause<R> entry : entries) {
      Throwable cause = entry.notices.cause();
      if (cause != null) {
        throw new ChannelClosedException(cause);
      }
      Clause<R> clause = entry.clause;
      if (clause != null && Objects.requireNonNull(clause.channel).size() > 0) {
        revive.accept(clause);
        entry.clause = null;
        entry.clear();
      }
    }
  }

  void register(Runnable target) {
    unregister(); // A notice empties its queue, so each must be joined anew.
    clean();
    for (int i = 0; i < entries.size(); i++) {
      entries.get(i).waiter.register(target);
    }
  }

  void unregister() {
    for (int i = 0; i < entries.size(); i++) {
      entries.get(i).waiter.unregister();
    }
  }

  private static final class ClosedClause<R extends @Nullable Object>
      extends WeakReference<Object> {
    final Notices notices;
    final Waiter waiter;
    @Nullable Clause<R> clause;

    ClosedClause(Clause<R> closed, Selectable<?> channel) {
      super(channel);
      notices = channel.notices();
      waiter = new QueueWaiter(notices);
      clause = closed.direction == Direction.RECEIVE ? closed : null;
      releaseClause();
    }

    private void releaseClause() {
      if (clause != null && !Objects.requireNonNull(clause.channel).mayRegainMessage()) {
        clause = null;
      }
    }

    boolean isObsolete() {
      releaseClause();
      // In this order, since a channel that has been collected cannot be cancelled any more.
      boolean obsolete = refersTo(null) && notices.cause() == null;
      if (obsolete) {
        waiter.unregister();
      }
      return obsolete;
    }
  }
}
