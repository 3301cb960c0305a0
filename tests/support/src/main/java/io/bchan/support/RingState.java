package io.bchan.support;

import io.bchan.buffer.BBuf;
import io.bchan.channel.Channel;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The private fields of the ring behind FGBBuf, on this JVM or inside the explorer.
 *
 * @param p how many messages have been sent
 * @param c how many have been received
 */
public record RingState(int n, long p, long c, int shift, int margin, List<?> directory) {
  /** A way to look inside objects. */
  public interface Reader {
    /** Returns the value of a field that is not null, boxed if it is primitive. */
    Object field(Object owner, String name);
  }

  /** Reads a ring. An array may be given as itself or as a list. */
  public static RingState of(Object ring, Reader reader) {
    Object segments = reader.field(ring, "segments");
    return new RingState(
        ((Number) reader.field(ring, "n")).intValue(),
        ((Number) reader.field(ring, "p")).longValue(),
        ((Number) reader.field(ring, "c")).longValue(),
        ((Number) reader.field(segments, "shift")).intValue(),
        ((Number) reader.field(segments, "margin")).intValue(),
        list(reader.field(segments, "directory")));
  }

  /** Reads a channel that FGBBuf has made on this JVM. */
  public static RingState of(Channel<?> channel) {
    boolean bare = channel.getClass().getSimpleName().equals("SpscChannel");
    // With assertions on, the misuse check wraps it.
    return of(bare ? channel : reflect(channel, "inner"), RingState::reflect);
  }

  /** Returns whether a ring has noticed a garbage collection, and so renews its arrays. */
  public static boolean hasSeenACollection(Object ring, Reader reader) {
    return ((Number) reader.field(reader.field(ring, "segments"), "firstYoung")).longValue() > 0;
  }

  /** Returns what the slot of a place holds; null also if the place has no array. */
  public @Nullable Object at(long place) {
    Object array = directory.get((int) ((place >> shift) % directory.size()));
    return array == null ? null : list(array).get(margin + (int) (place % (1 << shift)));
  }

  /** Returns the fields as a BBuf, whose chBar is then the book's. Empty slots are null. */
  public BBuf<Object> toBBuf() {
    List<Object> slots = Arrays.asList(new Object[n]);
    for (long place = c; place < c + n; place++) {
      slots.set((int) (place % n), at(place));
    }
    BBuf<Object> empty = BBuf.of(slots, List.of());
    return new BBuf<>(
        2, empty.in(), empty.out(), empty.buf(), (int) (p % (2L * n)), (int) (c % (2L * n)));
  }

  private static List<?> list(Object array) {
    return array instanceof Object[] elements ? Arrays.asList(elements) : (List<?>) array;
  }

  private static Object reflect(Object owner, String name) {
    for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          field.setAccessible(true);
          try {
            return field.get(owner);
          } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
          }
        }
      }
    }
    throw new IllegalArgumentException(owner.getClass().getName() + " has no field " + name);
  }
}
