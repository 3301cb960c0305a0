package io.bchan.buffer;

import io.bchan.channel.internal.Serials;
import io.bchan.channel.internal.Snapshot;
import io.bchan.channel.internal.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks at a live {@link Chain} from any thread. */
final class ChainContents {
  /*
   * Each answer is about one moment. An observer tries again only because the channel has moved, and
   * one that cannot keep up settles for its best attempt.
   */

  static final long ABSENT = -1;

  /** A search that is overtaken this often is slower than the receivers, and takes a copy. */
  private static final int MOST_MISSES = 8;

  /** Attempts, or slots read beyond 2N, before an observer settles: some milliseconds' worth. */
  private static final int MOST_EFFORT = 1 << 16;

  private ChainContents() {}

  /**
   * A head read after the tail gives a size that was reached, and one read before it a size that
   * was undercut. Once those meet, the channel has had that size, since it moves by ones.
   */
  static int size(Chain<?> chain) {
    long reached = 0;
    long undercut = chain.n;
    long head = chain.head();
    for (int attempt = 0; reached < undercut && attempt < MOST_EFFORT; attempt++) {
      long tail = chain.sent();
      undercut = Math.min(undercut, tail - head);
      head = chain.head();
      reached = Math.max(reached, tail - head);
    }
    return (int) Math.min(reached + chain.loans.returned(), chain.n);
  }

  /** Returns the serial of the oldest message that {@code wanted} equals, or ABSENT. */
  static long find(Chain<?> chain, Object wanted) {
    ChainWalk<?> walk = new ChainWalk<>(chain);
    long end = 0;
    for (int misses = -1; misses < MOST_MISSES; ) {
      Object message = walk.next();
      if (misses != walk.misses) {
        // Some left unseen, so what has been sent since must be searched too.
        misses = walk.misses;
        end = chain.sent();
      }
      if (message == null || walk.serial() >= end) {
        return ABSENT;
      }
      if (wanted.equals(message)) {
        return walk.serial();
      }
    }
    Snapshot<?> snapshot = snapshot(chain);
    int index = snapshot.messages().indexOf(wanted);
    return index < 0 ? ABSENT : snapshot.serial(index);
  }

  /** Returns a walk that ends with the newest message of the time of its first step. */
  static <T> Walk<T> walk(Chain<T> chain) {
    ChainWalk<T> walk = new ChainWalk<>(chain);
    return new Walk<>() {
      private long end = -1;
      private int shown;

      @Override
      public @Nullable T next() {
        T message = walk.next();
        if (end < 0) {
          end = chain.sent();
        }
        return walk.serial() < end && shown++ < chain.n ? message : null;
      }

      @Override
      public long serial() {
        return walk.serial();
      }
    };
  }

  /** A copy is exact if the head stood still while the tail was found, or the other way round. */
  static <T> Snapshot<T> snapshot(Chain<T> chain) {
    long effort = 2L * chain.n + MOST_EFFORT;
    while (true) {
      long detoured = chain.detoured;
      ChainWalk<T> walk = new ChainWalk<>(chain);
      Copy<T> copy = new Copy<>();
      long oldest = oldest(chain);
      for (long tail = -1; effort > 0 || copy.messages.isEmpty(); effort--) {
        long tailBefore = tail;
        tail = chain.sent();
        if (tail == tailBefore) {
          break;
        }
        for (T message; walk.serial() < tail - 1 && (message = walk.next()) != null; effort--) {
          copy.add(message, walk.serial());
        }
        long oldestBefore = oldest;
        oldest = oldest(chain);
        if (oldest == oldestBefore) {
          break;
        }
        copy.dropBefore(oldest);
      }
      if (detoured == chain.detoured || --effort <= 0) {
        return copy.newest(chain.n);
      }
    }
  }

  /** Returns the serial of the oldest message, or of the next to be sent. */
  private static long oldest(Chain<?> chain) {
    ChainWalk<?> walk = new ChainWalk<>(chain);
    return walk.next() == null ? walk.place : walk.serial();
  }

  /** Messages with their serials, which ascend. */
  static final class Copy<T> {
    final List<T> messages = new ArrayList<>();
    long[] serials = new long[8];

    void add(T message, long serial) {
      if (messages.size() == serials.length) {
        serials = Arrays.copyOf(serials, serials.length + serials.length / 2);
      }
      serials[messages.size()] = serial;
      messages.add(message);
    }

    void dropBefore(long serial) {
      int found = Arrays.binarySearch(serials, 0, messages.size(), serial);
      int count = found >= 0 ? found : -found - 1;
      if (count > 0) {
        messages.subList(0, count).clear();
        System.arraycopy(serials, count, serials, 0, messages.size());
      }
    }

    Snapshot<T> newest(int most) {
      if (messages.size() > most) {
        dropBefore(serials[messages.size() - most]);
      }
      return new Snapshot<>(messages, 0, Serials.of(Arrays.copyOf(serials, messages.size())));
    }
  }
}
