package io.bchan.buffer.internal.lockfree;

import io.bchan.channel.internal.view.Contents;
import io.bchan.channel.internal.view.Cursor;
import io.bchan.channel.internal.view.Serials;
import io.bchan.channel.internal.view.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks at a live {@link MpmcChannel} from any thread. */
record MpmcContents<T>(MpmcChannel<T> channel) implements Contents<T> {
  /*
   * Each answer is about one moment. An observer tries again only because the channel has moved,
   * and one that cannot keep up settles for its best attempt.
   */

  static final long ABSENT = -1;

  /** A search that is overtaken this often is slower than the receivers, and takes a copy. */
  private static final int MOST_MISSES = 8;

  /** Attempts, or slots read beyond 2N, before an observer settles: some milliseconds' worth. */
  private static final int MOST_EFFORT = 1 << 16;

  /**
   * A head read after the tail gives a size that was reached, and one read before it a size that
   * was undercut. Once those meet, the channel has had that size, since it moves by ones.
   */
  static int size(MpmcChannel<?> channel) {
    long reached = 0;
    long undercut = channel.n;
    long head = channel.list.head();
    for (int attempt = 0; reached < undercut && attempt < MOST_EFFORT; attempt++) {
      long tail = channel.list.tail();
      undercut = Math.min(undercut, tail - head);
      head = channel.list.head();
      reached = Math.max(reached, tail - head);
    }
    return (int) Math.min(reached + channel.loans.returned(), channel.n);
  }

  @Override
  public @Nullable T peek() {
    return new MpmcCursor<>(channel).next();
  }

  @Override
  public boolean contains(Object message) {
    return find(message) != ABSENT;
  }

  /** Returns the serial of the oldest message that {@code wanted} equals, or ABSENT. */
  long find(Object wanted) {
    MpmcCursor<?> cursor = new MpmcCursor<>(channel);
    long end = 0;
    for (int misses = -1; misses < MOST_MISSES; ) {
      Object message = cursor.next();
      if (misses != cursor.misses) {
        // Some left unseen, so what has been sent since must be searched too.
        misses = cursor.misses;
        end = channel.list.tail();
      }
      if (message == null || cursor.serial() >= end) {
        return ABSENT;
      }
      if (wanted.equals(message)) {
        return cursor.serial();
      }
    }
    Snapshot<?> snapshot = snapshot();
    int index = snapshot.messages().indexOf(wanted);
    return index < 0 ? ABSENT : snapshot.serial(index);
  }

  /** Returns a cursor that ends with the newest message of the time of its first step. */
  @Override
  public Cursor<T> cursor() {
    MpmcCursor<T> cursor = new MpmcCursor<>(channel);
    return new Cursor<>() {
      private long end = -1;
      private int shown;

      @Override
      public @Nullable T next() {
        T message = cursor.next();
        if (end < 0) {
          end = channel.list.tail();
        }
        return cursor.serial() < end && shown++ < channel.n ? message : null;
      }

      @Override
      public long serial() {
        return cursor.serial();
      }
    };
  }

  /** A copy is exact if the head stood still while the tail was found, or the other way round. */
  @Override
  public Snapshot<T> snapshot() {
    long effort = 2L * channel.n + MOST_EFFORT;
    while (true) {
      long detoured = channel.list.detoured;
      MpmcCursor<T> cursor = new MpmcCursor<>(channel);
      Listing<T> copy = new Listing<>();
      long oldest = oldest();
      for (long tail = -1; effort > 0 || copy.messages.isEmpty(); effort--) {
        long tailBefore = tail;
        tail = channel.list.tail();
        if (tail == tailBefore) {
          break;
        }
        for (T message; cursor.serial() < tail - 1 && (message = cursor.next()) != null; effort--) {
          copy.add(message, cursor.serial());
        }
        long oldestBefore = oldest;
        oldest = oldest();
        if (oldest == oldestBefore) {
          break;
        }
        copy.dropBefore(oldest);
      }
      if (detoured == channel.list.detoured || --effort <= 0) {
        return copy.newest(channel.n);
      }
    }
  }

  /** Returns the serial of the oldest message, or of the next to be sent. */
  private long oldest() {
    MpmcCursor<?> cursor = new MpmcCursor<>(channel);
    return cursor.next() == null ? cursor.sequence : cursor.serial();
  }

  /** Messages with their serials, which ascend. */
  static final class Listing<T> {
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
