package io.bchan.explorer.internal.memory;

import java.util.Arrays;

/**
 * Hashes a memory by what it means. Clocks count the whole past, so they cannot be hashed as they
 * are. Instead each event that still matters gets a bit, and each clock is hashed as the set of
 * those events that it knows of.
 */
public final class Fingerprinter {
  private final Store store;
  private final Profile profile;

  /**
   * The hashes of a memory.
   *
   * @param shared of what threads share, and of who knows what
   * @param owned of the locations that one thread owns, apart from its lap counters
   */
  public record Digest(long shared, long owned, long counters) {
    public static final Digest NONE = new Digest(0, 0, 0);
  }

  private long shared;
  private long owned;
  private long counters;

  private int[] stampThread = new int[64];
  private int[] stampTime = new int[64];
  private long[] stampBits = new long[64];
  private int stamps;
  private int bitsUsed;
  private int running;
  private final long[] known;

  public Fingerprinter(Store store, Profile profile) {
    this.store = store;
    this.profile = profile;
    known = new long[store.threads];
  }

  public void begin(int runningThreads) {
    running = runningThreads;
    shared = 0;
    owned = store.unorderedReaders;
    counters = 0;
  }

  /** Adds an event of the judge's, whose place in the order of calls must follow from its state. */
  public void event(int thread, int time) {
    reserve(1);
    stamp(thread, time, 1L << bitsUsed++);
  }

  /** Returns whether an event happens-before all of these threads that are still running. */
  public boolean isKnownTo(int threads, int thread, int time) {
    for (int rest = threads & running; rest != 0; rest &= rest - 1) {
      if (store.clocks[Integer.numberOfTrailingZeros(rest)][thread] < time) {
        return false;
      }
    }
    return true;
  }

  /** Returns the hashes, with that of the judges mixed in. */
  public Digest end(long judged) {
    long values = 0;
    for (int i = 0; i < store.count; i++) {
      Cell cell = store.cells[i];
      if (cell.usage.threads[Usage.COUNTER] != 0 && Integer.bitCount(cell.usage.all()) == 1) {
        counters += cell.hash | 1;
      } else if (cell.settled && Integer.bitCount(cell.usage.all()) == 1) {
        owned += cell.hash;
      } else {
        values += cell.hash;
      }
      if (!cell.settled) {
        stampsOf(cell);
      }
    }
    flush();
    return new Digest(Hashes.mix(judged, Hashes.mix(shared, values)), owned, counters);
  }

  private void stampsOf(Cell cell) {
    reserve(cell.writes.length - 1);
    long bits = 0;
    for (int i = 1; i < cell.writes.length; i++) {
      // To know of a write is to be past all those before it.
      bits |= 1L << bitsUsed++;
      int[] seen = cell.writes[i].seen;
      for (int t = 0; t < seen.length; t++) {
        if (seen[t] != 0) {
          stamp(t, seen[t], bits);
        }
      }
    }
    for (Cell.Access access : cell.accesses) {
      event(access.thread(), access.time());
    }
  }

  private void reserve(int bits) {
    if (bitsUsed + bits > Long.SIZE) {
      flush();
    }
  }

  private void stamp(int thread, int time, long bits) {
    if (stamps == stampTime.length) {
      stampThread = Arrays.copyOf(stampThread, 2 * stamps);
      stampTime = Arrays.copyOf(stampTime, 2 * stamps);
      stampBits = Arrays.copyOf(stampBits, 2 * stamps);
    }
    stampThread[stamps] = thread;
    stampTime[stamps] = time;
    stampBits[stamps++] = bits;
  }

  /** Hashes every clock against the events gathered so far. */
  private void flush() {
    if (stamps > 0) {
      int n = store.threads;
      for (int rest = running; rest != 0; rest &= rest - 1) {
        int t = Integer.numberOfTrailingZeros(rest);
        known[t] = knownTo(store.clocks[t]);
        shared = Hashes.mix(shared, known[t]);
        if (profile.hasAcquireFence(1 << t)) {
          shared = Hashes.mix(shared, known[t] | knownTo(store.clocks[n + t]));
        }
        if (store.clocks[2 * n + t][t] != 0) {
          shared = Hashes.mix(shared + t, knownTo(store.clocks[2 * n + t]));
        }
      }
      long news = 0;
      for (int i = 0; i < store.count; i++) {
        news += newsIn(store.cells[i]);
      }
      shared = Hashes.mix(shared, news);
    }
    stamps = 0;
    bitsUsed = 0;
  }

  /** Hashes what a cell's writes would tell a reader, leaving out what all its readers know. */
  private long newsIn(Cell cell) {
    long hash = 0;
    for (int i = 0; i < cell.writes.length; i++) {
      int[] released = cell.writes[i].released;
      if (released != null) {
        long common = -1;
        for (int rest = cell.usage.threads[Usage.ATOMIC_READ] & running;
            rest != 0;
            rest &= rest - 1) {
          common &= known[Integer.numberOfTrailingZeros(rest)];
        }
        long news = common == -1 ? 0 : knownTo(released) & ~common;
        hash += news == 0 ? 0 : Hashes.mix(cell.address * 64 + i, news);
      }
    }
    return hash;
  }

  private long knownTo(int[] clock) {
    long bits = 0;
    for (int i = 0; i < stamps; i++) {
      bits |= stampBits[i] & ((stampTime[i] - 1 - clock[stampThread[i]]) >> 31);
    }
    return bits;
  }
}
