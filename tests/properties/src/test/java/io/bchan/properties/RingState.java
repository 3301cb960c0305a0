package io.bchan.properties;

import io.bchan.buffer.BBuf;
import io.bchan.channel.Channel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** Reads a real FGBBuf's p, c and slots. No other test knows its private fields. */
final class RingState {
  private RingState() {}

  /** Returns the fields as a BBuf, whose chBar is then the book's. Empty slots are null. */
  static BBuf<Object> of(Channel<?> channel) {
    Object ring = read(channel, "inner").orElse(channel); // The misuse check wraps it.
    int n = (int) field(ring, "n");
    long p = (long) field(ring, "p");
    long c = (long) field(ring, "c");
    Object segments = field(ring, "segments");
    int shift = (byte) field(segments, "shift");
    int margin = (byte) field(segments, "margin");
    Object[][] directory = (Object[][]) field(segments, "directory");
    List<Object> slots = Arrays.asList(new Object[n]);
    for (long place = c; place < c + n; place++) {
      Object[] array = directory[(int) ((place >> shift) % directory.length)];
      slots.set(
          (int) (place % n), array == null ? null : array[margin + (int) (place % (1 << shift))]);
    }
    BBuf<Object> empty = BBuf.of(slots, List.of());
    return new BBuf<>(
        2, empty.in(), empty.out(), empty.buf(), (int) (p % (2L * n)), (int) (c % (2L * n)));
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
