package io.bchan.explorer.internal.memory;

import java.util.Arrays;

/** Forgets the writes that nobody can read any more, and the accesses that nobody can race with. */
public final class Pruner {
  /** Beyond this many writes, one whose value comes again later is forgotten. */
  private static final int REPEATS = 4;

  /** Beyond this many, the oldest is. */
  private static final int HISTORY = 16;

  /** Both limits, in an exact search. A fingerprint has 64 bits for one history. */
  private static final int EXACT_HISTORY = 60;

  private static final int REPLAY_REPEATS = 64;

  private final Store store;
  private final Profile profile;

  public Pruner(Store store, Profile profile) {
    this.store = store;
    this.profile = profile;
  }

  /** Prunes every cell, given the set of threads that have not finished. */
  public void prune(int running) {
    store.unorderedReaders &= running;
    for (int i = 0; i < store.count; i++) {
      Cell cell = store.cells[i];
      if (cell.writes.length > 1) {
        cell = shorten(readable(cell, running));
      }
      if (cell.accesses.length > 0) {
        cell = unordered(cell, running);
      }
      store.cells[i] = cell.withHoisters(cell.hoisters & running);
    }
  }

  /** Marks as counters the private numbers in which two memories differ. */
  public void learnCounters(Store.Image before, Store.Image after) {
    for (Cell cell : after.cells) {
      boolean same = Arrays.stream(before.cells).anyMatch(old -> old.hash == cell.hash);
      boolean owned = Integer.bitCount(cell.usage.all()) == 1;
      if (!same && owned && cell.hash != 0 && cell.obj.sort(cell.slot) != 'L') {
        profile.note(cell.usage, Usage.COUNTER, 1);
      }
    }
  }

  private Cell readable(Cell cell, int running) {
    int first = cell.writes.length - 1;
    for (int rest = cell.usage.atomics() & running; rest != 0 && first > 0; rest &= rest - 1) {
      int thread = Integer.numberOfTrailingZeros(rest);
      boolean weak = (cell.usage.threads[Usage.WEAK] >> thread & 1) != 0;
      first = Math.min(first, Math.max(cell.floor(store.clocks[thread]), weak ? 0 : cell.pinned));
    }
    return first == 0 ? cell : cell.from(first);
  }

  /** Keeps a history finite while one thread writes in a loop and another does not look. */
  private Cell shorten(Cell whole) {
    Cell cell = whole;
    boolean forgot = false;
    int repeats = profile.unreduced ? REPLAY_REPEATS : profile.exact ? EXACT_HISTORY : REPEATS;
    for (int i = 0; i < cell.writes.length - 1; i++) {
      Write next = cell.writes[i + 1];
      boolean rewritten = !profile.unreduced && next.update && next.value == cell.writes[i].value;
      if (rewritten || (cell.writes.length > repeats && comesAgain(cell, i))) {
        forgot |= !rewritten;
        cell = cell.forgetting(i--);
      }
    }
    int limit =
        profile.unreduced ? REPLAY_REPEATS * HISTORY : profile.exact ? EXACT_HISTORY : HISTORY;
    if (cell.writes.length > limit) {
      forgot = true;
      cell = cell.from(cell.writes.length - limit);
    }
    if (forgot && !profile.unreduced) {
      profile.simplify(Simplification.HISTORY);
    }
    return cell;
  }

  private static boolean comesAgain(Cell cell, int index) {
    for (int i = index + 1; i < cell.writes.length; i++) {
      if (cell.writes[i].value == cell.writes[index].value) {
        return true;
      }
    }
    return false;
  }

  private Cell unordered(Cell cell, int running) {
    long live = 0;
    for (int i = 0; i < cell.accesses.length; i++) {
      Cell.Access access = cell.accesses[i];
      for (int rest = cell.usage.rivals(access.kind()) & running; rest != 0; rest &= rest - 1) {
        if (store.clocks[Integer.numberOfTrailingZeros(rest)][access.thread()] < access.time()) {
          live |= 1L << i;
        }
      }
    }
    if (Long.bitCount(live) == cell.accesses.length) {
      return cell;
    }
    Cell.Access[] kept = live == 0 ? Cell.NO_ACCESSES : new Cell.Access[Long.bitCount(live)];
    for (int i = 0; live != 0; live &= live - 1) {
      kept[i++] = cell.accesses[Long.numberOfTrailingZeros(live)];
    }
    return cell.withAccesses(kept);
  }
}
