package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Pacer;
import io.bchan.explorer.internal.memory.Words;

/**
 * A byte within an array of primitives, as Unsafe names it. Memory outside the heap is an array of
 * bytes too, whose address {@link Obj#nativeAddress} gives.
 */
record Address(Obj array, int offset) {
  /** Where the elements of every array, and the fields of every object, begin. */
  static final int BASE = 16;

  /** Finds the first of so many bytes. A base of null means that the offset is an address. */
  static Address of(NativeCall call, long base, long offset, long length) {
    Obj array = base == 0 ? call.memory.store.heap.atAddress(offset) : call.objects.get(base);
    long start = array == null ? -1 : offset - (base == 0 ? array.nativeAddress() : BASE);
    if (array == null || !array.isArray() || array.sort(Klass.HEADER) == 'L') {
      throw array == null
          ? new Thrown(InternalError.class, "Unsafe reaches memory that was never allocated")
          : Refusal.unsupported("Unsafe on other than one whole field or element");
    } else if (start < 0 || length > (long) array.length() * scaleOf(array) - start) {
      throw new Thrown(InternalError.class, "Unsafe reaches outside a " + array.type.simpleName());
    }
    return new Address(array, (int) start);
  }

  private static int scaleOf(Obj array) {
    return Words.widthOf(array.sort(Klass.HEADER));
  }

  /** Makes an access of any type here. */
  long apply(Memory memory, Operation operation, char sort, boolean bigEndian, long a, long b) {
    if (array.sort(Klass.HEADER) == 'B') {
      Words words = new Words(memory, sort, bigEndian);
      return operation.apply(memory, words, array, Klass.HEADER + offset, sort, a, b);
    } else if (!operation.isPlain()) {
      throw Refusal.unsupported("Unsafe, in order, on other than one whole element");
    }
    long value = 0;
    int width = memory.pass(Pacer.Point.LOCAL, 0) ? Words.widthOf(sort) : 0;
    for (int i = 0; i < width; i++) {
      if (operation.kind() == Operation.Kind.GET) {
        value |= (read(memory, i) & 0xFFL) << (Byte.SIZE * i);
      } else {
        write(memory, i, (byte) (a >> (Byte.SIZE * i)));
      }
    }
    return Arithmetic.narrow(sort == 'F' ? 'I' : sort, value);
  }

  /** Reads a byte so far on, as a plain access that passes no point. */
  byte read(Memory memory, int further) {
    int at = offset + further;
    int scale = scaleOf(array);
    return (byte)
        (memory.readAtOnce(array, Klass.HEADER + at / scale) >> (Byte.SIZE * (at % scale)));
  }

  void write(Memory memory, int further, byte value) {
    int at = offset + further;
    int slot = Klass.HEADER + at / scaleOf(array);
    int shift = Byte.SIZE * (at % scaleOf(array));
    long element = (memory.latest(array, slot) & ~(0xFFL << shift)) | (value & 0xFFL) << shift;
    char sort = array.sort(slot);
    memory.writeAtOnce(array, slot, Arithmetic.narrow(sort == 'F' ? 'I' : sort, element));
  }
}
