package io.bchan.channel.internal.select;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.waiting.Polling;
import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.Waiter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How a select chooses among its clauses, and waits for them. For one thread at a time. */
public final class Selection<R extends @Nullable Object> extends Waiter {
  /*
   * Only the selecting thread carries out a clause, by a try, and it stops at the first that
   * succeeds. That try is the select's linearization point. So exactly one clause is carried out,
   * and selects need no agreement among themselves. This is how crossbeam-channel's Select::ready
   * works; Go's select instead has the other side carry the clause out.
   *
   * To wait, the select registers with every clause's side, as a waiter of that side would, and
   * parks once for them all. It withdraws from each on its way out, which passes on any wake-up
   * that it did not use. It does so after its try, or it would pass on the one that it is about to
   * use, and before the action, which may take long.
   *
   * A user's own channel cannot signal, so some passes poll it. Its try might block, so those
   * passes, like the first, let no operation keep other threads waiting at a lock.
   */

  /** For channels whose own waiters never park. */
  private static final WaitPolicy USUAL = new WaitPolicy(WaitStrategy.SPIN_THEN_PARK);

  static {
    int unused = ThreadLocalRandom.current().nextInt(1); // See StackProbe.
  }

  /** Null where a clause has been closed. */
  private final List<@Nullable Clause<R>> clauses = new ArrayList<>();

  private final ClauseFactory<R> factory = new ClauseFactory<>();
  private final Turns turns = new Turns();
  private final Conditions conditions = new Conditions();
  private int open;

  /** The clause that was added last, unless it has been closed. */
  private @Nullable Clause<R> newest;

  /** Made on first need. */
  private @Nullable ClosedClauses<R> closed;

  /** The count of notices up to which none has been missed, or -1. */
  private long noticesSeen = Notices.count();

  /** Whether the last pass left an operation pending. */
  private boolean pending;

  /** In order, the index of the clause that is pending. No later one is waited for. */
  private int lastAwaited = Integer.MAX_VALUE;

  /** The index of the clause whose message moved last. */
  private int chosen;

  /** Starts with no clause. */
  public Selection() {}

  /** Adds a clause that receives. */
  public <T> void onReceive(Receiver<T> from, Function<? super T, ? extends R> then) {
    add(factory.receive(from, then));
  }

  /** Adds a clause that sends. */
  public <T> void onSend(Sender<T> to, T message, Supplier<? extends R> then) {
    add(factory.send(to, message, then));
  }

  /** Adds a clause that waits until a channel is closed and empty. */
  public void onClose(Receiver<?> from, Supplier<? extends R> then) {
    add(factory.close(from, then));
  }

  /** Puts a condition on the clause that was added last. */
  public void onlyIf(BooleanSupplier condition) {
    if (factory.made == 0) {
      throw new IllegalStateException("onlyIf must follow the clause that it is for");
    }
    if (newest != null) {
      conditions.add(newest, condition);
    }
  }

  /** Makes every pass begin with the clause that was added first. */
  public void inOrder() {
    turns.inOrder();
    turns.compact(clauses);
    clauses.sort(Comparator.comparingLong(clause -> Objects.requireNonNull(clause).rank));
  }

  private void add(Clause<R> clause) {
    // From here on a cancel is counted as a notice. An earlier one was not.
    if (clause.channel != null && clause.channel.notices().cause() != null) {
      noticesSeen = -1;
    }
    newest = clause;
    append(clause);
  }

  private void append(Clause<R> clause) {
    clauses.add(clause);
    open++;
    turns.clauseAdded();
  }

  private void revive(Clause<R> clause) {
    append(clause);
    if (turns.isInOrder()) {
      inOrder();
    }
    conditions.revived(clause);
  }

  /**
   * Moves one clause's message, and returns it for {@link #act}; or null, if {@code nanos} pass
   * first. The message is kept in no field: under G1 that store would cost a fence.
   */
  public @Nullable Object moveOne(long nanos) throws InterruptedException {
    if (factory.made == 0) {
      throw new IllegalStateException("this select has no clause: call onReceive or onSend first");
    }
    Timeouts.checkInterrupt();
    if (conditions.ask()) {
      noticesSeen = -1;
    }
    Object moved = attempt(true, nanos);
    return moved != null || (nanos <= 0 && !pending) ? moved : awaitOne(nanos);
  }

  /** Runs the action of the clause whose message has just moved. */
  public R act(Object moved) {
    return Objects.requireNonNull(clauses.get(chosen)).action.apply(moved);
  }

  private @Nullable Object awaitOne(long nanos) throws InterruptedException {
    StackProbe.checkDeeper();
    long start = Timeouts.startOf(nanos);
    Polling polling = factory.polling;
    if (polling != null) {
      polling.start();
    }
    try {
      while (true) {
        Timeouts.checkInterrupt();
        long left = pending ? Timeouts.FOREVER : Timeouts.left(nanos, start);
        boolean timeIsUp = left <= 0 || !await(left);
        boolean polls =
            polling != null && (timeIsUp || polling.isReady() || (turns.isInOrder() && !pending));
        if (polls && pending) {
          withdraw();
        }
        Object moved = attempt(polls, nanos);
        if (moved != null || (timeIsUp && !pending)) {
          return moved;
        }
        if (polls && polling != null) {
          polling.polled(pending);
        }
      }
    } finally {
      withdraw();
    }
  }

