package io.bchan.interprocess.internal.lock;

import io.bchan.interprocess.internal.lock.Registers.Word;

/** One participant's steps of the bakery algorithm. None of them waits. */
public final class FileBakery {
  /*
   * This is the algorithm as Lamport gave it in 1974. It needs no atomic instruction, and not even
   * atomic words: a read that overlaps a write may return anything. The spec is FileBakery, in
   * refinement/specs.
   *
   * It departs from the paper in two ways. A waiter may withdraw, by leaving without having
   * entered. And a holder numbers its tenure: odd when it enters, and even when it leaves. So if
   * the greatest tenure is odd, the last holder never left. Only a holder reads or writes tenures.
   */

  /** What {@link #blocker} returns when the turn has come. */
  public static final int NOBODY = -1;

  private final Registers registers;
  private final int self;
  private long ticket;
  private long tenure;

  /** The participants from {@code next} up to {@code end} have yet to be passed. */
  private int next;

  private int end;
  private boolean flagPassed;

  /** Takes over from whoever was this participant before, and may have died at any step. */
  public FileBakery(Registers registers) {
    this.registers = registers;
    self = registers.self();
    if (registers.read(Word.TENURE, self) == Registers.TORN) {
      // It died as the holder, and its ticket still keeps the others out.
      registers.write(Word.TENURE, nextOdd(greatest(Word.TENURE)));
    }
    withdraw();
  }

  /** Goes through the doorway. */
  public void takeTicket() {
    registers.write(Word.FLAG, 1);
    ticket = greatest(Word.TICKET) + 1;
    registers.write(Word.TICKET, ticket);
    registers.write(Word.FLAG, 0);
    next = 0;
    end = registers.participants(); // One that joins later will see this ticket.
    flagPassed = false;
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
    for (; next < end; next++, flagPassed = false) {
      if (next != self) {
        flagPassed = flagPassed || registers.read(Word.FLAG, next) == 0;
        if (!flagPassed || comesFirst(next)) {
          return next;
        }
      }
    }
    return NOBODY;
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

  /** Gives up the lock. */
  public void exit() {
    registers.write(Word.TENURE, tenure + 1);
    registers.write(Word.TICKET, 0);
  }

  /** Leaves from any step. If that is from the lock itself, it counts as a death. */
  public void withdraw() {
    registers.write(Word.FLAG, 0);
    registers.write(Word.TICKET, 0);
  }
}
