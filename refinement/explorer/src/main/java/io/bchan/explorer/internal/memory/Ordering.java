package io.bchan.explorer.internal.memory;

import io.bchan.explorer.internal.memory.Pacer.Choice;
import org.jspecify.annotations.Nullable;

/**
 * The memory model: which writes an access may see, and what it orders.
 *
 * <p>Each location has a history of writes in modification order. A thread may read any write from
 * its <i>floor</i> on, the floor being the last write that it has seen or that was seen by
 * something which happens-before it. It may likewise put a write anywhere above its floor, except
 * into the middle of a read-modify-write. Release and acquire move vector clocks, and so floors.
 *
 * <p>Volatile accesses and full fences take effect in the order in which they run. A volatile write
 * or a full fence <i>pins</i> everything that its thread has seen, and a volatile read pins what it
 * reads from another thread. No later volatile access goes below a pin, nor does any access after a
 * full fence.
 *
 * <p>No read sees a write that has yet to run. That loses something only where an opaque write
 * could overtake an earlier opaque read, and then the verdict says so.
 */
final class Ordering {
  private final Memory memory;
  private final Store store;
  private final Profile profile;

  Ordering(Memory memory) {
    this.memory = memory;
    store = memory.store;
    profile = memory.profile;
  }

  void fence(Mode mode) {
    store.unorderedReaders &= ~memory.me;
    if (mode.acquires()) {
      profile.noteFence(memory.me, mode == Mode.VOLATILE);
      acquire(store.clocks[store.threads + memory.thread]);
    }
    if (mode == Mode.VOLATILE) {
      pinAllSeen();
      for (int i = 0; i < store.count; i++) {
        store.cells[i] = store.cells[i].seenBy(store.cells[i].pinned, memory.thread, clock());
      }
    }
    if (mode.releases()) {
      store.clocks[2 * store.threads + memory.thread] = release();
    }
  }

  void acquire(int @Nullable [] released) {
    store.clocks[memory.thread] = Clocks.join(clock(), released);
    // No later read may be done before this, so no loop can keep a value across it.
    for (int i = 0; profile.hasRacyRead() && i < store.count; i++) {
      store.cells[i] = store.cells[i].withHoisters(store.cells[i].hoisters & ~memory.me);
    }
  }

  /** Returns the thread's clock for others to acquire. Nothing that it does later is part of it. */
  int[] release() {
    int[] clock = clock();
    store.clocks[memory.thread] = Clocks.with(clock, memory.thread, clock[memory.thread] + 1);
    return clock;
  }

  private int[] clock() {
    return store.clocks[memory.thread];
  }

  private int floor(Cell cell, Mode mode) {
    return Math.max(cell.floor(clock()), mode == Mode.VOLATILE ? cell.pinned : 0);
  }

  /** Chooses the write that a read sees. */
  int chooseWrite(Cell cell, Mode mode) {
    int last = cell.writes.length - 1;
    int options = last + 1 - floor(cell, mode);
    if (options == 1) {
      return last;
    }
    Choice choice =
        mode == Mode.RACY && (cell.hoisters & memory.me) != 0 ? Choice.HOISTED : Choice.STALE;
    return last
        - memory
            .pacer()
            .choose(choice, options, back -> memory.points - cell.writes[last - back].point);
  }

  /** Chooses the write that a new one follows, or on which a compare-and-set fails. */
  int choosePlace(Cell cell, Mode mode, boolean compares, long expected) {
    int last = cell.writes.length - 1;
    int floor = floor(cell, mode);
    if (floor == last) {
      return last;
    }
    int[] places = new int[last - floor + 1];
    int options = 0;
    for (int i = last; i >= floor; i--) {
      if (i == last
          || !cell.writes[i + 1].update
          || (compares && cell.writes[i].value != expected)) {
        places[options++] = i;
      }
    }
    return options == 1
        ? last
        : places[
            memory
                .pacer()
                .choose(Choice.STALE, options, k -> memory.points - cell.writes[places[k]].point)];
  }

