package io.bchan.buffer.internal.ring;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Every access to the slots of an {@link SpscChannel}, singly or in runs that may cross segments.
 */
final class Slots {
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

  /** Copying these pays the collector's barrier once, where a loop pays it for each slot. */
  private static final @Nullable Object[] NULLS = new Object[256];

  private Slots() {}

  /** Acquire: whoever finds a message sees its fields, its batch, and the next sequence's array. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Only messages are stored.
  static <T> @Nullable T loadAcquire(@Nullable Object[] array, int index) {
    return (T) SLOT.getAcquire(array, index);
  }

  /** Release: publishes all that. */
  static void storeRelease(@Nullable Object[] array, int index, Object message) {
    SLOT.setRelease(array, index, message);
  }

  /** Release: else an observer could see this, miss earlier sends, and find the ring empty. */
  static void clearRelease(@Nullable Object[] array, int index) {
    SLOT.setRelease(array, index, null);
  }

  /** The step p2 of a batch: for all of it, or if it throws for none. */
  static void fill(Segments segments, long first, Object[] source, int offset, int count) {
    // An observer that is a lap behind may read these slots early; it must find whole messages.
    VarHandle.releaseFence();
    @Nullable Object[] array = segments.arrayOf(first);
    int index = segments.indexOf(first);
    for (int done = 1, run; done < count; done += run) {
      long sequence = first + done;
      run = Math.min(count - done, segments.toEnd(sequence));
      System.arraycopy(
          source, offset + done, segments.arrayOf(sequence), segments.indexOf(sequence), run);
    }
    try {
      storeRelease(array, index, source[offset]);
    } catch (VirtualMachineError e) {
      // The rest are in their slots, so it is too late to fail. This call has fitted once already.
      VarHandle.releaseFence();
      array[index] = source[offset];
    }
  }

  /** Copies messages out, and leaves them in. */
  static void copy(Segments segments, long first, Object[] target, int offset, int count) {
    for (int done = 0, run; done < count; done += run) {
      long sequence = first + done;
      run = Math.min(count - done, segments.toEnd(sequence));
      System.arraycopy(
          segments.arrayOf(sequence), segments.indexOf(sequence), target, offset + done, run);
    }
  }

  /**
   * Copies the messages of the sequences {@code from} up to {@code to} by a distance, newest first.
   */
  static void move(Segments segments, long from, long to, int distance) {
    // An observer that finds one in its new slot must see it whole, and that moves are under way.
    VarHandle.releaseFence();
    for (long end = to, start; end > from; end = start) {
      long target = segments.startOf(end - 1 + distance) - distance;
      start = Math.max(from, Math.max(segments.startOf(end - 1), target));
      System.arraycopy(
          segments.arrayOf(start),
          segments.indexOf(start),
          segments.arrayOf(start + distance),
          segments.indexOf(start + distance),
          (int) (end - start));
    }
  }

  /** The step c2 of a batch. Each run makes the same calls, so none fails if the first does not. */
  static void clear(Segments segments, long first, int count) {
    if (count == 1) {
      clearRelease(segments.arrayOf(first), segments.indexOf(first));
      return;
    }
    VarHandle.releaseFence(); // As in clearRelease.
    for (int done = 0, run; done < count; done += run) {
      long sequence = first + done;
      run = Math.min(Math.min(count - done, NULLS.length), segments.toEnd(sequence));
      System.arraycopy(NULLS, 0, segments.arrayOf(sequence), segments.indexOf(sequence), run);
    }
  }
}
