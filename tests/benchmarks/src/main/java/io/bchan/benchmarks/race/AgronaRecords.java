package io.bchan.benchmarks.race;

import static io.bchan.benchmarks.race.NumberedCodec.BATCH;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.util.function.Supplier;
import org.agrona.DirectBuffer;
import org.agrona.IoUtil;
import org.agrona.concurrent.AtomicBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;

/**
 * The work of {@link MappedRecords} through Agrona's ring buffer in a mapped file. Records are
 * written in place, and read in place in batches, with no bounds checks.
 */
public final class AgronaRecords implements Lane {
  private static final Trial TRIAL = Contestant.of(MethodHandles.lookup()).trial();
  private static final int BYTES = TRIAL.choice("size", RecordSize.class).bytes();
  private static final int SENDERS = TRIAL.number("senders");
  private static final Reaction REACTION = TRIAL.choice("reaction", Reaction.class);
  private static final int MESSAGE_TYPE = 1;

  private final RingBuffer ring;

  AgronaRecords(Supplier<Object> unused) throws IOException {
    System.setProperty(DirectBuffer.DISABLE_BOUNDS_CHECKS_PROP_NAME, "true");
    if (DirectBuffer.SHOULD_BOUNDS_CHECK) {
      throw new IllegalStateException("Agrona was loaded before its bounds checks were turned off");
    }
    int length = Scratch.RING_BYTES + RingBufferDescriptor.TRAILER_LENGTH;
    var buffer = new UnsafeBuffer(IoUtil.mapNewFile(Scratch.newPath().toFile(), length));
    ring = SENDERS == 1 ? new OneToOneRingBuffer(buffer) : new ManyToOneRingBuffer(buffer);
  }

  @Override
  public int threads() {
    return SENDERS + 1;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) {
    if (thread == SENDERS) {
      tally.received(receiveAll(ring), 0);
      return;
    }
    do {
      sendStretch(ring, thread + tally.sent * Numbered.STEP);
      tally.sent(BATCH, 0);
    } while (!slice.isOver());
    send(ring, Numbered.END);
  }

  private static void sendStretch(RingBuffer to, long first) {
    for (int i = 0; i < BATCH; i++) {
      send(to, first + (long) i * Numbered.STEP);
    }
  }

  private static void send(RingBuffer to, long number) {
    int index;
    while ((index = to.tryClaim(MESSAGE_TYPE, BYTES)) < 0) {
      REACTION.pause();
    }
    AtomicBuffer buffer = to.buffer();
    for (int at = 0; at < BYTES; at += Long.BYTES) {
      buffer.putLong(index + at, number + at);
    }
    to.commit(index);
  }

  private static long receiveAll(RingBuffer from) {
    var arrivals = new Arrivals(SENDERS);
    var handler = new AgronaHandler(TRIAL.choice("size", RecordSize.class), arrivals);
    while (!arrivals.areComplete()) {
      if (from.read(handler, BATCH) == 0) {
        REACTION.pause();
      }
    }
    return arrivals.count;
  }
}
