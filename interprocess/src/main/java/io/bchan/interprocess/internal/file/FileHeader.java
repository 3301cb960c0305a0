package io.bchan.interprocess.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32C;

/**
 * The first bytes of a file, which never change.
 *
 * @param id a random number, whose highest and lowest bits are set. The file also ends with it
 */
public record FileHeader(FileKind kind, int count, int size, long id) {
  static final int BYTES = 36;

  private static final int VERSION = 1;
  private static final int VERSION_AT = 8;
  private static final int COUNT_AT = 12;
  private static final int SIZE_AT = 16;
  private static final int ID_AT = 24;
  private static final int CHECKSUM_AT = 32;

  /** Returns the header for a new file. */
  public static FileHeader fresh(FileKind kind, int count, int size) {
    return new FileHeader(
        kind, count, size, ThreadLocalRandom.current().nextLong() | Long.MIN_VALUE | 1);
  }

  /** Reads and checks the header of a file of that length, given its first bytes. */
  public static FileHeader read(Path file, FileKind kind, ByteBuffer start, long length)
      throws IOException {
    ByteBuffer copy = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
    copy.put(0, start, 0, Math.min(start.limit(), BYTES));
    checkKind(file, kind, new String(copy.array(), 0, VERSION_AT, StandardCharsets.ISO_8859_1));
    int version = copy.getInt(VERSION_AT);
    if (version != VERSION && length >= COUNT_AT) {
      throw refusal(
          file, "it has format version " + version + ", and this bchan reads version " + VERSION);
    }
    FileHeader header =
        new FileHeader(kind, copy.getInt(COUNT_AT), copy.getInt(SIZE_AT), copy.getLong(ID_AT));
    if (copy.getInt(CHECKSUM_AT) != checksum(copy) || !kind.allows(header.count, header.size)) {
      throw refusal(file, "its header is damaged or truncated");
    } else if (length != header.length()) {
      throw refusal(file, wrongLength(length, header.length()));
    }
    return header;
  }

  private static void checkKind(Path file, FileKind wanted, String magic) throws IOException {
    if (!wanted.magic.equals(magic)) {
      String refusal = "it is not a file of " + wanted.user + ", format version " + VERSION;
      for (FileKind other : FileKind.values()) {
        refusal += other.magic.equals(magic) ? ", but of " + other.user : "";
      }
      throw refusal(file, refusal);
    }
  }

  static String wrongLength(long length, long expected) {
    String change = length < expected ? "truncated" : "extended";
    return "it was " + change + ": its length is " + length + " bytes, and should be " + expected;
  }

  /** Returns an exception whose message names the file and the cause. */
  public static IOException refusal(Path file, String cause) {
    return new FileSystemException(file.toString(), null, cause);
  }

  private static int checksum(ByteBuffer header) {
    CRC32C crc = new CRC32C();
    crc.update(header.slice(0, CHECKSUM_AT));
    return (int) crc.getValue();
  }

  /** Returns the length of the whole file. */
  public long length() {
    return kind.length(count, size);
  }

  ByteBuffer toBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(0, kind.magic.getBytes(StandardCharsets.ISO_8859_1));
    bytes.putInt(VERSION_AT, VERSION).putInt(COUNT_AT, count).putInt(SIZE_AT, size);
    return bytes.putLong(ID_AT, id).putInt(CHECKSUM_AT, checksum(bytes));
  }
}
