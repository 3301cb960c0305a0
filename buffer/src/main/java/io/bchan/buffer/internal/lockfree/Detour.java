package io.bchan.buffer.internal.lockfree;

import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Stands at what was the head of an {@link MpmcChannel}, for good, and sends receivers round the
 * slots that follow: see {@link MpmcRemovals}.
 */
final class Detour extends Mark {
  /** Null once the front has moved there. Volatile: who sees null must see the new front. */
  volatile @Nullable Moved target;

  Detour(Moved target) {
    this.target = target;
  }

  /** Copies of the messages that a removal passed over, at later sequences than they had. */
  static final class Moved extends Segment {
    private static final VarHandle FLOOR =
        Handles.field(MethodHandles.lookup(), "floor", long.class);

    private final long[] serials;

    /** The hint c, for these slots alone. */
    @SuppressWarnings("unused") // Through FLOOR.
    private long floor;

    Moved(@Nullable Object[] messages, long[] serials, Rest rest) {
      super(rest.floor() - messages.length, messages);
      this.serials = serials;
      takenBefore(base);
      replace(end(), null, rest);
    }

    /** Acquire: as for c. */
    @Override
    long floor() {
      return (long) FLOOR.getAcquire(this);
    }

    /** Release: as for c. */
    void takenBefore(long sequence) {
      FLOOR.setRelease(this, sequence);
    }

    @Override
    long serialAt(long sequence) {
      return serials[(int) (sequence - base)];
    }

    /** The link stays: it leads to one segment, whose own is cut. */
    @Override
    void cut() {}
  }

  /** Where a detour rejoins a segment. A new object, so that the front never has a value twice. */
  static final class Rest extends Segment {
    private final Segment whole;
    private final long floor;

    Rest(Segment segment, long floor) {
      super(segment.base, segment.slots);
      whole = segment.whole();
      this.floor = floor;
    }

    @Override
    Segment whole() {
      return whole;
    }

    @Override
    long floor() {
      return floor;
    }
  }
}
