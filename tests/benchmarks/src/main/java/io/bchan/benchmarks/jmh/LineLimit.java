package io.bchan.benchmarks.jmh;

import java.util.concurrent.atomic.AtomicLongArray;
import org.openjdk.jmh.annotations.Param;

/** A bare round trip between two cores: a number is written, seen, written back and seen. */
public class LineLimit extends RoundTrip {
  private static final int PING = 32;

  /** Whether the answer is written over the ping, or on a cache line of its own. */
  @Param({"true", "false"})
  public boolean oneLine;

  @Param("SPIN")
  public Reaction reaction = Reaction.SPIN;

  // Each side counts in a cell of its own, far from the shared ones.
  private static final int PINGER = 3 * PING;
  private static final int ECHOER = 4 * PING;

  private final AtomicLongArray cells = new AtomicLongArray(5 * PING);

  @Override
  Crew.Task echo() {
    return () -> {
      long turn = nextTurn(ECHOER);
      await(PING, turn);
      cells.setRelease(pong(), -turn);
      return 1;
    };
  }

  @Override
  void ping() throws InterruptedException {
    long turn = nextTurn(PINGER);
    // Release and acquire are the least that could hand a message over.
    cells.setRelease(PING, turn);
    await(pong(), -turn);
  }

  private int pong() {
    return oneLine ? PING : 2 * PING;
  }

  private long nextTurn(int cell) {
    long turn = cells.getPlain(cell) + 1;
    cells.setPlain(cell, turn);
    return turn;
  }

  private void await(int cell, long value) throws InterruptedException {
    while (cells.getAcquire(cell) != value) {
      reaction.pause();
    }
  }
}
