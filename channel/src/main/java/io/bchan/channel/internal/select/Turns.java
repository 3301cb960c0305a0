package io.bchan.channel.internal.select;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The order in which a select tries its clauses, which it knows by their indices. */
final class Turns {
  /*
   * Each pass begins after the clause that succeeded last. Until one has, the order is a random
   * permutation. A random start would not do, because it favours a clause that follows idle ones.
   *
   * Strict turns among full channels would wake a sender for every message, only for it to send one
   * and park again. So the clause that has woken a sender keeps the lead for some spare turns.
   * While it is ready, clauses that would wake another sender are passed over. All others keep
   * their turns, and the next to wake a sender is the first after the leader.
   */

  private static final int NONE = -1;

  /** Where the next pass begins, or NONE before the first success. */
  private int next = NONE;

  private int @Nullable [] shuffled;
  private int leader;

  /** With none, there is no leader. */
  private int leadersTurns;

  /** The leader's last pass passed over all the others, so it need not go round again. */
  private boolean leadsAlone;

  private boolean inOrder;

  /** From now on, every pass begins with the first clause, and none is passed over. */
  void inOrder() {
    inOrder = true;
    next = 0;
    leadersTurns = 0;
  }

  boolean isInOrder() {
    return inOrder;
  }

  /** Returns the start of a pass, for {@link #index}. */
  int start() {
    return next;
  }

  /** Returns the clause that has the given step of a pass. */
  int index(int start, int step, int count) {
    if (start == NONE) {
      return count == 1 ? 0 : shuffled(count)[step];
    }
    int index = start + step;
    return index < count ? index : index - count;
  }

  private int[] shuffled(int count) {
    int[] order = shuffled;
    if (order == null || order.length != count) {
      order = new int[count];
      for (int i = 1; i < count; i++) {
        int other = ThreadLocalRandom.current().nextInt(i + 1);
        order[i] = order[other];
        order[other] = i;
      }
      shuffled = order;
    }
    return order;
  }

  boolean passesOver(int index, int spareTurns) {
    return leadersTurns > 0 && spareTurns > 0 && index != leader;
  }

  void succeeded(int index, int spareTurns, boolean passedOverAllOthers) {
    if (inOrder) {
      return;
    }
    if (leadersTurns == 0) {
      leader = index;
      leadersTurns = spareTurns;
    } else if (index == leader) {
      leadersTurns--;
    }
    leadsAlone = leadersTurns > 0 && index == leader && (leadsAlone || passedOverAllOthers);
    next = leadsAlone ? index : index + 1;
  }

  void failed(int index) {
    leadsAlone = false;
    if (index == leader && leadersTurns > 0) {
      leadersTurns = 0;
      next = index + 1;
    }
  }

  void clauseAdded() {
    leadsAlone = false;
  }

  /** Takes the nulls out of the clauses, and keeps the turn where it is. */
  void compact(List<?> clauses) {
    if (next != NONE) {
      Collections.rotate(clauses, -next);
      next = 0;
    }
    clauses.removeIf(Objects::isNull);
    leadersTurns = 0;
    leadsAlone = false;
  }
}
