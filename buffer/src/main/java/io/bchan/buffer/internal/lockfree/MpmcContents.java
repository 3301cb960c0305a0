package io.bchan.buffer.internal.lockfree;

import io.bchan.channel.internal.view.Contents;
import io.bchan.channel.internal.view.Cursor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks at a live {@link MpmcChannel} from any thread. */
record MpmcContents<T>(MpmcChannel<T> channel) implements Contents<T> {
  /*
   * Each answer is about one moment. An observer tries again only because the channel has moved,
   * and one that cannot keep up settles for its best attempt.
   */

  /** Attempts, or messages read in vain, before an observer settles: a millisecond's worth. */
  private static final int MOST_EFFORT = 1 << 16;

  /** A search goes at least this far beyond what was held when it began, if it has to. */
  private static final int LEAST_PURSUIT = 64;

  /**
   * Counting the departures after the tail gives a size that was reached, and before it a size that
   * was undercut. Once those meet, the channel has had that size, since it moves by ones.
   */
  static int size(MpmcChannel<?> channel) {
    long reached = 0;
    long undercut = channel.n;
    long departed = channel.list.departed();
    for (int attempt = 0; reached < undercut && attempt < MOST_EFFORT; attempt++) {
      long tail = channel.list.tail();
      undercut = Math.min(undercut, tail - departed);
      departed = channel.list.departed();
      reached = Math.max(reached, tail - departed);
    }
    return (int) Math.min(reached, channel.n); // See DropOldestChannel.
  }

  @Override
  public @Nullable T peek() {
    return new MpmcCursor<>(channel).next();
  }

  @Override
  public boolean contains(Object message) {
    return find(message) != null;
  }

  /**
   * Returns a cursor that has just shown the oldest message that {@code wanted} equals, or null. If
   * messages leave during the search, it goes on among those sent since. By the time that it
   * reaches the tail, it has seen all that are held.
   */
  @Nullable Cursor<T> find(Object wanted) {
    while (true) {
      long departed = channel.list.departed();
      long tail = channel.list.tail();
      long unseen = tail - departed;
      long pursuit = Math.max(unseen, LEAST_PURSUIT);
      Cursor<T> cursor = new MpmcCursor<>(channel);
      while (pursuit > 0) {
        T message = cursor.next();
        if (message == null || unseen == 0) {
          return null;
        } else if (wanted.equals(message)) {
          return cursor;
        } else if (cursor.serial() < tail) {
          unseen--;
        } else {
          pursuit--;
        }
      }
      if (!copy().contains(wanted)) { // The search is slower than the traffic.
        return null;
      }
    }
  }

  /** Returns a cursor that ends with the newest message of the time of its first step. */
  @Override
  public Cursor<T> cursor() {
    return new MpmcCursor<>(channel) {
      @Override
      public @Nullable T next() {
        T message = super.next();
        if (end == Long.MAX_VALUE) { // Only now, else it could find nothing in a busy channel.
          end = channel.list.tail();
        }
        return message;
      }
    };
  }

  @Override
  public boolean isLive() {
    return true;
  }

  /**
   * Whatever is found before the tail was held when the tail was read. It is all that was held then
   * if the count is right, and so if the copy has kept ahead of the receivers and removers.
   */
  @Override
  public List<T> copy() {
    List<T> best = List.of();
    long leastMissed = Long.MAX_VALUE;
    for (long effort = 0; leastMissed > 0 && (effort < MOST_EFFORT || best.isEmpty()); effort++) {
      List<T> copy = new ArrayList<>(size(channel));
      MpmcCursor<T> cursor = new MpmcCursor<>(channel);
      long departed = channel.list.departed();
      cursor.end = channel.list.tail();
      for (T message; (message = cursor.next()) != null; ) {
        copy.add(message);
      }
      long missed = cursor.end - departed - copy.size();
      if (missed < leastMissed || best.isEmpty()) {
        best = copy;
        leastMissed = missed;
      }
      effort += copy.size();
    }
    return best.size() > channel.n ? best.subList(0, channel.n) : best; // As in size.
  }
}
