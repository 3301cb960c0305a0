package io.bchan.interprocess;

import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.interprocess.internal.file.FileIdentity;
import io.bchan.interprocess.internal.lock.DiskLockFile;
import io.bchan.interprocess.internal.lock.FileBakery;
import io.bchan.interprocess.internal.lock.LockFile;
import io.bchan.interprocess.internal.lock.MappedLockFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;

/**
 * A fair lock that several processes share through a file. Unlike {@code FileChannel.lock}, it
 * belongs to a thread, is reentrant, has timeouts, and can be interrupted without harm. It also
 * tells you when the previous holder died, so that you can repair what the lock guards.
 *
 * <pre>{@code
 * try (FileBakeryLock lock = FileBakeryLock.open(Path.of("ledger.lock"))) {
 *   lock.lock();
 *   try {
 *     if (lock.lastHolderDied()) {
 *       System.out.println("repair the ledger");
 *     }
 *     System.out.println("update the ledger");
 *   } finally {
 *     lock.unlock();
 *   }
 * }
 * }</pre>
 *
 * <p>An object of this class is a handle on the file. Open it once and keep it, because only the
 * garbage collector undoes the file's mapping. The lock has no conditions.
 *
 * <p>It uses Lamport's bakery algorithm, in which each handle takes a numbered ticket, and the
 * handles are served in the order of their tickets. Threads that share a handle first queue among
 * themselves, and only the first of them takes a ticket. So a thread that waits behind another of
 * its own handle can be overtaken by another process.
 *
 * <p>If the file is damaged, truncated, replaced or deleted while it is in use, taking the lock
 * throws {@link UncheckedIOException}. Damage that leaves a plausible ticket cannot be detected.
 * After {@link #close}, taking the lock throws {@link IllegalStateException}.
 *
 * @since 0.2.0
 */
public final class FileBakeryLock implements Lock, Closeable {
  /**
   * How long a call whose time is up still waits for a process that is picking its ticket. If both
   * gave up, a free lock would go to neither. Only a stopped process takes this long.
   */
  private static final long DOORWAY_NANOS = 100_000_000;

  /** Its holder is the one thread that uses the file. It guards the plain fields. */
  private final ReentrantLock local = new ReentrantLock(true);

  private final LockFile file;
  private final FileBakery bakery;
  private boolean lastHolderDied;
  private boolean fileClosed;

  /**
   * Volatile: close stores it and then tries the local lock, and a thread that gives that up loads
   * it afterwards. So one of them closes the file.
   */
  private volatile boolean closed;

