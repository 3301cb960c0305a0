package io.bchan.channel.internal;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** How a select chooses among its clauses, and waits for them. For one thread at a time. */
public final class Selection<R extends @Nullable Object> extends Waiter {
  /*
   * Only the selecting thread carries out a clause, by its try form, and it stops at the first that
   * succeeds. So exactly one is carried out, and selects need no lock and no agreement.
   *
   * Waiting is Waiter's protocol, with one park for all the channels. Before it parks, the thread
   * asks each side to wake it, as a waiter of that side would; and if that changed anything, it looks
   * at them all again. On its way out it withdraws from each, as that waiter would, which passes on
   * any wake-up that it had and did not use. It withdraws after its try, or it would pass on the one
   * that it is about to use; and before the action, which may take long.
   *
   * Strict turns among full channels would wake a sender for every message, only for it to send one
   * and park again. So the clause that has woken one becomes the runner. While it is ready, and for a
   * limited number of its turns, clauses that would wake another sender are passed over. All others
   * keep their turns, and the next to wake one is the first after the runner.
   *
   * A try may have to wait at a lock, whose holder may in turn wait for another of these channels. So
   * the thread first withdraws from all, lest it sit on a wake-up, and then waits as LockWait says. Tries
   * are made outside ready, as that wait uses up unparks.
   */

  /** For channels whose own waiters never park. */
  private static final WaitPolicy USUAL = new WaitPolicy(WaitStrategy.SPIN_THEN_PARK);

  static {
    // See DeepestCall. Were its initialiser to overflow, the whole JVM would lose that class.
    int unused = ThreadLocalRandom.current().nextInt(1);
  }

  @SuppressWarnings("unchecked") // It is empty.
  private Clause<R>[] clauses = (Clause<R>[]) new Clause<?>[0];

  /** One for each clause. */
  private LockWait[] lockWaits = {};

  /** The index of the clause whose turn it is, or -1 before the first. */
  private int turn = -1;

  /** The runner's index, and how many turns it has left. With none, there is no runner. */
  private int runner;

  private int runnersTurns;

  /** The runner is all that its last round did not pass over, so it need not go round again. */
  private boolean runsAlone;

  /** The index of the clause whose message moved last. */
  private int chosen;

  /** Starts with no clause. */
  public Selection() {}

  /** Adds a clause. */
  public void add(Clause<R> clause) {
    int count = clauses.length;
    lockWaits = Arrays.copyOf(lockWaits, count + 1);
    lockWaits[count] = new LockWait(this, clause);
    clauses = Arrays.copyOf(clauses, count + 1);
    clauses[count] = clause;
    runsAlone = false;
  }

  /**
   * Moves one clause's message, and returns it for {@link #act}; or null, if {@code nanos} pass
   * first. The message is kept in no field: under G1 that store would cost a fence.
   */
  public @Nullable Object moveOne(long nanos) throws InterruptedException {
    if (clauses.length == 0) {
      throw new IllegalStateException("this select has no clause: call onReceive or onSend first");
    }
    checkInterrupt();
    if (turn < 0) { // Else selects that are each used once would starve their later clauses.
      turn = ThreadLocalRandom.current().nextInt(clauses.length);
    }
    Object moved = attempt();
    return moved != null || nanos <= 0 ? moved : awaitOne(nanos);
  }

  /** Runs the action of the clause whose message has just moved. */
  public R act(Object moved) {
    return clauses[chosen].act(moved);
  }

