package io.bchan.explorer.shipped;

import static io.bchan.explorer.ThreadScenario.threadAt;

import io.bchan.buffer.internal.lockfree.TinySegments;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.explorer.Scenario;
import java.util.Iterator;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A remover that may stop after any compare-and-set, until another thread has made all its calls.
 * If one of those waits for the remover, the search finds an endless spin. {@link Stopping} loads
 * this class, so it uses nothing else of this package.
 */
public final class StoppedRemover {
  private static final Semaphore FINISHED = new Semaphore(0);
  private static boolean hasStopped;

  private final Channel<Integer> channel = TinySegments.lockFree(3, 1, WaitStrategy.PARK);
  private final Iterator<Integer> iterator = channel.asQueue().iterator();

  private StoppedRemover() {
    for (int message = 1; message <= 3; message++) {
      channel.trySend(message);
    }
    iterator.next();
    iterator.next();
  }

  /** The other thread removes, receives, sends and counts. */
  public static Scenario scenario() {
    return Scenario.of(StoppedRemover::new)
        .thread("remover", StoppedRemover::removeAndUnlink)
        .thread("other", StoppedRemover::tryEverything);
  }

  /** The lock-free classes call this after each compare-and-set. */
  @SuppressWarnings("ReferenceEquality") // A thread has no other equality.
  public static void mayStop() {
    if (Thread.currentThread() == threadAt(0)
        && !hasStopped
        && ThreadLocalRandom.current().nextInt(2) == 0) {
      hasStopped = true;
      FINISHED.acquireUninterruptibly();
    }
  }

  private void removeAndUnlink() {
    iterator.remove();
    boolean unused = iterator.hasNext(); // It unlinks the segment as it leaves.
  }

  private void tryEverything() {
    assert channel.asQueue().remove(3);
    assert channel.trySend(4);
    assert channel.tryReceive() == 1;
    assert channel.size() > 0;
    assert channel.tryReceive() != null;
    FINISHED.release();
  }
}
