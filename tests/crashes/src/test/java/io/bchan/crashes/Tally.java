package io.bchan.crashes;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/** Counters that a test shares with its children, in a file of their own that outlasts a kill. */
final class Tally {
  /** Each has a word for each process's number. One that is about them all uses number 0. */
  enum Count {
    KILLS,
    RESTING,
    OFFERED,
    SENT,
    RECEIVED,
    REPEATS,
    HOLDER,
    COUNTER,
    VISITS,
    DOOMED,
    DEATHS_REPORTED
  }

  private static final int PROCESSES = 1024;
  private static final VarHandle WORD =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private final ByteBuffer words;

  Tally(Path folder) throws IOException {
    try (FileChannel file = FileChannel.open(folder.resolve("tally"), CREATE, READ, WRITE)) {
      long length = (long) Count.values().length * PROCESSES * Long.BYTES;
      words = file.map(FileChannel.MapMode.READ_WRITE, 0, length);
    }
  }

  @SuppressWarnings("EnumOrdinal")
  private static int at(Count count, int number) {
    return (count.ordinal() * PROCESSES + number) * Long.BYTES;
  }

  long get(Count count, int number) {
    return (long) WORD.getVolatile(words, at(count, number));
  }

  void set(Count count, int number, long value) {
    WORD.setVolatile(words, at(count, number), value);
  }

  /** Is not atomic, so two writers at once lose counts. */
  void add(Count count, int number, long amount) {
    set(count, number, get(count, number) + amount);
  }

  /** Slows a worker down while another JVM starts, so that a few cores are enough. */
  void rest() {
    if (get(Count.RESTING, 0) != 0) {
      LockSupport.parkNanos(1_000_000);
    }
  }
}
