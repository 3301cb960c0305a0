package io.bchan.interprocess.internal.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.file.Path;

/** One handle's use of a mapped file, whose header it has checked. */
public final class MappedFile implements Storage {
  /*
   * An access beyond the end of a truncated file does not crash HotSpot. It is skipped, and an
   * InternalError is thrown at some later time. To turn that into an exception that makes sense, a
   * call ends its accesses with checkWhole, which reads the file's last word, and passes any
   * InternalError to explain. Routines such as CRC32C do crash the JVM on such memory, which is one
   * reason why neither they nor a user's codec are ever given the mapping.
   */

  private static final VarHandle WORD =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  public final FileIdentity identity;
  public final OpenFile open;
  public final FileHeader header;
  private final MappedByteBuffer mapping;
  private final int trailerAt;
  private final long id;

  /** Opens a file that exists. The caller must {@link #release} it, once. */
  public static MappedFile open(Path file, FileKind kind) throws IOException {
    FileIdentity identity = new FileIdentity(file);
    OpenFile open = OpenFile.acquire(identity);
    boolean opened = false;
    try {
      if (open.mapping.limit() != Math.min(identity.length, Integer.MAX_VALUE)) {
        throw FileHeader.refusal(
            file, FileHeader.wrongLength(identity.length, open.mapping.limit()));
      }
      FileHeader header = readHeader(file, kind, open, identity);
      MappedFile mapped = new MappedFile(identity, open, header);
      if (!mapped.isWhole()) {
        throw FileHeader.refusal(file, "its last bytes are damaged");
      }
      opened = true;
      return mapped;
    } finally {
      if (!opened) {
        open.release();
      }
    }
  }

  private static FileHeader readHeader(
      Path file, FileKind kind, OpenFile open, FileIdentity identity) throws IOException {
    try {
      try {
        return FileHeader.read(file, kind, open.mapping, identity.length);
      } finally {
        throwPendingError(kind.mostCount);
      }
    } catch (InternalError e) {
      identity.check();
      throw e;
    }
  }

  /**
   * JDK 17 throws a pending error only on return from the JVM's runtime, which this calls, as long
   * as the compiler cannot know the number.
   */
  private static void throwPendingError(int number) {
    byte[][] unused = new byte[number][0];
  }

  private MappedFile(FileIdentity identity, OpenFile open, FileHeader header) {
    this.identity = identity;
    this.open = open;
    this.header = header;
    mapping = open.mapping;
    trailerAt = mapping.limit() - Long.BYTES;
    id = header.id();
  }

  /** Gives up this handle's share of the descriptor. The mapping stays usable. */
  public void release() {
    discardPendingError();
    open.release();
  }

  /** For a caller that is done with the file. A skipped load can deceive {@link #isWhole}. */
  public void discardPendingError() {
    try {
      throwPendingError(header.count());
    } catch (InternalError e) {
      // Nothing that was read or written matters any more.
    }
  }

  /** Returns whether the file still has its last word. If not, no InternalError is left pending. */
  public boolean isWhole() {
    try {
      if (getVolatile(trailerAt) == id) {
        return true;
      }
      throwPendingError(header.count());
    } catch (InternalError e) {
      // The caller reports the cause.
    }
    return false;
  }

  /** Throws unless the file {@link #isWhole}. */
  public void checkWhole() {
    if (!isWhole()) {
      throw truncation();
    }
  }

  /** Returns what to throw in place of an error, or throws that if the file is not its cause. */
  public UncheckedIOException explain(InternalError error) {
    if (isWhole()) {
      throw error;
    }
    return truncation();
  }

  private UncheckedIOException truncation() {
    return identity.failure("it was truncated or overwritten while in use");
  }

  @Override
  public UncheckedIOException damage(String what) {
    return isWhole() ? identity.failure("it is damaged: " + what) : truncation();
  }

  /** Writes every change to the disk. */
  public void force() throws IOException {
    try {
      mapping.force();
    } catch (UncheckedIOException e) {
      throw (IOException)
          FileHeader.refusal(identity.path, "it cannot be written: " + e.getCause()).initCause(e);
    }
    identity.check();
    FileMaker.forceName(identity.path);
  }

  @Override
  public int getInt(int at) {
    return mapping.getInt(at);
  }

  @Override
  public long getLong(int at) {
    return mapping.getLong(at);
  }

  @Override
  public void get(int at, byte[] to, int length) {
    mapping.get(at, to, 0, length);
  }

  @Override
  public void putInt(int at, int value) {
    mapping.putInt(at, value);
  }

  @Override
  public void putLong(int at, long value) {
    mapping.putLong(at, value);
  }

  @Override
  public void put(int at, byte[] from, int length) {
    mapping.put(at, from, 0, length);
  }

  @Override
  public long getVolatile(int at) {
    return (long) WORD.getVolatile((ByteBuffer) mapping, at);
  }

  @Override
  public void setVolatile(int at, long value) {
    WORD.setVolatile((ByteBuffer) mapping, at, value);
  }
}
