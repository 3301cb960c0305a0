package io.bchan.benchmarks.race;

import com.lmax.disruptor.RingBuffer;
import io.bchan.benchmarks.race.Handlers.Event;
import java.lang.invoke.MethodHandles;
import java.util.function.Supplier;

/** The work of {@link Broadcasting}, on the preallocated events of an LMAX Disruptor. */
public final class Disrupting implements Lane {
  private static final Trial TRIAL = Contestant.of(MethodHandles.lookup()).trial();
  private static final Shape SHAPE = TRIAL.choice("shape", Shape.class);
  private static final int STRETCH = 256;

  private final Handlers handlers =
      new Handlers(SHAPE, TRIAL.number("capacity"), TRIAL.has("yielding", true));

  Disrupting(Supplier<Object> unused) {}

  @Override
  public int threads() {
    return SHAPE.threads();
  }

  @Override
  public int sliceMillis() {
    return SHAPE.sliceMillis();
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) {
    if (thread < SHAPE.receivers) {
      handlers.run(thread, tally);
      return;
    }
    do {
      sendStretch(handlers.ring, tally);
    } while (!slice.isOver());
    if (slice.finishSending() == SHAPE.senders) {
      send(handlers.ring, Handlers.END);
    }
  }

  private static void sendStretch(RingBuffer<Event> ring, Tally tally) {
    for (int value = 0; value < STRETCH; value++) {
      send(ring, value);
    }
    tally.sent(STRETCH, STRETCH * (STRETCH - 1) / 2);
  }

  private static void send(RingBuffer<Event> ring, long value) {
    long sequence = ring.next();
    ring.get(sequence).value = value;
    ring.publish(sequence);
  }
}
