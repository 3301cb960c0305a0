package io.bchan.crashes;

import io.bchan.crashes.Tally.Count;
import io.bchan.interprocess.FileBakeryLock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/** A child that adds to a shared counter under the lock, until it is killed. */
final class LockWorker {
  static final int SEATS = 3;

  private LockWorker() {}

  /** Takes a folder, a form, a seat, and a number above 0 that no other process has had. */
  public static void main(String[] args) throws IOException {
    Child.listen(command -> {});
    Path folder = Path.of(args[0]);
    int seat = Integer.parseInt(args[2]);
    int self = Integer.parseInt(args[3]);
    Tally tally = new Tally(folder);
    FileBakeryLock lock = LockForm.valueOf(args[1]).open(folder.resolve("lock"), seat);
    System.out.println("ready");
    while (true) {
      lock.lock();
      try {
        takeOver(tally, lock.lastHolderDied());
        visit(tally, seat, self);
      } finally {
        lock.unlock();
      }
      tally.rest();
    }
  }

  private static void takeOver(Tally tally, boolean lastHolderDied) {
    int last = (int) tally.get(Count.HOLDER, 0);
    long visits = 0;
    for (int seat = 0; seat < SEATS; seat++) {
      visits += tally.get(Count.VISITS, seat);
    }
    tally.add(Count.DEATHS_REPORTED, 0, lastHolderDied ? 1 : 0);
    check(tally.get(Count.DEATHS_REPORTED, 0) <= tally.get(Count.KILLS, 0), "nobody has died");
    if (last != 0) {
      check(tally.get(Count.DOOMED, last) != 0, "a living process holds the lock too");
      check(lastHolderDied, "the holder's death is not reported");
      tally.set(Count.COUNTER, 0, visits);
    }
    check(tally.get(Count.COUNTER, 0) == visits, "the counter has lost an update");
  }

  private static void visit(Tally tally, int seat, int self) {
    tally.set(Count.HOLDER, 0, self);
    long counter = tally.get(Count.COUNTER, 0);
    if (counter % 4 == 0) {
      LockSupport.parkNanos(100_000); // So that many kills hit a holder.
    }
    tally.set(Count.COUNTER, 0, counter + 1);
    tally.add(Count.VISITS, seat, 1);
    check(tally.get(Count.HOLDER, 0) == self, "another process has taken the lock");
    tally.set(Count.HOLDER, 0, 0);
  }

  private static void check(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
