package io.bchan.crashes;

import static io.bchan.interprocess.internal.file.FileKind.SECTOR;

import io.bchan.interprocess.internal.file.FileHeader;
import io.bchan.interprocess.internal.file.FileKind;
import io.bchan.interprocess.internal.file.Storage;
import io.bchan.interprocess.internal.lane.Lane;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** A file of one lane, whose user can die at any write, and whose disk can lose power. */
final class CrashingStorage implements Storage {
  /** Each makes a new version of its sector. It is a volatile word, or else a single byte. */
  private record Write(int at, long value, boolean isWord) {
    void applyTo(ByteBuffer bytes) {
      if (isWord) {
        bytes.putLong(at, value);
      } else {
        bytes.put(at, (byte) value);
      }
    }
  }

  final Lane lane;
  private final ByteBuffer memory;
  private final ByteBuffer disk;
  private final List<List<Write>> unforced = new ArrayList<>();
  private long stepsToLive = Long.MAX_VALUE;

  CrashingStorage(int laneSize) {
    FileHeader header = new FileHeader(FileKind.CHANNEL, 1, laneSize, 0x9E3779B97F4A7C15L);
    memory = ByteBuffer.allocate((int) header.length()).order(ByteOrder.LITTLE_ENDIAN);
    disk = ByteBuffer.allocate(memory.capacity()).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < memory.capacity(); at += SECTOR) {
      unforced.add(new ArrayList<>());
    }
    lane = new Lane(this, header, 0);
  }

  /** Throws one {@link Death} after that many steps. One comes before a byte, two around a word. */
  void killAfter(long steps) {
    stepsToLive = steps;
  }

  private void step() {
    if (stepsToLive-- == 0) {
      throw new Death();
    }
  }

  void force() {
    disk.put(0, memory.array());
    unforced.forEach(List::clear);
  }

  /** The choice is given a sector and its number of unforced writes, and says how many survive. */
  void cutPower(IntBinaryOperator choice) {
    for (int sector = 0; sector < unforced.size(); sector++) {
      List<Write> writes = unforced.get(sector);
      writes.subList(0, choice.applyAsInt(sector, writes.size())).forEach(w -> w.applyTo(disk));
      writes.clear();
    }
    memory.put(0, disk.array());
  }

  long p() {
    return getVolatile(SECTOR);
  }

  long c() {
    return getVolatile(SECTOR + FileKind.LINE);
  }

  private void write(int at, long value, boolean isWord) {
    step();
    Write write = new Write(at, value, isWord);
    write.applyTo(memory);
    unforced.get(at / SECTOR).add(write);
  }

  private void writeBytes(int at, long value, int count) {
    for (int i = 0; i < count; i++) {
      write(at + i, value >> (Byte.SIZE * i), false);
    }
  }

  @Override
  public int getInt(int at) {
    return memory.getInt(at);
  }

  @Override
  public long getLong(int at) {
    return memory.getLong(at);
  }

  @Override
  public void get(int at, byte[] to, int length) {
    memory.get(at, to, 0, length);
  }

  @Override
  public void putInt(int at, int value) {
    writeBytes(at, value, Integer.BYTES);
  }

  @Override
  public void putLong(int at, long value) {
    writeBytes(at, value, Long.BYTES);
  }

  @Override
  public void put(int at, byte[] from, int length) {
    for (int i = 0; i < length; i++) {
      write(at + i, from[i], false);
    }
  }

  @Override
  public long getVolatile(int at) {
    return memory.getLong(at);
  }

  @Override
  public void setVolatile(int at, long value) {
    write(at, value, true);
    step();
  }

  @Override
  public UncheckedIOException damage(String what) {
    return new UncheckedIOException(new IOException(what));
  }
}
