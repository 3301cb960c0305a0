package io.bchan.interprocess.internal.lane;

import io.bchan.interprocess.internal.file.FileHeader;
import io.bchan.interprocess.internal.file.FileKind;
import io.bchan.interprocess.internal.file.Storage;

/** Where one lane lies in its file, and the format of its pointers and records. */
public final class Lane {
  /*
   * A lane is Lamport's ring buffer (TLA+ Hyperbook, 8.3) over bytes. The pointer p counts the
   * bytes that were ever sent, and only the sender writes it. The pointer c counts those that were
   * freed, and only the receiver writes it. They are not kept modulo 2N: 64 bits last long enough,
   * and a record's position then tells it from those of earlier laps.
   *
   *             c                                    p
   *   ... free  | header payload | header payload |  free ...        | padding |
   *
   * A send writes only free bytes, and takes effect at its one store of p. A receive takes effect
   * at its one store of c. All else is private, so a process that dies has left nothing half done,
   * and its successor starts from the two pointers. The spec is Lane, in refinement/specs.
   *
   * A record never wraps. If it does not fit, the rest of the lap is padding, which the same store
   * of p publishes. A record takes at most half of the lane, so an empty lane has room for any.
   *
   * A power cut leaves each page as it was at some moment since the last force, so p may cover
   * bytes that never reached the disk. A record's stamp, made of its position and the checksum of
   * its payload, lets the receiver find that out.
   *
   * A side that is about to sleep stores the value of the other's pointer that it waits for. The
   * other wakes it only when a store takes its pointer past that value, as with virtio's event
   * index. So that word too has one writer, and a dead waiter costs one wasted wake-up. The four
   * words are volatile: each side stores one and then loads another, as Waiter requires, and the
   * stores of p and c also publish the accesses to the records.
   */

  /** A length of 4 bytes and a stamp of 8. */
  static final int HEADER = 12;

  static final int STAMP_AT = 4;
  static final int ALIGNMENT = 4;

  /** In place of a length, says that the rest of the lap is empty. */
  static final int PADDING = -1;

  /**
   * In place of a checksum, in the stamp of padding. With 0, only the length would tell padding
   * from an empty message, and a power cut may keep a stamp and lose its length.
   */
  static final int PADDING_CHECKSUM = 0x70616464;

  /** Is added to p when the lane ends. */
  static final long ENDED = 1;

  /** No lane gets this far, and no sum with it overflows. */
  private static final long LAST_POSITION = 1L << 62;

  final Storage storage;
  final int pAt;
  final int cAt;
  final int awaitedCAt;
  final int awaitedPAt;
  final int start;
  final int size;
  final int number;
  private final long id;

  /** Describes lane {@code number}, from 0. */
  public Lane(Storage storage, FileHeader header, int number) {
    this.storage = storage;
    this.number = number;
    pAt = FileKind.SECTOR * (1 + number);
    cAt = pAt + FileKind.LINE;
    awaitedCAt = cAt + FileKind.LINE;
    awaitedPAt = awaitedCAt + FileKind.LINE;
    start = (int) FileKind.startOfLane(number, header.count(), header.size());
    size = (header.size() + 2 * ALIGNMENT - 1) & -(2 * ALIGNMENT);
    id = header.id();
  }

  /** Returns how many bytes a message may have. */
  public int largestMessage() {
    return size / 2 - HEADER;
  }

  /** Returns whether its sender has closed it. From any thread. */
  public boolean hasEnded() {
    return (storage.getVolatile(pAt) & ENDED) != 0;
  }

  /** Returns about how many bytes await the receiver. From any thread. */
  public int backlog() {
    long earlierC = storage.getVolatile(cAt);
    long p = storage.getVolatile(pAt) & ~ENDED;
    long c = Math.max(earlierC, Math.min(storage.getVolatile(cAt), p));
    checkPointers(p, c);
    return (int) (p - c);
  }

  void checkPointers(long p, long c) {
    if (c < 0 || p < c || p - c > size || p > LAST_POSITION || (p | c) % ALIGNMENT != 0) {
      throw storage.damage("the pointers of lane " + number + " are p = " + p + " and c = " + c);
    }
  }

  static int recordSize(int length) {
    return (HEADER + length + ALIGNMENT - 1) & -ALIGNMENT;
  }

  long stamp(long position, int checksum) {
    return position ^ id ^ ((long) checksum << Integer.SIZE);
  }

  /** Moves a pointer, and returns whether that has passed the value that the other side awaits. */
  boolean publish(int pointerAt, long from, long to, int awaitedAt) {
    storage.setVolatile(pointerAt, to);
    long awaited = storage.getVolatile(awaitedAt);
    return from < awaited && awaited <= to;
  }
}
