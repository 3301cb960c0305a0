package io.bchan.checker;

/**
 * A hash table of fingerprints, none of which is 0, with or without a number for each. Any number
 * of threads may read it while none writes. It is in shards, which double one at a time, so that
 * growing needs little spare memory.
 */
final class StateTable {
  private static final int SHARD_BITS = 6;

  private final long[][] keys = new long[1 << SHARD_BITS][4];
  private final int[][] ids;
  private final int[] sizes = new int[1 << SHARD_BITS];
  private final boolean numbered;

  StateTable(boolean numbered) {
    this.numbered = numbered;
    ids = new int[1 << SHARD_BITS][numbered ? 4 : 0];
  }

  /** Returns the fingerprint's number, or 0 if numbers are not kept, or -1 if it is absent. */
  int find(long print) {
    int shard = shard(print);
    int slot = slot(keys[shard], print);
    return keys[shard][slot] == 0 ? -1 : numbered ? ids[shard][slot] : 0;
  }

  /**
   * Returns what is in the first slot that {@link #find} would try. A loop of these has no branch
   * on what it loads, so its cache misses overlap, and the real look-ups then hit.
   */
  long touch(long print) {
    long[] shard = keys[shard(print)];
    return shard[(int) print & (shard.length - 1)];
  }

  /** Adds the fingerprint if it is absent, and returns what {@link #find} would have. */
  int putIfAbsent(long print, int id) {
    int shard = shard(print);
    int slot = slot(keys[shard], print);
    if (keys[shard][slot] != 0) {
      return numbered ? ids[shard][slot] : 0;
    }
    keys[shard][slot] = print;
    if (numbered) {
      ids[shard][slot] = id;
    }
    if (++sizes[shard] > keys[shard].length / 4 * 3 - 1) {
      grow(shard);
    }
    return -1;
  }

  private void grow(int shard) {
    long[] old = keys[shard];
    long[] grown = new long[2 * old.length];
    int[] grownIds = new int[numbered ? grown.length : 0];
    for (int i = 0; i < old.length; i++) {
      if (old[i] != 0) {
        int slot = slot(grown, old[i]);
        grown[slot] = old[i];
        if (numbered) {
          grownIds[slot] = ids[shard][i];
        }
      }
    }
    keys[shard] = grown;
    ids[shard] = grownIds;
  }

  private static int shard(long print) {
    return (int) (print >>> (64 - SHARD_BITS));
  }

  private static int slot(long[] shard, long print) {
    int mask = shard.length - 1;
    int slot = (int) print & mask;
    while (shard[slot] != print && shard[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
