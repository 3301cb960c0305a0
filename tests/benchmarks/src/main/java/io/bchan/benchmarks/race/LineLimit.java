package io.bchan.benchmarks.race;

import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;

/** A bare round trip between two cores: a number is written, seen, written back and seen. */
public final class LineLimit implements Lane {
  private static final Trial TRIAL = Contestant.of(MethodHandles.lookup()).trial();
  private static final Reaction REACTION = TRIAL.choice("reaction", Reaction.class);

  private static final int PING = 32;

  /** The answer is written over the ping, or on a cache line of its own. */
  private static final int PONG = TRIAL.has("oneLine", true) ? PING : 2 * PING;

  private static final long END = Long.MAX_VALUE;

  private final AtomicLongArray shared = new AtomicLongArray(3 * PING);
  private final Samples samples = new Samples();

  LineLimit(Supplier<Object> unusedQueues) {}

  @Override
  public int threads() {
    return 2;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) {
    AtomicLongArray cells = shared;
    long turn = 0;
    if (thread == 0) {
      while (echo(cells, turn + 1)) {
        turn++;
      }
      cells.set(PING, 0);
      cells.set(PONG, 0);
      tally.received(turn, 0);
      return;
    }
    do {
      samples.set(turn, ping(cells, turn + 1));
      turn++;
    } while (!slice.isOver());
    cells.set(PING, END);
    tally.sent(turn, 0);
  }

  @Override
  public Map<Metric, Double> figures(Totals totals) {
    return samples.percentiles(totals.delivered());
  }

  /** Returns the time of one round trip. Release and acquire are the least that a message needs. */
  private static long ping(AtomicLongArray cells, long turn) {
    long start = System.nanoTime();
    cells.setRelease(PING, turn);
    while (cells.getAcquire(PONG) != -turn) {
      REACTION.pause();
    }
    return System.nanoTime() - start;
  }

  /** Returns false at the end mark. */
  private static boolean echo(AtomicLongArray cells, long turn) {
    long seen;
    while ((seen = cells.getAcquire(PING)) < turn) {
      REACTION.pause();
    }
    if (seen == END) {
      return false;
    }
    cells.setRelease(PONG, -turn);
    return true;
  }
}
