package io.bchan.stress;

import static io.bchan.stress.Channels.newLock;
import static io.bchan.stress.Channels.outcome;
import static io.bchan.stress.Channels.twoViewsOfALock;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.bchan.bakery.BakeryLock;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/**
 * BakeryLock and its explicit participants, or a user's lock. An outcome that is not listed is
 * forbidden.
 */
public final class LockTests {
  private LockTests() {}

  /** Two increments of a plain field are not lost. */
  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE)
  @State
  public static class Exclusion {
    private final Lock lock = newLock();
    private int count;

    @Actor
    public void first(II_Result r) {
      lock.lock();
      try {
        r.r1 = ++count;
      } finally {
        lock.unlock();
      }
    }

    @Actor
    public void second(II_Result r) {
      lock.lock();
      try {
        r.r2 = ++count;
      } finally {
        lock.unlock();
      }
    }
  }

  /** The same by reads and writes alone. {@link Twins.ReleaseAcquireLock} fails this. */
  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE)
  @State
  public static class ParticipantExclusion {
    private final List<Lock> locks = BakeryLock.participants(2);
    private final Lock mine = locks.get(0);
    private final Lock yours = locks.get(1);
    private int count;

    @Actor
    public void first(II_Result r) {
      mine.lock();
      try {
        r.r1 = ++count;
      } finally {
        mine.unlock();
      }
    }

    @Actor
    public void second(II_Result r) {
      yours.lock();
      try {
        r.r2 = ++count;
      } finally {
        yours.unlock();
      }
    }
  }

  /** What a thread's first turn leaves in the lock does not spoil its second. */
  @JCStressTest
  @Outcome(id = "4", expect = ACCEPTABLE)
  @State
  public static class SecondTurn {
    private final Lock lock = newLock();
    private int count;

    @Actor
    public void first() {
      increment();
      increment();
    }

    @Actor
    public void second() {
      increment();
      increment();
    }

    @Arbiter
    public void total(I_Result r) {
      r.r1 = count;
    }

    private void increment() {
      lock.lock();
      try {
        count++;
      } finally {
        lock.unlock();
      }
    }
  }

  /** A critical section's plain writes are seen all or none. */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "1, 1"},
      expect = ACCEPTABLE)
  @State
  public static class Visibility {
    private final Lock lock = newLock();
    private int x;
    private int y;

    @Actor
    public void writer() {
      lock.lock();
      try {
        x = 1;
        y = 1;
      } finally {
        lock.unlock();
      }
    }

    @Actor
    public void reader(II_Result r) {
      lock.lock();
      try {
        r.r1 = y;
        r.r2 = x;
      } finally {
        lock.unlock();
      }
    }
  }

  /** A thread that gives up neither strands the other nor leaves a ticket behind. */
  @JCStressTest
  @Outcome(
      id = {"0, 1, true", "1, 2, true", "2, 1, true"},
      expect = ACCEPTABLE)
  @State
  public static class Withdrawal {
    private final Lock lock = newLock();
    private int count;

    @Actor
    public void quitter(LLL_Result r) {
      r.r1 =
          outcome(
              () -> {
                if (!lock.tryLock(100, NANOSECONDS)) {
                  return 0;
                }
                try {
                  return ++count;
                } finally {
                  lock.unlock();
                }
              });
    }

    @Actor
    public void stayer(LLL_Result r) {
      lock.lock();
      try {
        r.r2 = ++count;
      } finally {
        lock.unlock();
      }
    }

    @Arbiter
    public void afterwards(LLL_Result r) {
      r.r3 = lock.tryLock();
    }
  }

  /** Of two tries at a free lock exactly one wins, with leases and among explicit participants. */
  @JCStressTest
  @Outcome(
      id = {"true, false", "false, true"},
      expect = ACCEPTABLE)
  @State
  public static class RacingTries {
    private final List<Lock> views = twoViewsOfALock();

    @Actor
    public void first(ZZ_Result r) {
      r.r1 = views.get(0).tryLock();
    }

    @Actor
    public void second(ZZ_Result r) {
      r.r2 = views.get(1).tryLock();
    }
  }

  /** An unlock wakes a waiter that is just parking: the holder stays a random while. */
  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE)
  @State
  public static class UnlockWakes {
    private final Lock lock = newLock();
    private int count;

    @Actor
    public void first(II_Result r) {
      lock.lock();
      try {
        r.r1 = ++count;
        linger();
      } finally {
        lock.unlock();
      }
    }

    @Actor
    public void second(II_Result r) {
      lock.lock();
      try {
        r.r2 = ++count;
        linger();
      } finally {
        lock.unlock();
      }
    }
  }

  /** A signal is never lost. */
  @JCStressTest
  @Outcome(id = "1", expect = ACCEPTABLE)
  @State
  public static class SignalWakes {
    private final Lock lock = newLock();
    private final Condition ready = lock.newCondition();
    private int value;

    @Actor
    public void signaller() {
      lock.lock();
      try {
        value = 1;
        ready.signal();
      } finally {
        lock.unlock();
      }
    }

    @Actor
    public void waiter(I_Result r) {
      lock.lock();
      try {
        while (value == 0) {
          ready.awaitUninterruptibly();
        }
        r.r1 = value;
      } finally {
        lock.unlock();
      }
    }
  }

  private static void linger() {
    long end = System.nanoTime() + ThreadLocalRandom.current().nextInt(100_000);
    while (System.nanoTime() - end < 0) {
      Thread.onSpinWait();
    }
  }
}