  private FileBakeryLock(LockFile file) throws IOException {
    this.file = file;
    try {
      bakery = takeOver(file);
    } catch (UncheckedIOException e) {
      file.close();
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private static FileBakery takeOver(LockFile file) {
    try {
      FileBakery bakery = new FileBakery(file);
      file.wakeWaiters();
      file.checkWhole();
      return bakery;
    } catch (InternalError e) {
      throw file.explain(e);
    }
  }

  /**
   * Makes the file or joins it, for the processes of one machine. Up to 64 handles can be open on
   * it at once. What {@link MappedChannel} says about the file's name, its permissions and the
   * sockets beside it holds for this file too.
   *
   * <p>A process that dies counts as having left, and the next waiter enters within a fraction of a
   * second. A process that is only stopped or slow keeps its place, or the lock, for any length of
   * time.
   *
   * <p><b>Do not read, copy or otherwise open the file in a process that uses it.</b> When that
   * descriptor is closed, the operating system drops the locks by which other processes know that
   * this one is alive. Opening the file several times through this method is safe.
   *
   * @throws IOException if the file cannot be made, is of another kind or version, is damaged, or
   *     has no free slot
   */
  public static FileBakeryLock open(Path file) throws IOException {
    return new FileBakeryLock(MappedLockFile.open(file));
  }

  /**
   * Makes the file or joins it, for a fixed number of machines that share a disk but no locks. Each
   * participant writes only its own blocks of the file, and waits by polling the disk. <b>This form
   * has been tested only among the processes of one machine.</b>
   *
   * <p>You must ensure that no participant's number is in use twice at once. Nothing tells a dead
   * machine from a slow one, so a participant that dies while it holds the lock, or waits for it,
   * holds the others up until it is opened again.
   *
   * <p>This form bypasses the page cache. Where the file system does not allow that, it logs a
   * warning through {@link System.Logger}, and is then sound on one machine only. {@link #toString}
   * says which is the case.
   *
   * @param participants how many there are, from 1 to 64
   * @param self which of them this is, from 0
   * @throws IOException if the file cannot be made, is of another shape, kind or version, or is
   *     damaged
   */
  public static FileBakeryLock onSharedDisk(Path file, int participants, int self)
      throws IOException {
    return new FileBakeryLock(DiskLockFile.open(file, participants, self));
  }

  @Override
  public void lock() {
    boolean unused = acquireUninterruptibly(Timeouts.FOREVER);
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    boolean unused = acquire(Timeouts.FOREVER, true);
  }

  /**
   * Takes the lock if this thread holds it, or if nobody holds it or waits for it. If another
   * process is stopped while it picks its ticket, this waits a fraction of a second for it, and
   * then returns false.
   */
  @Override
  public boolean tryLock() {
    return acquireUninterruptibly(0);
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    return acquire(unit.toNanos(time), true);
  }

  private boolean acquireUninterruptibly(long nanos) {
    try {
      return acquire(nanos, false);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Each step is undone from a frame no deeper than its own, in case the stack overflows. */
  private boolean acquire(long nanos, boolean interruptible) throws InterruptedException {
    checkOpen();
    long start = Timeouts.startOf(nanos);
    int holds = local.getHoldCount();
    boolean entered = false;
    try {
      if (lockLocal(nanos, interruptible)) {
        checkOpen();
        entered = holds > 0 || enterBakery(Timeouts.left(nanos, start), interruptible);
      }
      return entered;
    } catch (InternalError e) {
      throw file.explain(e);
    } finally {
      if (!entered && local.getHoldCount() > holds) {
        local.unlock();
        closeFileIfClosed();
      }
    }
  }

  private boolean lockLocal(long nanos, boolean interruptible) throws InterruptedException {
    if (interruptible) {
      return local.tryLock(nanos, TimeUnit.NANOSECONDS);
    } else if (nanos == 0) {
      return (local.isHeldByCurrentThread() || !local.hasQueuedThreads()) && local.tryLock();
    }
    local.lock();
    return true;
  }

  private boolean enterBakery(long nanos, boolean interruptible) throws InterruptedException {
    boolean entered = false;
    try {
      bakery.takeTicket();
      file.wakeWaiters();
      if (awaitTurn(nanos, interruptible)) {
        file.check();
        lastHolderDied = bakery.enter();
        entered = true;
      }
      return entered;
    } finally {
      if (!entered) {
        bakery.withdraw();
        file.wakeWaiters();
        file.check();
      }
    }
  }

  private boolean awaitTurn(long nanos, boolean interruptible) throws InterruptedException {
    long start = Timeouts.startOf(nanos);
    for (int blocker; (blocker = bakery.blocker()) != FileBakery.NOBODY; checkOpen()) {
      if (!awaitPassing(blocker, Timeouts.left(nanos, start), interruptible)) {
        return false;
      }
    }
    return true;
  }

  private boolean awaitPassing(int blocker, long nanos, boolean interruptible)
      throws InterruptedException {
    BooleanSupplier passed = () -> closed || bakery.blocker() != blocker;
    if (file.await(blocker, passed, nanos, interruptible) || file.clearIfDead(blocker)) {
      return true;
    }
    BooleanSupplier decided = () -> passed.getAsBoolean() || !bakery.isBehindADoorway();
    return bakery.isBehindADoorway()
        && file.await(blocker, decided, DOORWAY_NANOS, interruptible)
        && passed.getAsBoolean();
  }

  /**
   * Gives the lock up. A thread that held it when another closed this handle must still call this.
   *
   * @throws IllegalMonitorStateException if this thread does not hold it
   */
  @Override
  public void unlock() {
    checkHeld();
    boolean exited = false;
    boolean keeps = false;
    try {
      if (local.getHoldCount() == 1) {
        bakery.exit();
        exited = true;
        file.wakeWaiters();
        file.checkWhole();
      }
    } catch (InternalError e) {
      throw file.explain(e);
    } catch (StackOverflowError e) {
      keeps = !exited; // The thread can unlock again, from a shallower frame.
      throw e;
    } finally {
      if (!keeps) {
        local.unlock();
        closeFileIfClosed();
      }
    }
  }

  private void closeFileIfClosed() {
    if (closed) {
      try {
        closeFileIfIdle();
      } catch (IOException e) {
        throw FileIdentity.unchecked(e);
      }
    }
  }

  /**
   * Returns whether the holder before this one died, or closed its handle, without unlocking. What
   * the lock guards may then be half changed. Only the first holder after that is told.
   *
   * @throws IllegalMonitorStateException if this thread does not hold the lock
   */
  public boolean lastHolderDied() {
    checkHeld();
    return lastHolderDied;
  }

  /** Throws {@link UnsupportedOperationException}. */
  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException("a FileBakeryLock has no conditions");
  }

  private void checkHeld() {
    if (!local.isHeldByCurrentThread()) {
      checkOpen();
      throw new IllegalMonitorStateException("this thread does not hold the lock");
    }
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("this FileBakeryLock has been closed: " + file);
    }
  }

  /**
   * Closes this handle. A thread that is waiting for another process throws {@link
   * IllegalStateException}. If the calling thread holds the lock, it gives the lock up as a dead
   * process would, so the next holder finds {@link #lastHolderDied} true. If another thread holds
   * it, the file is released when that thread unlocks. Closing again does nothing.
   */
  @Override
  public void close() throws IOException {
    closed = true;
    file.stopSleeping();
    try {
      if (local.isHeldByCurrentThread()) {
        bakery.withdraw();
        file.wakeWaiters();
        file.checkWhole();
      }
    } catch (InternalError e) {
      throw file.explain(e);
    } finally {
      while (local.isHeldByCurrentThread()) {
        local.unlock();
      }
      closeFileIfIdle();
    }
  }

  private void closeFileIfIdle() throws IOException {
    if (!local.isHeldByCurrentThread() && local.tryLock()) {
      try {
        if (!fileClosed) {
          fileClosed = true;
          file.close();
        }
      } finally {
        local.unlock();
      }
    }
  }

  @Override
  public String toString() {
    return "FileBakeryLock on " + file;
  }
}