  Cell observe(Cell cell, int index, Mode mode) {
    Write write = cell.writes[index];
    if (mode == Mode.RACY) {
      profile.noteRacyRead();
    }
    if (!mode.acquires() && isWorthWatching(cell, mode, cell.usage.writers())) {
      store.unorderedReaders |= memory.me;
    }
    Cell result =
        mode == Mode.RACY
            ? cell.withHoisters(cell.hoisters | memory.me)
            : cell.seenBy(index, memory.thread, clock());
    if (mode.acquires()) {
      result = result.withHoisters(result.hoisters & ~memory.me);
      acquire(write.released);
    } else if (profile.hasAcquireFence(memory.me)) {
      int pending = store.threads + memory.thread;
      store.clocks[pending] = Clocks.join(store.clocks[pending], write.released);
    }
    // A thread may read its own write from a store buffer, before others can.
    return mode == Mode.VOLATILE && write.thread != memory.thread ? pin(result, index) : result;
  }

  void append(Cell cell, int after, Mode mode, long value, boolean update) {
    if (update && mode == Mode.VOLATILE) {
      store.unorderedReaders &= ~memory.me;
    } else if (!mode.releases()
        && (store.unorderedReaders & memory.me) != 0
        && isWorthWatching(cell, mode, cell.usage.atomics())) {
      profile.simplify(Simplification.LOAD_BUFFERING);
    }
    int[] seen = new int[store.threads];
    seen[memory.thread] = clock()[memory.thread];
    int[] fenced = store.clocks[2 * store.threads + memory.thread];
    int[] released = mode.releases() ? release() : fenced[memory.thread] == 0 ? null : fenced;
    if (update) {
      released = Clocks.joinEither(released, cell.writes[after].released);
    }
    store.put(
        cell.inserting(
            after + 1, new Write(value, released, seen, update, memory.thread, memory.points)));
    memory.effects |= Memory.WROTE;
    if (mode == Mode.VOLATILE) {
      pinAllSeen();
    }
  }

  private void pinAllSeen() {
    for (int i = 0; i < store.count; i++) {
      Cell cell = store.cells[i];
      if (cell.writes.length > 1
          && (cell.usage.threads[Usage.STRONG] != 0 || profile.hasFullFence())) {
        store.cells[i] = pin(cell, cell.floor(clock()));
      }
    }
  }

  private Cell pin(Cell cell, int index) {
    if (index <= cell.pinned || memory.isAlone()) {
      return cell;
    }
    profile.note(cell.usage, Usage.PINS, 1);
    return cell.withPinned(index);
  }

  /** Checks an access for races, and remembers it if a later one could race with it. */
  Cell track(Cell cell, int plainKind, Mode mode) {
    if (memory.isAlone()) {
      return cell;
    }
    int kind = Usage.kindOf(plainKind, mode);
    int[] clock = clock();
    for (Cell.Access earlier : cell.accesses) {
      if (Usage.conflict(kind, earlier.kind()) && earlier.time() > clock[earlier.thread()]) {
        throw new Race(cell.obj, cell.slot, earlier, kind);
      }
    }
    if ((cell.usage.rivals(kind) & ~memory.me) == 0) {
      return cell;
    }
    Cell.Access access = new Cell.Access(memory.thread, kind, clock[memory.thread], memory.points);
    // Whatever would race with an earlier access races with a plain write that follows it.
    return kind == Usage.PLAIN_WRITE
        ? cell.withAccesses(new Cell.Access[] {access})
        : cell.withAccess(access);
  }

  /** Returns whether an unordered access could be part of load buffering that is not yet named. */
  private boolean isWorthWatching(Cell cell, Mode mode, int peers) {
    return (peers & ~memory.me) != 0
        && !(mode == Mode.RACY && cell.usage.ofTheJdk)
        && !profile.unreduced
        && !profile.has(Simplification.LOAD_BUFFERING);
  }
}
