package io.bchan.explorer.internal.memory;

import java.util.Arrays;

/**
 * One location in one state: the values that can still be read, and who might yet race. Never
 * changed.
 */
final class Cell {
  /** An access that does not yet happen-before everyone who might conflict with it. */
  record Access(int thread, int kind, int time, int point) {
    int order() {
      return thread * 4 + kind;
    }
  }

  static final Access[] NO_ACCESSES = {};

  final Obj obj;
  final int slot;
  final long address;
  final Usage usage;

  /** In modification order, oldest first. */
  final Write[] writes;

  /** The oldest write that a volatile access may still see. */
  final int pinned;

  /** At most one for each thread and kind, in that order. */
  final Access[] accesses;

  /**
   * The threads that have read this in a race, and acquired nothing since: they may never look
   * again.
   */
  final int hoisters;

  /** Whether there is just a value here, with nothing that depends on happens-before. */
  final boolean settled;

  /** The hash of all but the clocks; 0 if the location is as it was at the start. */
  final long hash;

  Cell(
      Obj obj, int slot, Usage usage, Write[] writes, int pinned, Access[] accesses, int hoisters) {
    this.obj = obj;
    this.slot = slot;
    this.address = obj.address(slot);
    this.usage = usage;
    this.writes = writes;
    this.pinned = pinned;
    this.accesses = accesses;
    this.hoisters = hoisters;
    settled = writes.length == 1 && accesses.length == 0 && hoisters == 0;
    long h = Hashes.mix(address * 64 + pinned, writes[0].value);
    for (int i = 1; i < writes.length; i++) {
      h = Hashes.mix(h + writes[i].thread * 2L + (writes[i].update ? 1 : 0), writes[i].value);
    }
    for (Access access : accesses) {
      h = Hashes.mix(h, ~access.order());
    }
    h = hoisters == 0 ? h : Hashes.mix(h, hoisters);
    hash = settled && writes[0].value == obj.base[slot] ? 0 : h;
  }

  Write latest() {
    return writes[writes.length - 1];
  }

  /** Returns the oldest write that coherence lets the holder of this clock read. */
  int floor(int[] clock) {
    int i = writes.length - 1;
    while (i > 0 && !writes[i].isSeenBy(clock)) {
      i--;
    }
    return i;
  }

  Cell withOnly(Write write) {
    return new Cell(obj, slot, usage, new Write[] {write}, 0, accesses, hoisters);
  }

  /** Returns this with another value in its newest write. */
  Cell holding(long value) {
    Write[] result = writes.clone();
    Write old = latest();
    result[writes.length - 1] =
        new Write(value, old.released, old.seen, old.update, old.thread, old.point);
    return new Cell(obj, slot, usage, result, pinned, accesses, hoisters);
  }

  Cell withPinned(int index) {
    return new Cell(obj, slot, usage, writes, index, accesses, hoisters);
  }

  Cell withAccesses(Access[] kept) {
    return new Cell(obj, slot, usage, writes, pinned, kept, hoisters);
  }

  Cell withHoisters(int threads) {
    return threads == hoisters
        ? this
        : new Cell(obj, slot, usage, writes, pinned, accesses, threads);
  }

  Cell withAccess(Access access) {
    int at = 0;
    while (at < accesses.length && accesses[at].order() < access.order()) {
      at++;
    }
    boolean replaces = at < accesses.length && accesses[at].order() == access.order();
    Access[] result = replaces ? accesses.clone() : opened(accesses, at);
    result[at] = access;
    return withAccesses(result);
  }

  Cell seenBy(int index, int thread, int[] clock) {
    if (index <= floor(clock)) {
      return this;
    }
    Write[] result = writes.clone();
    result[index] = writes[index].seenBy(thread, clock);
    return new Cell(obj, slot, usage, result, pinned, accesses, hoisters);
  }

  Cell inserting(int index, Write write) {
    Write[] result = opened(writes, index);
    result[index] = write;
    return new Cell(
        obj, slot, usage, result, pinned >= index ? pinned + 1 : pinned, accesses, hoisters);
  }

  Cell from(int first) {
    Write[] result = Arrays.copyOfRange(writes, first, writes.length);
    return new Cell(obj, slot, usage, result, Math.max(0, pinned - first), accesses, hoisters);
  }

  /**
   * Forgets a write. Whoever had seen it is taken to have seen the next, which allows nothing new.
   */
  Cell forgetting(int index) {
    Write[] result = Arrays.copyOf(writes, writes.length - 1);
    System.arraycopy(writes, index + 1, result, index, result.length - index);
    result[index] = result[index].absorbing(writes[index]);
    return new Cell(
        obj, slot, usage, result, pinned > index ? pinned - 1 : pinned, accesses, hoisters);
  }

  private static <T> T[] opened(T[] array, int gap) {
    T[] result = Arrays.copyOf(array, array.length + 1);
    System.arraycopy(array, gap, result, gap + 1, array.length - gap);
    return result;
  }
}
