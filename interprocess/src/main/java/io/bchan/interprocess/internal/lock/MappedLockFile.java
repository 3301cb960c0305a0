package io.bchan.interprocess.internal.lock;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.Waiter;
import io.bchan.interprocess.internal.file.FileHeader;
import io.bchan.interprocess.internal.file.FileKind;
import io.bchan.interprocess.internal.file.FileMaker;
import io.bchan.interprocess.internal.file.MappedFile;
import io.bchan.interprocess.internal.wakeup.SocketFolder;
import io.bchan.interprocess.internal.wakeup.Waker;
import io.bchan.interprocess.internal.wakeup.WakeupListener;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** The bakery's words in a mapped file, among the processes of one machine. */
public final class MappedLockFile implements LockFile {
  /*
   * Lamport lets a process fail if its words then go to 0. Here whoever is held up by a slot asks
   * the operating system whether anyone holds it. If nobody does, it clears the words, while its
   * probe keeps a new holder out. So a word never has two writers that disagree.
   *
   * Every access is volatile. The bakery needs each store to take effect before the loads that
   * follow it, and so does the exchange between a waiter's AWAITED and its blocker's ticket.
   */

  private static final int SLOTS = FileKind.LOCK.mostCount;

  /** The number of the slot for which this one sleeps, plus 1. */
  private static final int AWAITED_AT = 24;

  /** It is 1 once this slot or a later one has been taken. The algorithm leaves out the rest. */
  private static final int USED_AT = 32;

  /** A death wakes nobody, so this is how long it may go unnoticed. */
  private static final long RECHECK_NANOS = 50_000_000;

  private final MappedFile file;
  private final int self;
  private final Closeable claim;
  private final Waker waker;
  private final WakeupListener listener;
  private final WaitPolicy policy = new WaitPolicy(WaitStrategy.SPIN_THEN_PARK);
  private int used;

  private MappedLockFile(MappedFile file, int self, Closeable claim) {
    this.file = file;
    this.self = self;
    this.claim = claim;
    SocketFolder sockets = new SocketFolder(file);
    waker = new Waker(sockets, SLOTS);
    listener = new WakeupListener(sockets, self, RECHECK_NANOS);
    // Refuses a damaged slot before anything is written.
    long unused = read(Word.FLAG, self) | read(Word.TENURE, self);
    for (int slot = 0; slot <= self; slot++) { // Earlier holders may not have got this far yet.
      file.setVolatile(startOf(slot) + USED_AT, 1);
    }
    file.setVolatile(startOf(self) + AWAITED_AT, 0);
  }

  /** Makes or joins the file, and takes its first free slot. */
  public static MappedLockFile open(Path path) throws IOException {
    FileMaker.makeIfAbsent(path, FileHeader.fresh(FileKind.LOCK, SLOTS, FileKind.LINE));
    MappedFile file = MappedFile.open(path, FileKind.LOCK);
    try {
      if (file.header.count() != SLOTS) {
        throw FileHeader.refusal(path, "its header is damaged");
      }
      for (int slot = 0; slot < SLOTS; slot++) {
        Closeable claim = file.open.claim(slot);
        if (claim != null) {
          return join(file, slot, claim);
        }
      }
      throw FileHeader.refusal(path, "all of its " + SLOTS + " slots are in use");
    } catch (Throwable e) {
      file.release();
      throw e;
    }
  }

  private static MappedLockFile join(MappedFile file, int slot, Closeable claim)
      throws IOException {
    MappedLockFile joined = null;
    try {
      MappedLockFile made = new MappedLockFile(file, slot, claim);
      file.checkWhole();
      joined = made;
      return joined;
    } catch (InternalError e) {
      throw Objects.requireNonNull(file.explain(e).getCause());
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } finally {
      if (joined == null) {
        claim.close();
      }
    }
  }

  private static int startOf(int slot) {
    return FileKind.LINE * (1 + slot);
  }

  @SuppressWarnings("EnumOrdinal") // The words lie in the order of their declaration.
  private static int addressOf(Word word, int slot) {
    return startOf(slot) + Long.BYTES * word.ordinal();
  }

  @Override
  public int self() {
    return self;
  }

  @Override
  public int participants() {
    while (used < SLOTS && file.getVolatile(startOf(used) + USED_AT) != 0) {
      used++;
    }
    return used;
  }

  @Override
  public long read(Word word, int participant) {
    long value = file.getVolatile(addressOf(word, participant));
    if (value < 0 || value > GREATEST) {
      throw file.damage("the " + word + " of slot " + participant + " is " + value);
    }
    return value;
  }

  @Override
  public void write(Word word, long value) {
    file.setVolatile(addressOf(word, self), value);
  }

  @Override
  public void check() {
    file.checkWhole();
    file.identity.checkNowAndThen();
  }

  @Override
  public void checkWhole() {
    file.checkWhole();
  }

  @Override
  public RuntimeException explain(InternalError error) {
    return file.explain(error);
  }

  @Override
  public boolean clearIfDead(int participant) {
    try {
      return file.open.ifVacant(
          participant,
          () -> {
            file.setVolatile(startOf(participant) + AWAITED_AT, 0);
            file.setVolatile(addressOf(Word.FLAG, participant), 0);
            file.setVolatile(addressOf(Word.TICKET, participant), 0);
          });
    } catch (IOException e) {
      throw file.identity.failure("its locks cannot be read: " + e);
    }
  }

  @Override
  public boolean await(int blocker, BooleanSupplier condition, long nanos, boolean interruptible)
      throws InterruptedException {
    return new SlotWaiter(blocker, condition).await(nanos, interruptible);
  }

  @Override
  public void wakeWaiters() {
    for (int slot = participants() - 1; slot >= 0; slot--) {
      if (file.getVolatile(startOf(slot) + AWAITED_AT) == self + 1) {
        waker.wake(slot);
      }
    }
  }

  @Override
  public void stopSleeping() {
    listener.close();
  }

  @Override
  public void close() throws IOException {
    file.discardPendingError();
    try (claim) {
      waker.close();
      listener.close();
    } finally {
      file.release();
    }
  }

  @Override
  public String toString() {
    return file.identity.path + ", slot " + self;
  }

  private final class SlotWaiter extends Waiter {
    private final int blocker;
    private final BooleanSupplier condition;

    SlotWaiter(int blocker, BooleanSupplier condition) {
      this.blocker = blocker;
      this.condition = condition;
    }

    @Override
    public boolean isReady() {
      return condition.getAsBoolean();
    }

    @Override
    public long register(Runnable target) {
      check();
      clearIfDead(blocker);
      long nanos = listener.register(target); // First, so that the blocker finds the socket.
      file.setVolatile(startOf(self) + AWAITED_AT, blocker + 1);
      return nanos;
    }

    @Override
    public void unregister() {
      listener.unregister();
      file.setVolatile(startOf(self) + AWAITED_AT, 0);
    }

    @Override
    protected void sleep(long nanos) {
      listener.sleep(nanos);
    }

    @Override
    public WaitPolicy policy() {
      return policy;
    }
  }
}