  /** Tries the clauses in turn, and returns the first message that moves, or null. */
  private @Nullable Object attempt(boolean polls, long nanos) {
    for (int passedOver = -1; passedOver != 0; ) {
      prepareToPass();
      if (turns.isInOrder()) {
        lookFromLastToFirst();
      }
      passedOver = 0;
      for (int step = 0, start = turns.start(), count = clauses.size(); step < count; step++) {
        int index = turns.index(start, step, count);
        Clause<R> clause = clauses.get(index);
        if (clause == null) {
          continue;
        }
        int spareTurns = clause.spareTurns();
        if (turns.passesOver(index, spareTurns)) {
          passedOver++;
          continue;
        }
        Object moved = attempt(clause, index, polls);
        if (moved != null) {
          turns.succeeded(index, spareTurns, passedOver == open - 1);
          chosen = index;
          return moved;
        }
        turns.failed(index);
        if (pending && turns.isInOrder()) {
          lastAwaited = index;
          withdrawFrom(index + 1);
          return null;
        }
      }
    }
    if (open == 0) {
      throw new ChannelClosedException();
    } else if (open == conditions.disabled && nanos == Timeouts.FOREVER) {
      throw new IllegalStateException("onlyIf has left out every clause that is not closed");
    }
    return null;
  }

  /** So that whatever was ready before a later clause was, is found too. */
  private void lookFromLastToFirst() {
    for (int i = clauses.size() - 1; i >= 0; i--) {
      Clause<R> clause = clauses.get(i);
      if (clause != null) {
        clause.look();
      }
    }
  }

  private @Nullable Object attempt(Clause<R> clause, int index, boolean polls) {
    try {
      Object moved = clause.attempt(polls, turns.isInOrder(), open);
      pending |= moved == null && clause.enabled && clause.operation.isPending();
      return moved;
    } catch (ChannelClosedException e) {
      if (e.getCause() != null) {
        throw e;
      }
      close(clause, index);
      return null;
    }
  }

  private void close(Clause<R> clause, int index) {
    clause.operation.waiter().unregister();
    if (clause.channel != null) {
      if (closed == null) {
        closed = new ClosedClauses<>();
      }
      closed.add(clause, clause.channel);
    }
    conditions.closed(clause);
    newest = clause == newest ? null : newest;
    clauses.set(index, null);
    open--;
  }

  /** Throws if any channel has been cancelled, though another clause may be ready. */
  private void prepareToPass() {
    pending = false;
    lastAwaited = Integer.MAX_VALUE;
    if (clauses.size() > 2 * open) {
      turns.compact(clauses);
    }
    long notices = Notices.count();
    if (notices == noticesSeen) {
      return;
    }
    for (int i = 0; i < clauses.size(); i++) {
      Clause<R> clause = clauses.get(i);
      Throwable cause = clause == null ? null : clause.cancellation();
      if (cause != null) {
        throw new ChannelClosedException(cause);
      }
    }
    if (closed != null) {
      closed.check(this::revive);
    }
    noticesSeen = notices;
  }

  private @Nullable Clause<R> awaited(int index) {
    Clause<R> clause = clauses.get(index);
    return clause != null && clause.enabled && index <= lastAwaited ? clause : null;
  }

  @Override
  public boolean isReady() {
    for (int i = 0; i < clauses.size(); i++) {
      Clause<R> clause = awaited(i);
      if (clause != null && clause.operation.isReady()) {
        return true;
      }
    }
    return Notices.count() != noticesSeen;
  }

  @Override
  public long register(Runnable target) {
    long least = Timeouts.FOREVER;
    for (int i = 0; i < clauses.size(); i++) {
      Clause<R> clause = awaited(i);
      if (clause != null) {
        least = Math.min(least, clause.operation.waiter().register(target));
      }
    }
    if (closed != null) {
      closed.register(target);
    }
    return least;
  }

  /** The select stays registered until after its try, and then calls {@link #withdraw}. */
  @Override
  public void unregister() {}

  private void withdraw() {
    withdrawFrom(0);
  }

  private void withdrawFrom(int first) {
    for (int i = first; i < clauses.size(); i++) {
      Clause<R> clause = clauses.get(i);
      if (clause != null && clause.enabled) {
        clause.operation.waiter().unregister();
      }
    }
    if (closed != null) {
      closed.unregister();
    }
  }

  /** A channel's own, so that a select which is used once learns from earlier waits too. */
  @Override
  public WaitPolicy policy() {
    WaitPolicy parking = USUAL;
    for (int i = clauses.size() - 1; i >= 0; i--) {
      Clause<R> clause = awaited(i);
      if (clause == null || clause.direction == null) {
        continue;
      }
      WaitPolicy policy = clause.operation.waiter().policy();
      if (policy.strategy() == WaitStrategy.PARK) {
        return policy;
      }
      parking = policy.parks() ? policy : parking;
    }
    return parking;
  }
}
