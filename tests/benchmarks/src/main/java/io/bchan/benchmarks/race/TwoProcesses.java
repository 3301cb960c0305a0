package io.bchan.benchmarks.race;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.function.Supplier;

/** A stream of messages to a {@link Partner}, or requests that it answers one at a time. */
public final class TwoProcesses implements Lane {
  private static final Contestant CONTESTANT = Contestant.of(MethodHandles.lookup());
  private static final boolean PING = CONTESTANT.trial().has("ping", true);
  private static final int STRETCH = 256;

  private final Samples samples = new Samples();
  private final Link link;

  TwoProcesses(Supplier<Object> unused) throws IOException {
    link = Partner.start(CONTESTANT.trial());
  }

  @Override
  public int threads() {
    return 1;
  }

  @Override
  public int sliceMillis() {
    return CONTESTANT.needsBusyCores() ? LONG_MILLIS : SHORT_MILLIS;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws InterruptedException, IOException {
    if (PING) {
      do {
        samples.set(tally.sent, ping(link, tally.sent));
        tally.completed(1);
      } while (!slice.isOver());
      return;
    }
    do {
      sendStretch(link, tally.sent * Numbered.STEP);
      tally.sent(STRETCH, 0);
    } while (!slice.isOver());
    // The partner answers the end mark with its count, so the slice includes the last delivery.
    tally.received(ask(link, Numbered.END), 0);
  }

  @Override
  public Map<Metric, Double> figures(Totals totals) {
    return PING ? samples.percentiles(totals.delivered()) : Lane.super.figures(totals);
  }

  private static void sendStretch(Link to, long first) throws InterruptedException, IOException {
    for (int i = 0; i < STRETCH; i++) {
      to.send(first + (long) i * Numbered.STEP);
    }
  }

  /** Returns the time of one round trip. */
  private static long ping(Link link, long request) throws InterruptedException, IOException {
    long start = System.nanoTime();
    long answer = ask(link, request);
    long nanos = System.nanoTime() - start;
    if (answer != request) {
      throw new IllegalStateException("the answer was to another request");
    }
    return nanos;
  }

  private static long ask(Link link, long request) throws InterruptedException, IOException {
    link.send(request);
    link.flush();
    return link.receive();
  }
}
