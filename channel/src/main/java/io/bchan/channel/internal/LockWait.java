package io.bchan.channel.internal;

import org.jspecify.annotations.Nullable;

/** How one clause of a {@link Selection} waits at its side's lock, when that is busy. */
public final class LockWait {
  /*
   * The lock's holder may itself be waiting for another of the select's channels, so the thread waits
   * in spells, and looks at the other clauses after each. It keeps its ticket meanwhile: if it went
   * to the back each time, it would never get through a line that is longer than a spell.
   *
   * While another clause is ready, a wait is one spell. If that fails the next is longer, and
   * comes only after a rest, so that the others get most of the time.
   *
   * Once no other is ready, it stays until one is. But only a try tells whether another busy lock
   * has come free, or a user's own channel is ready. So if the select has such a
   * clause, its stays at the busy locks together last for a share of the time that it has waited.
   */

  private static final long FIRST_SPELL_NANOS = 1_000_000;
  private static final long LONGEST_SPELL_NANOS = 16_000_000;

  /** Rests are this many spells for each clause of the select. */
  private static final int SPELLS_OF_REST = 2;

  /**
   * A clause that cannot be watched is late by an eighth of the wait, and a spell for each lock.
   */
  private static final int ROUNDS_PER_WAIT = 8;

  private final Selection<?> selection;
  private final Clause<?> clause;

  /** The last wait failed, at this time; or the present one began then. */
  private long since;

  private long spell = FIRST_SPELL_NANOS;
  private long stay;

  LockWait(Selection<?> selection, Clause<?> clause) {
    this.selection = selection;
    this.clause = clause;
  }

  boolean isResting(int clauses) {
    return spell > FIRST_SPELL_NANOS
        && System.nanoTime() - since < spell * SPELLS_OF_REST * clauses;
  }

  /** Repeats a try that found the lock busy, for a select that has waited so long at so many. */
  @Nullable Object retry(long waitedNanos, int busyLocks) {
    since = System.nanoTime();
    stay = waitedNanos / ROUNDS_PER_WAIT / busyLocks;
    Object moved = clause.attempt(this);
    if (moved == AbstractChannel.BUSY) {
      since = System.nanoTime();
      spell = longer(spell);
    } else {
      spell = FIRST_SPELL_NANOS;
    }
    return moved;
  }

  private static long longer(long spell) {
    return Math.min(2 * spell, LONGEST_SPELL_NANOS);
  }

  /** For the lock: waits at a place in its line. False means give up. Keeps the interrupt flag. */
  public boolean at(Waiter place, WaitPolicy policy) {
    try {
      for (long nanos = spell; !place.await(policy, nanos); nanos = longer(nanos)) {
        if (selection.shouldLeaveLock(clause, System.nanoTime() - since >= stay)) {
          return false;
        }
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
