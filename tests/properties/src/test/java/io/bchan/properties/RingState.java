package io.bchan.properties;

import io.bchan.buffer.BBuf;
import io.bchan.channel.Channel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** Reads a real FGBBuf's p, c and buf. No other test knows its private fields. */
final class RingState {
  private RingState() {}

  /** Returns the fields as a BBuf, whose chBar is then the book's. Empty slots are null. */
  static BBuf<Object> of(Channel<?> channel) {
    Object ring = read(channel, "ring").orElse(channel); // The misuse check wraps it.
    int n = (int) field(ring, "n");
    int margin = (((Object[]) field(ring, "buf")).length - n) / 2;
    long mask = (1L << (int) field(ring, "pointerBits")) - 1;
    List<Object> slots = Arrays.asList((Object[]) field(ring, "buf")).subList(margin, margin + n);
    BBuf<Object> empty = BBuf.of(slots, List.of());
    return new BBuf<>(
        2,
        empty.in(),
        empty.out(),
        empty.buf(),
        (int) ((long) field(ring, "p") & mask),
        (int) ((long) field(ring, "c") & mask));
  }

  private static Object field(Object ring, String name) {
    return read(ring, name).orElseThrow(() -> new AssertionError("the ring has no field " + name));
  }

  private static Optional<Object> read(Object owner, String name) {
    return ReflectionSupport.findFields(
            owner.getClass(),
            field -> field.getName().equals(name),
            HierarchyTraversalMode.BOTTOM_UP)
        .stream()
        .findFirst()
        .map(
            field ->
                ReflectionSupport.tryToReadFieldValue(field, owner)
                    .getOrThrow(IllegalStateException::new));
  }
}
