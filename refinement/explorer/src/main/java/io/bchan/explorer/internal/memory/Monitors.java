package io.bchan.explorer.internal.memory;

import io.bchan.explorer.internal.memory.Pacer.Choice;
import io.bchan.explorer.internal.memory.Pacer.Point;

/**
 * Locks, wait sets and permits. These live in an object's two header slots, whose values are never
 * stale. A monitor holds its owner and depth; a wait set holds four bits for each waiter, the
 * longest waiting lowest; and a thread keeps its permit in that slot's top bit.
 */
public final class Monitors {
  /** Why a wait ended. */
  public static final int SIGNALLED = 0;

  public static final int TIMED_OUT = 1;
  public static final int INTERRUPTED = 2;
  public static final int SPURIOUS = 3;

  private static final String[] ENDINGS = {"woken", "timed out", "interrupted", "spurious wake-up"};
  private static final long PERMIT = Long.MIN_VALUE;
  private static final int DEPTH = 1 << 8;

  private final Memory memory;

  public Monitors(Memory memory) {
    this.memory = memory;
  }

  /** Returns how many times the running thread holds the lock. */
  public int depth(Obj lock) {
    if (memory.direct) {
      memory.isolation.initialiserChanges(lock, Obj.MONITOR);
    }
    long word = memory.latest(lock, Obj.MONITOR);
    return word % DEPTH == self() ? (int) (word / DEPTH) : 0;
  }

  /** Takes the lock if that needs no waiting. */
  public boolean tryLock(Obj lock) {
    observe(lock);
    if (isFree(lock)) {
      lock(lock, 1);
      return true;
    }
    if (memory.pass(Point.ORDERED, lock.address(Obj.MONITOR))) {
      memory.record("fail to lock", lock);
    }
    return false;
  }

  /**
   * Says that someone sees the lock held without waiting for it, so the time of unlocking matters.
   */
  public void observe(Obj lock) {
    if (!memory.direct) {
      memory.profile.note(use(lock, Obj.MONITOR), Usage.WATCHED, 1);
    }
  }

  public boolean isFree(Obj lock) {
    return memory.latest(lock, Obj.MONITOR) == 0 || depth(lock) > 0;
  }

  /** Takes the lock {@code times} over, or blocks. */
  public void lock(Obj lock, int times) {
    boolean shared = !memory.direct && Integer.bitCount(use(lock, Obj.MONITOR).all()) > 1;
    int held = depth(lock);
    Point point = held > 0 ? Point.LOCAL : shared ? Point.ORDERED : Point.SOONER;
    if (!isFree(lock)) {
      memory.block();
    } else if (memory.pass(point, lock.address(Obj.MONITOR))) {
      acquire(lock, Obj.MONITOR);
      set(lock, Obj.MONITOR, (long) (held + times) * DEPTH + self(), false);
      memory.effects |= Memory.LOCKED;
      memory.record("lock", lock);
    }
  }

  /** Gives up the lock, which the thread holds, {@code times} over. */
  public void unlock(Obj lock, int times) {
    boolean observed = !memory.direct && use(lock, Obj.MONITOR).threads[Usage.WATCHED] != 0;
    if (memory.pass(observed ? Point.ORDERED : Point.SOONER, lock.address(Obj.MONITOR))) {
      long left = (long) depth(lock) - times;
      set(lock, Obj.MONITOR, left == 0 ? 0 : left * DEPTH + self(), left == 0);
      memory.record("unlock", lock);
    }
  }

  /** Joins a wait set. The thread holds the lock that guards it. */
  public void enlist(Obj set) {
    if (memory.pass(Point.LOCAL, set.address(Obj.WAITERS))) {
      long waiters = memory.latest(set, Obj.WAITERS);
      set(set, Obj.WAITERS, waiters | (long) self() << (4 * count(waiters)), false);
      memory.record("wait on", set);
    }
  }

  /** Wakes all waiters, the one that has waited longest, or any one. */
  public void signal(Obj set, boolean all, boolean inOrder) {
    if (memory.direct || !memory.reach(Point.SOONER, 0)) {
      return;
    }
    long waiters = memory.latest(set, Obj.WAITERS);
    int options = all || inOrder ? 1 : count(waiters);
    int chosen = options > 1 ? memory.pacer().choose(Choice.FREE, options, i -> i) : 0;
    memory.passed(Point.SOONER, set.address(Obj.WAITERS));
    set(set, Obj.WAITERS, all ? waiters & PERMIT : without(waiters, chosen), false);
    memory.record(
        all ? "wake all on" : count(waiters) == 0 ? "wake nobody on" : "wake one on", set);
  }

