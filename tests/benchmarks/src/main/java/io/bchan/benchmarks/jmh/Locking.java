package io.bchan.benchmarks.jmh;

import static java.util.Collections.nCopies;
import static org.openjdk.jmh.annotations.CompilerControl.Mode.DONT_INLINE;

import io.bchan.bakery.BakeryLock;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Param;

/** Critical sections completed. Each adds one to a shared counter, with no work in between. */
public class Locking extends Throughput {
  /** Entries in one call of every task together, which is the most by which the count can lag. */
  private static final int STRETCH = 16;

  /** The locks that can be measured. */
  public enum LockKind {
    BAKERY,
    FAIR,
    UNFAIR
  }

  @Param public LockKind kind = LockKind.BAKERY;

  @Param("2")
  public int threads;

  /** The guarded data. JMH pads a state, so this shares no cache line with the lock. */
  public long entries;

  @Override
  List<Crew.Task> tasks() {
    Lock lock =
        kind == LockKind.BAKERY ? new BakeryLock() : new ReentrantLock(kind == LockKind.FAIR);
    int share = Math.max(1, STRETCH / threads);
    return nCopies(threads, () -> enter(lock, share));
  }

  @CompilerControl(DONT_INLINE)
  private int enter(Lock lock, int count) {
    for (int i = 0; i < count; i++) {
      lock.lock();
      try {
        entries++;
      } finally {
        lock.unlock();
      }
    }
    return count;
  }
}
