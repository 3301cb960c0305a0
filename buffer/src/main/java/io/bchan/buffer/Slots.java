package io.bchan.buffer;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Every access to the slots of a {@link Ring}, singly or in runs that may cross segments. */
final class Slots {
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

  /** Copying these pays the collector's barrier once, where a loop pays it for each slot. */
  private static final @Nullable Object[] NULLS = new Object[256];

  private Slots() {}

  /** Acquire: whoever finds a message sees its fields, its batch, and the next place's array. */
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

  static void requireMessages(@Nullable Object[] source, int offset, int count) {
    for (int i = offset; i < offset + count; i++) {
      if (source[i] == null) {
        throw new NullPointerException("the message at index " + i + " is null");
      }
    }
  }

  /** The step p2 of a batch: for all of it, or if it throws for none. */
  static void fill(Segments segments, long first, Object[] source, int offset, int count) {
    // An observer that is a lap behind may read these slots early; it must find whole messages.
    VarHandle.releaseFence();
    try {
      for (int done = 1, run; done < count; done += run) {
        long place = first + done;
        run = Math.min(count - done, segments.toEnd(place));
        System.arraycopy(
            source, offset + done, segments.arrayOf(place), segments.indexOf(place), run);
      }
      storeRelease(segments.arrayOf(first), segments.indexOf(first), source[offset]);
    } catch (VirtualMachineError e) {
      // With no call, which could fail in the same way.
      for (long place = first + 1; place < first + count; place++) {
        int entry = (int) (place >> segments.shift) & (segments.directory.length - 1);
        @Nullable Object[] array = segments.directory[entry];
        if (array != null) {
          array[segments.margin + ((int) place & ((1 << segments.shift) - 1))] = null;
        }
      }
      throw e;
    }
  }

  /** Copies messages out, and leaves them in. */
  static void copy(Segments segments, long first, Object[] target, int offset, int count) {
    for (int done = 0, run; done < count; done += run) {
      long place = first + done;
      run = Math.min(count - done, segments.toEnd(place));
      System.arraycopy(
          segments.arrayOf(place), segments.indexOf(place), target, offset + done, run);
    }
  }

  /** The step c2 of a batch: for all of it, or if it throws for none. */
  static void clear(Segments segments, long first, int count) {
    clearRelease(segments.arrayOf(first), segments.indexOf(first));
    try {
      for (int done = 1, run; done < count; done += run) {
        long place = first + done;
        run = Math.min(Math.min(count - done, NULLS.length), segments.toEnd(place));
        System.arraycopy(NULLS, 0, segments.arrayOf(place), segments.indexOf(place), run);
      }
    } catch (VirtualMachineError e) {
      // As in fill.
      for (long place = first + 1; place < first + count; place++) {
        int entry = (int) (place >> segments.shift) & (segments.directory.length - 1);
        @Nullable Object[] array = segments.directory[entry];
        if (array != null) {
          array[segments.margin + ((int) place & ((1 << segments.shift) - 1))] = null;
        }
      }
    }
  }
}