  /** Blocks until the thread is out of the wait set, and returns why it is. */
  public int await(Obj set, boolean timed, boolean interrupted) {
    long waiters = memory.latest(set, Obj.WAITERS);
    int place = placeIn(waiters);
    int reason = ending(place == count(waiters), timed, interrupted, set);
    if (!memory.stopped && reason != SIGNALLED) {
      set(set, Obj.WAITERS, without(waiters, place), false);
    }
    return reason;
  }

  /** Blocks until the thread has its permit, and returns why it goes on. */
  public int park(Obj thread, boolean timed, boolean interrupted) {
    long word = memory.latest(thread, Obj.WAITERS);
    int reason = ending(word < 0, timed, interrupted, thread);
    if (!memory.stopped && reason == SIGNALLED) {
      acquire(thread, Obj.WAITERS);
      set(thread, Obj.WAITERS, word & ~PERMIT, false);
    }
    return reason;
  }

  /** Gives the permit. As in HotSpot, this happens-before the park that takes it. */
  public void unpark(Obj thread) {
    if (memory.direct) {
      memory.isolation.broken();
    }

    if (memory.pass(Point.ORDERED, thread.address(Obj.WAITERS))) {
      set(thread, Obj.WAITERS, memory.latest(thread, Obj.WAITERS) | PERMIT, true);
      memory.effects |= Memory.LOCKED;
      memory.record("unpark", thread);
    }
  }

  private int ending(boolean signalled, boolean timed, boolean interrupted, Obj on) {
    int reason = signalled ? SIGNALLED : interrupted ? INTERRUPTED : timed ? TIMED_OUT : SPURIOUS;
    if (memory.direct) {
      if (reason == SPURIOUS) {
        memory.block();
      }
      return reason;
    }
    use(on, Obj.WAITERS);
    if (!memory.reach(Point.ORDERED, 0)) {
      return reason;
    }
    if (!signalled && !interrupted) {
      if (memory.pacer().choose(Choice.SPURIOUS, 2, i -> i) == 1) {
        reason = SPURIOUS;
      } else if (timed) {
        memory.pacer().givesWay();
      } else {
        memory.block();
        return reason;
      }
    }
    memory.passed(Point.ORDERED, on.address(Obj.WAITERS));
    memory.record(ENDINGS[reason], null);
    return reason;
  }

  private int placeIn(long waiters) {
    int place = 0;
    while (place < count(waiters) && (waiters >> (4 * place) & 15) != self()) {
      place++;
    }
    return place;
  }

  private int self() {
    return (memory.direct ? memory.main : memory.thread) + 1;
  }

  private static int count(long waiters) {
    return (Long.SIZE - Long.numberOfLeadingZeros(waiters & ~PERMIT) + 3) / 4;
  }

  private static long without(long waiters, int place) {
    long below = (1L << (4 * place)) - 1;
    return (waiters & (below | PERMIT)) | ((waiters & ~PERMIT) >>> 4 & ~below);
  }

  private Usage use(Obj obj, int slot) {
    return memory.use(obj, slot, Usage.PLAIN_READ, Mode.ACQUIRE);
  }

  private void acquire(Obj obj, int slot) {
    Cell cell = memory.direct ? null : memory.store.find(obj, slot);
    if (cell != null) {
      memory.order.acquire(cell.latest().released);
    }
  }

  private void set(Obj obj, int slot, long value, boolean releases) {
    if (memory.direct) {
      obj.base[slot] = value;
      return;
    }
    memory.isolation.threadWrites(obj, slot);
    Cell cell = memory.store.cell(obj, slot, use(obj, slot));
    // A permit keeps its clock while others join the thread, which waits on the same slot.
    int[] kept = releases || value < 0 ? cell.latest().released : null;
    int[] released = releases ? Clocks.join(memory.order.release(), kept) : kept;
    memory.store.put(cell.withOnly(new Write(value, released, Write.UNSEEN, false, -1, 0)));
  }
}
