package io.bchan.explorer.internal.memory;

import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Accesses to several elements of an array of bytes at once. The slot is that of the first byte.
 *
 * <p>A plain access is one to each byte. An ordered one uses the history of the first byte alone,
 * whose writes then hold whole words, and keeps the other bytes up to date. So ordered accesses
 * that overlap must begin at the same byte, or they do not order each other.
 *
 * @param sort the primitive type, as in a descriptor
 */
public record Words(Memory memory, char sort, boolean bigEndian) implements Accessor {
  public static int widthOf(char sort) {
    return switch (sort) {
      case 'Z', 'B' -> 1;
      case 'C', 'S' -> 2;
      case 'J', 'D' -> 8;
      default -> 4;
    };
  }

  @Override
  public long read(Obj obj, int slot, Mode mode) {
    if (!isPlain(obj, slot, mode)) {
      trackTheRest(obj, slot, Usage.PLAIN_READ);
      long value = memory.read(obj, slot, mode);
      return turned(value == memory.store.latest(obj, slot) ? latest(obj, slot) : value);
    }
    long word = 0;
    for (int i = passes(obj, slot) ? widthOf(sort) - 1 : -1; i >= 0; i--) {
      word = word << Byte.SIZE | (memory.readAtOnce(obj, slot + i) & 0xFF);
    }
    return turned(word);
  }

  @Override
  public void write(Obj obj, int slot, Mode mode, long value) {
    if (!isPlain(obj, slot, mode)) {
      trackTheRest(obj, slot, Usage.PLAIN_WRITE);
      gather(obj, slot);
      memory.write(obj, slot, mode, stored(value));
      scatter(obj, slot);
    } else if (passes(obj, slot)) {
      for (int i = 0; i < widthOf(sort); i++) {
        memory.writeAtOnce(obj, slot + i, (byte) (stored(value) >> (Byte.SIZE * i)));
      }
    }
  }

  @Override
  public long update(
      Obj obj, int slot, Mode mode, @Nullable Long expected, LongUnaryOperator function) {
    if (memory.isDirect()) {
      long old = read(obj, slot, mode);
      if (expected == null || old == expected) {
        write(obj, slot, mode, function.applyAsLong(old));
      }
      return old;
    }
    trackTheRest(obj, slot, Usage.PLAIN_WRITE);
    gather(obj, slot);
    long old =
        memory.update(
            obj,
            slot,
            mode,
            expected == null ? null : Long.valueOf(stored(expected)),
            word -> stored(function.applyAsLong(turned(word))));
    scatter(obj, slot);
    return turned(old);
  }

  /** Lets the other bytes of an ordered access race with plain ones, and notes any overlap. */
  private void trackTheRest(Obj obj, int slot, int plainKind) {
    for (int i = 0; i < widthOf(sort); i++) {
      Usage learnt = memory.profile.learnt(obj, slot + i);
      learnt.beginsAWord |= i == 0;
      learnt.continuesAWord |= i > 0;
      if (learnt.beginsAWord && learnt.continuesAWord) {
        memory.profile.simplify(Simplification.OVERLAP);
      }
      if (i > 0) {
        Usage usage = memory.use(obj, slot + i, plainKind, Mode.VOLATILE);
        Cell cell = memory.store.cell(obj, slot + i, usage);
        Cell after = memory.order.track(cell, plainKind, Mode.VOLATILE);
        if (after != cell) {
          memory.store.put(after);
        }
      }
    }
  }

  private boolean isPlain(Obj obj, int slot, Mode mode) {
    return memory.isDirect() || memory.modeOf(obj, slot, mode) == Mode.PLAIN;
  }

  private boolean passes(Obj obj, int slot) {
    return memory.pass(Pacer.Point.LOCAL, obj.address(slot));
  }

  private long latest(Obj obj, int slot) {
    long word = 0;
    for (int i = widthOf(sort) - 1; i >= 0; i--) {
      word = word << Byte.SIZE | (memory.store.latest(obj, slot + i) & 0xFF);
    }
    return extended(word);
  }

  /** Puts the whole word in the first byte's newest write, where a stale read may later find it. */
  private void gather(Obj obj, int slot) {
    long word = latest(obj, slot);
    if (word != memory.store.latest(obj, slot)) {
      memory.store.put(memory.store.cell(obj, slot, memory.profile.of(obj, slot)).holding(word));
    }
  }

  private void scatter(Obj obj, int slot) {
    long word = memory.store.latest(obj, slot);
    for (int i = 1; i < widthOf(sort); i++) {
      byte part = (byte) (word >> (Byte.SIZE * i));
      if (part != (byte) memory.store.latest(obj, slot + i)) {
        memory.overwrite(obj, slot + i, part);
      }
    }
  }

  /** Returns a value as memory has it: little-endian, with its sign extended. */
  private long stored(long value) {
    int unused = Long.SIZE - Byte.SIZE * widthOf(sort);
    return bigEndian ? Long.reverseBytes(value) >> unused : extended(value);
  }

  /** Undoes {@link #stored}. */
  private long turned(long word) {
    return sort == 'C' ? (char) stored(word) : stored(word);
  }

  private long extended(long word) {
    int unused = Long.SIZE - Byte.SIZE * widthOf(sort);
    return word << unused >> unused;
  }
}
