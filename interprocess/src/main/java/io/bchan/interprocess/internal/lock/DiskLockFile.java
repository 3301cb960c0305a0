package io.bchan.interprocess.internal.lock;

import io.bchan.channel.internal.waiting.Polling;
import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.interprocess.internal.file.FileHeader;
import io.bchan.interprocess.internal.file.FileIdentity;
import io.bchan.interprocess.internal.file.FileKind;
import io.bchan.interprocess.internal.file.FileMaker;
import io.bchan.interprocess.internal.file.OpenFile;
import io.bchan.interprocess.internal.file.Uninterruptible;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;

/** The bakery's words on a disk that several machines share. */
public final class DiskLockFile implements LockFile {
  /*
   * Each word has a block to itself. The algorithm allows a read to return anything while that word
   * is being written, but not while another is: with the flag and the ticket in one block, two
   * participants could enter together.
   *
   * A word is stored with a multiple of itself, and a pair that does not match is TORN. Mutual
   * exclusion does not rest on that. It only keeps a wild ticket from making the next overflow.
   */

  /** Odd, so that no two values have the same multiple. */
  private static final long CHECK_FACTOR = 0x9E3779B97F4A7C15L;

  /** Each poll reads the disk, so an idle waiter makes few. */
  private static final long LONGEST_PAUSE_NANOS = 50_000_000;

  private static final int WORDS = Word.values().length;

  private final FileIdentity identity;
  private final DiskBlocks blocks;
  private final int participants;
  private final int self;

  private DiskLockFile(FileIdentity identity, FileHeader header, int self) throws IOException {
    this.identity = identity;
    this.self = self;
    participants = header.count();
    blocks = new DiskBlocks(identity, header.size());
    if (blocks.whyCached != null) {
      System.getLogger("io.bchan.interprocess")
          .log(
              System.Logger.Level.WARNING,
              "{0}: the page cache cannot be bypassed, so this lock holds on one machine only ({1})",
              identity.path,
              blocks.whyCached);
    }
  }

  /** Makes or joins the file. */
  public static DiskLockFile open(Path path, int participants, int self) throws IOException {
    FileKind kind = FileKind.DISK_LOCK;
    if (participants < 1 || participants > kind.mostCount || self < 0 || self >= participants) {
      throw new IllegalArgumentException(
          "there are from 1 to 64 participants, numbered from 0, so there is no participant "
              + self
              + " of "
              + participants);
    }
    FileMaker.makeIfAbsent(path, FileHeader.fresh(kind, participants, blockSize(path)));
    FileIdentity identity = new FileIdentity(path);
    if (OpenFile.isOpen(identity)) { // Even a look at its header would drop this JVM's locks.
      throw FileHeader.refusal(path, "it is in use as another kind of file");
    }
    FileHeader header = Uninterruptible.call(() -> readHeader(path, identity.length));
    if (header.count() != participants) {
      throw FileHeader.refusal(
          path, "it has " + header.count() + " participants, not " + participants);
    }
    return new DiskLockFile(identity, header, self);
  }

  /** The JDK reads past the page cache only in multiples of the file system's block. */
  private static int blockSize(Path path) {
    FileKind kind = FileKind.DISK_LOCK;
    try {
      long size = Files.getFileStore(path.toAbsolutePath().resolveSibling("")).getBlockSize();
      return size <= kind.mostSize && kind.allows(1, (int) size) ? (int) size : kind.leastSize;
    } catch (IOException | UnsupportedOperationException e) {
      return kind.leastSize;
    }
  }

  private static FileHeader readHeader(Path path, long length) throws IOException {
    try (FileChannel in = FileChannel.open(path)) {
      ByteBuffer start = ByteBuffer.allocate(FileKind.SECTOR);
      in.read(start, 0);
      return FileHeader.read(path, FileKind.DISK_LOCK, start.flip(), length);
    }
  }

  @SuppressWarnings("EnumOrdinal") // The words lie in the order of their declaration.
  private static int blockOf(Word word, int participant) {
    return 1 + WORDS * participant + word.ordinal();
  }

  @Override
  public int self() {
    return self;
  }

  @Override
  public int participants() {
    return participants;
  }

  @Override
  public long read(Word word, int participant) {
    blocks.read(blockOf(word, participant));
    long value = blocks.block.getLong(0);
    boolean whole = blocks.block.getLong(Long.BYTES) == value * CHECK_FACTOR;
    return whole && value >= 0 && value <= GREATEST ? value : TORN;
  }

  @Override
  public void write(Word word, long value) {
    blocks.block.clear().putLong(value).putLong(value * CHECK_FACTOR);
    blocks.write(blockOf(word, self));
  }

  @Override
  public void check() {
    identity.checkNowAndThen();
  }

  @Override
  public void checkWhole() {} // Each read and write reports for itself.

  @Override
  public RuntimeException explain(InternalError error) {
    throw error; // Nothing is mapped.
  }

  @Override
  public boolean clearIfDead(int participant) {
    return false; // Nothing tells a dead machine from a slow one.
  }

  @Override
  public boolean await(int blocker, BooleanSupplier condition, long nanos, boolean interruptible)
      throws InterruptedException {
    long start = Timeouts.startOf(nanos);
    Polling polling = new Polling();
    polling.start();
    for (long left; (left = Timeouts.left(nanos, start)) > 0; polling.polled(true)) {
      if (interruptible) {
        Timeouts.checkInterrupt();
      }
      polling.await(Math.min(left, LONGEST_PAUSE_NANOS), interruptible);
      check();
      if (condition.getAsBoolean()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void wakeWaiters() {}

  @Override
  public void stopSleeping() {}

  @Override
  public void close() throws IOException {
    blocks.close();
  }

  @Override
  public String toString() {
    String cache = blocks.whyCached == null ? "past the page cache" : "through the page cache";
    return identity.path + ", participant " + self + " of " + participants + ", " + cache;
  }
}
