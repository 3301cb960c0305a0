package io.bchan.bakery;

import io.bchan.channel.internal.Waiter;
import org.jspecify.annotations.Nullable;

/**
 * Waiting threads, oldest first. Its owner's lock guards the changes, which make no calls and so
 * cannot be left half done by a stack overflow. Any thread may look for the first.
 */
class Line<M extends Line.Member<M>> {
  /** A waiter that can stand in one line at a time. */
  abstract static class Member<M extends Member<M>> extends Waiter {
    /**
     * Its thread has given up, and perhaps cannot take it out. It is never used again. Volatile:
     * set without the lock.
     */
    volatile boolean gone;

    /** Volatile: read without the lock, to pass over a member that is gone. */
    volatile @Nullable M next;

    @Nullable M previous;
  }

  /** Volatile: read without the lock, to wake it. */
  private volatile @Nullable M first;

  private @Nullable M last;

  final @Nullable M first() {
    return first;
  }

  /** Without the lock this may miss a member, but only while the lock's holder moves the line. */
  final @Nullable M firstNotGone() {
    M member = first;
    while (member != null && member.gone) {
      member = member.next;
    }
    return member;
  }

  final void add(M member) {
    member.previous = last;
    if (last == null) {
      first = member;
    } else {
      last.next = member;
    }
    last = member;
  }

  /** Returns whether it was in the line. */
  final boolean remove(M member) {
    M previous = member.previous;
    M next = member.next;
    if (previous != null) {
      previous.next = next;
      member.previous = null;
    } else if (member == first) {
      first = next;
    } else {
      return false;
    }
    if (next == null) {
      last = previous;
    } else {
      next.previous = previous;
      member.next = null;
    }
    return true;
  }
}
