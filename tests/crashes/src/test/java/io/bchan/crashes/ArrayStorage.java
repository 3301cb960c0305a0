package io.bchan.crashes;

import io.bchan.interprocess.internal.file.FileHeader;
import io.bchan.interprocess.internal.file.FileKind;
import io.bchan.interprocess.internal.file.Storage;
import io.bchan.interprocess.internal.lane.Lane;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicLongArray;

/** A file of one lane for the explorer, with the access modes of {@code MappedFile}. */
final class ArrayStorage implements Storage {
  private static final int START = (int) FileKind.startOfLane(0, 1, 0);

  private final AtomicLongArray words = new AtomicLongArray(4);

  /** Every record is aligned to an int, so two records never share an element. */
  private final int[] records;

  private ArrayStorage(int size) {
    records = new int[size / Integer.BYTES];
  }

  static Lane lane(int size) {
    return new Lane(new ArrayStorage(size), new FileHeader(FileKind.CHANNEL, 1, size, -1), 0);
  }

  @Override
  public int getInt(int at) {
    return records[(at - START) / Integer.BYTES];
  }

  @Override
  public long getLong(int at) {
    return Integer.toUnsignedLong(getInt(at)) | (long) getInt(at + Integer.BYTES) << Integer.SIZE;
  }

  @Override
  public void get(int at, byte[] to, int length) {
    for (int i = 0; i < length; i++) {
      to[i] = (byte) (getInt(at + i) >> (i % Integer.BYTES * Byte.SIZE));
    }
  }

  @Override
  public void putInt(int at, int value) {
    records[(at - START) / Integer.BYTES] = value;
  }

  @Override
  public void putLong(int at, long value) {
    putInt(at, (int) value);
    putInt(at + Integer.BYTES, (int) (value >> Integer.SIZE));
  }

  @Override
  public void put(int at, byte[] from, int length) {
    for (int i = 0; i < length; i += Integer.BYTES) {
      int value = 0;
      for (int j = Math.min(length, i + Integer.BYTES) - 1; j >= i; j--) {
        value = value << Byte.SIZE | Byte.toUnsignedInt(from[j]);
      }
      putInt(at + i, value);
    }
  }

  @Override
  public long getVolatile(int at) {
    return words.get((at - FileKind.SECTOR) / FileKind.LINE);
  }

  @Override
  public void setVolatile(int at, long value) {
    words.set((at - FileKind.SECTOR) / FileKind.LINE, value);
  }

  @Override
  public UncheckedIOException damage(String what) {
    return new UncheckedIOException(new IOException(what));
  }
}
