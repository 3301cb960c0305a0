package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Words;
import java.nio.ReadOnlyBufferException;

/** What a VarHandle stands for that views an array of bytes, or a ByteBuffer, as another type. */
record ByteView(char sort, boolean bigEndian, boolean ofBuffer) {
  /** Returns where an access at this index lies, or throws as the JDK's handle would. */
  Address locate(NativeCall call, Obj target, long index, Operation operation) {
    int width = Words.widthOf(sort);
    long limit = ofBuffer ? field(call, target, "limit") : target.length();
    if (index < 0 || index > limit - width) {
      throw new Thrown(
          IndexOutOfBoundsException.class,
          "Index " + index + " out of bounds for length " + (limit - width + 1));
    }
    if (ofBuffer
        && operation.kind() != Operation.Kind.GET
        && field(call, target, "isReadOnly") != 0) {
      throw new Thrown(ReadOnlyBufferException.class, null);
    }
    Address address =
        ofBuffer
            ? Address.of(
                call, field(call, target, "hb"), field(call, target, "address") + index, width)
            : new Address(target, (int) index);
    if (!operation.isPlain() && address.offset() % width != 0) {
      throw new Thrown(IllegalStateException.class, "Misaligned access at index: " + index);
    }
    return address;
  }

  private static long field(NativeCall call, Obj buffer, String name) {
    return call.memory.readAtOnce(buffer, GuestObjects.slotOf(buffer.type, name));
  }
}
