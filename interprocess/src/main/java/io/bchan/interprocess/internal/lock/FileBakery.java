package io.bchan.interprocess.internal.lock;

import io.bchan.interprocess.internal.lock.Registers.Word;

/** One participant's steps of the bakery algorithm. None of them waits. */
public final class FileBakery {
  /*
   * This is the algorithm as Lamport gave it in 1974. It needs no atomic instruction, and not even
   * atomic words: a read that overlaps a write may return anything. The spec is FileBakery, in
   * refinement/specs.
   *
   * It departs from the paper in these ways:
   *
   * 1. A waiter may withdraw, by leaving without having entered. One that does so again and again
   *    could have its flag up whenever another looks. So a flag is a count, which is odd when it is
   *    up, and the wait for it also ends when it changes: any later doorway sees the waiter's ticket.
   * 2. A holder numbers its tenure: odd when it enters, and even when it leaves. So if the greatest
   *    tenure is odd, the last holder never left. Only a holder reads or writes tenures.
   */

  /** What {@link #blocker} returns when the turn has come. */
  public static final int NOBODY = -1;

  private final Registers registers;
  private final int self;
  private long flag;
  private long ticket;
  private long tenure;

  /** The participants from {@code next} up to {@code end} have yet to be passed. */
  private int next;

  private int end;
  private boolean flagPassed;

  /** The first value of the flag of {@code next}, if that was up; otherwise 0. */
  private long raisedFlag;

  /** Takes over from whoever was this participant before, and may have died at any step. */
  public FileBakery(Registers registers) {
    this.registers = registers;
    self = registers.self();
    if (registers.read(Word.TENURE, self) == Registers.TORN) {
      // It died as the holder, and its ticket still keeps the others out.
      registers.write(Word.TENURE, nextOdd(greatest(Word.TENURE)));
    }
    flag = registers.read(Word.FLAG, self);
    withdraw();
  }

  /** Goes through the doorway. */
  public void takeTicket() {
    registers.write(Word.FLAG, ++flag);
    ticket = greatest(Word.TICKET) + 1;
    registers.write(Word.TICKET, ticket);
    registers.write(Word.FLAG, ++flag);
    next = 0;
    end = registers.participants(); // One that joins later will see this ticket.
    flagPassed = false;
    raisedFlag = 0;
  }

  private long greatest(Word word) {
    long greatest = 0;
    for (int j = registers.participants() - 1; j >= 0; j--) {
      greatest = Math.max(greatest, registers.read(word, j));
    }
    return greatest;
  }

  /** Passes as many participants as it can, and returns the first that is in the way. */
  public int blocker() {
    for (; next < end; next++, flagPassed = false, raisedFlag = 0) {
      if (next != self) {
        flagPassed = flagPassed || hasLeftDoorway(next);
        if (!flagPassed || comesFirst(next)) {
          return next;
        }
      }
    }
    return NOBODY;
  }

  private boolean hasLeftDoorway(int j) {
    long other = registers.read(Word.FLAG, j);
    raisedFlag = raisedFlag == 0 ? other : raisedFlag;
    return other % 2 == 0 || other != raisedFlag;
  }

  private boolean comesFirst(int j) {
    long other = registers.read(Word.TICKET, j);
    return other != 0 && (other < ticket || (other == ticket && j < self));
  }

  /** Returns whether the last blocker was still picking its ticket. */
  public boolean isBehindADoorway() {
    return !flagPassed;
  }

  /** Becomes the holder, given that nobody is in the way. Returns whether the last holder died. */
  public boolean enter() {
    long last = greatest(Word.TENURE);
    tenure = nextOdd(last);
    registers.write(Word.TENURE, tenure);
    return last % 2 == 1;
  }

  private static long nextOdd(long value) {
    return (value + 1) | 1;
  }

  /** Gives up the lock. It may be called again. */
  public void exit() {
    registers.write(Word.TENURE, tenure + 1);
    registers.write(Word.TICKET, 0);
  }

  /** Leaves from any step. If that is from the lock itself, it counts as a death. */
  public void withdraw() {
    flag = (flag + 1) & -2;
    registers.write(Word.FLAG, flag);
    registers.write(Word.TICKET, 0);
  }
}