  /** Returns null only if no clause was ready: a busy lock alone fails no call. */
  private @Nullable Object attempt() throws InterruptedException {
    int count = clauses.length;
    for (long began = 0, waited = 0; ; ) {
      checkNoneCancelled();
      boolean anyLeft = false;
      int passedOver = 0;
      boolean anyBusy = false;
      for (int i = 0, index = turn; i < count; i++) {
        int at = index;
        index = at + 1 == count ? 0 : at + 1;
        Clause<R> clause = clauses[at];
        int spareTurns = clause.spareTurns();
        if (runnersTurns > 0 && spareTurns > 0 && at != runner) {
          passedOver++;
          continue;
        }
        Object moved = clause.attempt(null);
        if (moved == AbstractChannel.BUSY) {
          moved = waitAtLock(at, waited);
        }
        if (moved != null && moved != AbstractChannel.BUSY) {
          if (runnersTurns == 0) {
            runner = at;
            runnersTurns = spareTurns;
          } else if (at == runner) {
            runnersTurns--;
          }
          runsAlone = runnersTurns > 0 && at == runner && (runsAlone || passedOver == count - 1);
          turn = runsAlone ? at : index;
          chosen = at;
          return moved;
        }
        runsAlone = false;
        if (at == runner && runnersTurns > 0) {
          runnersTurns = 0;
          turn = index;
        }
        anyLeft |= !clause.spent;
        anyBusy |= moved == AbstractChannel.BUSY;
      }
      if (passedOver > 0) {
        continue;
      }
      if (!anyLeft) {
        throw new ChannelClosedException();
      }
      if (!anyBusy) {
        return null;
      }
      began = waited == 0 ? System.nanoTime() : began;
      waited = Math.max(System.nanoTime() - began, 1);
    }
  }

  /** {@code waited} is 0 in the first round, in which other clauses may be ready. */
  private @Nullable Object waitAtLock(int at, long waited) throws InterruptedException {
    if (waited == 0 && lockWaits[at].isResting(clauses.length)) {
      return AbstractChannel.BUSY;
    }
    withdrawFromAll();
    int busyLocks = 0;
    for (Clause<R> clause : clauses) {
      busyLocks += clause.busy ? 1 : 0;
    }
    Object moved = lockWaits[at].retry(waited, Math.max(busyLocks, 1));
    if (moved == AbstractChannel.BUSY) {
      checkInterrupt();
      checkNoneCancelled();
    }
    return moved;
  }

  /** Returns whether there is a reason to give up a place in a lock's line. */
  boolean shouldLeaveLock(Clause<?> waiting, boolean stayIsOver) {
    for (Clause<R> clause : clauses) {
      if (clause.cancellation() != null
          || (clause != waiting && (clause.needsATry() ? stayIsOver : clause.isReady()))) {
        return true;
      }
    }
    return false;
  }

  private void checkNoneCancelled() {
    for (Clause<R> clause : clauses) {
      Throwable cause = clause.cancellation();
      if (cause != null) {
        throw new ChannelClosedException(cause);
      }
    }
  }

  private @Nullable Object awaitOne(long nanos) throws InterruptedException {
    DeepestCall.makeDeeper();
    long start = startOf(nanos);
    try {
      while (true) {
        checkInterrupt();
        long left = left(nanos, start);
        boolean timeIsUp = left <= 0 || !await(policy(), left);
        Object moved = attempt(); // Also when the time is up: a poll may not have been due.
        if (moved != null || timeIsUp) {
          return moved;
        }
      }
    } finally {
      try {
        withdrawFromAll();
      } catch (VirtualMachineError e) {
        // A message may have moved, and the caller must learn of that.
      }
    }
  }

  private void withdrawFromAll() {
    for (Clause<R> clause : clauses) {
      try {
        clause.watch.withdraw();
      } catch (VirtualMachineError e) {
        // The others must be left all the same. That channel's next call rings again.
      }
    }
  }

  /** A channel's own, so that a select which is used once learns from earlier waits too. */
  private WaitPolicy policy() {
    WaitPolicy parking = USUAL;
    for (int i = clauses.length - 1; i >= 0; i--) {
      WaitPolicy policy = clauses[i].watch.policy();
      if (policy.strategy() == WaitStrategy.PARK) {
        return policy;
      }
      parking = policy.parks() ? policy : parking;
    }
    return parking;
  }

  @Override
  protected boolean ready() {
    for (Clause<R> clause : clauses) {
      if (clause.isReady()) {
        return true;
      }
    }
    return false;
  }

  @Override
  protected long patience() {
    long least = FOREVER;
    for (Clause<R> clause : clauses) {
      if (clause.watch.enlist()) { // A spent clause too, to hear of a cancel.
        least = 0;
      }
      if (!clause.spent) {
        least = Math.min(least, clause.watch.patience());
      }
    }
    return least;
  }
}
