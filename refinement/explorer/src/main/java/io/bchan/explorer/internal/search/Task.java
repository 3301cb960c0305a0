package io.bchan.explorer.internal.search;

import org.jspecify.annotations.Nullable;

/**
 * A request to take steps from a node.
 *
 * @param before the same thread's step that led here
 * @param run how many steps it has taken on end
 * @param place a hash of where it is, and of the shared state
 * @param low with {@code high}, a Bloom filter of the places in this run
 */
record Task(
    Graph.Node node, int threads, @Nullable Task before, int run, long place, long low, long high) {
  private static final int LOOK_BACK = 48;

  static Task of(Graph.Node node, int threads, @Nullable Task before, long place) {
    return before == null
        ? new Task(node, threads, null, 0, place, lowBit(place), highBit(place))
        : new Task(
            node,
            threads,
            before,
            before.run + 1,
            place,
            before.low | lowBit(place),
            before.high | highBit(place));
  }

  /** Returns whether the thread has been at this node since it was last scheduled. */
  boolean hasBeenAt(Graph.Node other) {
    Task earlier = this;
    while (earlier != null && earlier.node != other) {
      earlier = earlier.before;
    }
    return earlier != null;
  }

  /** Returns whether it has lately been at the same place, with the same shared state. */
  boolean repeats(long next) {
    if ((low & lowBit(next)) == 0 || (high & highBit(next)) == 0) {
      return false;
    }
    Task earlier = this;
    for (int i = 0; i < LOOK_BACK && earlier != null; i++, earlier = earlier.before) {
      if (earlier.place == next) {
        return true;
      }
    }
    return false;
  }

  private static long lowBit(long place) {
    return 1L << (place & 63);
  }

  private static long highBit(long place) {
    return 1L << (place >>> 58);
  }
}
