package io.bchan.interprocess.internal.file;

/** The kinds of file, and where their parts lie. docs/file-format.md describes each byte. */
public enum FileKind {
  /** The count is of lanes, and the size is that of a lane. */
  CHANNEL("bchan-ch", "MappedChannel", 1024, 64, 1 << 30),

  /** The count is of slots, and the size is that of a slot. */
  LOCK("bchan-lk", "FileBakeryLock.open", 64, 128, 128),

  /** The count is of participants, and the size is that of a block of the disk. */
  DISK_LOCK("bchan-dk", "FileBakeryLock.onSharedDisk", 64, 4096, 1 << 20);

  /** A disk writes this much as a whole, so a power cut leaves a lane's p and c of one moment. */
  public static final int SECTOR = 512;

  /** Words this far apart share no cache line, and no pair of lines that are fetched together. */
  public static final int LINE = 128;

  final String magic;
  final String user;
  public final int mostCount;
  public final int leastSize;
  public final int mostSize;

  FileKind(String magic, String user, int mostCount, int leastSize, int mostSize) {
    this.magic = magic;
    this.user = user;
    this.mostCount = mostCount;
    this.leastSize = leastSize;
    this.mostSize = mostSize;
  }

  /** Returns whether a file may have this shape. It must fit in one mapping. */
  public boolean allows(int count, int size) {
    return count >= 1
        && count <= mostCount
        && size >= leastSize
        && size <= mostSize
        && (this == CHANNEL || Integer.bitCount(size) == 1)
        && length(count, size) <= Integer.MAX_VALUE;
  }

  long length(int count, int size) {
    return switch (this) {
      case CHANNEL -> startOfLane(count, count, size) + LINE;
      case LOCK -> (count + 2L) * size;
      case DISK_LOCK -> (3L * count + 2) * size;
    };
  }

  /** Returns where the records of a lane begin. */
  public static long startOfLane(int lane, int count, int size) {
    return SECTOR * (1L + count) + lane * ((size + LINE - 1L) & -LINE);
  }
}
