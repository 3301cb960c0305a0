package io.bchan.crashes;

import java.util.Arrays;

/** Is told what the bakery's participants do, and throws if that breaks one of its promises. */
final class BakeryReferee {
  private enum Phase {
    OUTSIDE,
    WAITING,
    ENTERING,
    HOLDING,
    EXITING
  }

  private final Phase[] phases;

  /** For each participant, a bit for each other that was through the doorway before it began. */
  private final int[] ahead;

  /** The answers that the next holder may get. A death in enter or exit allows both. */
  private boolean mayBeClean = true;

  private boolean mayHaveDied;

  BakeryReferee(int participants) {
    phases = new Phase[participants];
    ahead = new int[participants];
    Arrays.fill(phases, Phase.OUTSIDE);
  }

  synchronized void arrives(int self) {
    for (int other = 0; other < phases.length; other++) {
      ahead[self] |= phases[other] == Phase.WAITING ? 1 << other : 0;
    }
  }

  synchronized void hasTicket(int self) {
    phases[self] = Phase.WAITING;
  }

  synchronized void hasTurn(int self) {
    for (Phase phase : phases) {
      check(phase != Phase.ENTERING && phase != Phase.HOLDING, "two hold the lock");
    }
    check(ahead[self] == 0, "one that came later was served first");
    leaves(self);
    phases[self] = Phase.ENTERING;
  }

  synchronized void holds(int self, boolean lastHolderDied) {
    check(lastHolderDied ? mayHaveDied : mayBeClean, "enter() gave the wrong answer");
    mayBeClean = true;
    mayHaveDied = false;
    phases[self] = Phase.HOLDING;
  }

  synchronized void exits(int self) {
    phases[self] = Phase.EXITING;
  }

  /** It has unlocked, is about to withdraw, or has died. */
  synchronized void leaves(int self) {
    phases[self] = Phase.OUTSIDE;
    ahead[self] = 0;
    for (int other = 0; other < ahead.length; other++) {
      ahead[other] &= ~(1 << self);
    }
  }

  synchronized void dies(int self) {
    mayHaveDied |= phases[self] != Phase.OUTSIDE && phases[self] != Phase.WAITING;
    mayBeClean &= phases[self] != Phase.HOLDING;
    leaves(self);
  }

  private static void check(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
