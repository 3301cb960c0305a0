package io.bchan.crashes;

import io.bchan.crashes.BakeryWords.Form;
import io.bchan.interprocess.internal.lock.FileBakery;
import io.bchan.interprocess.internal.lock.Registers;
import java.util.concurrent.ThreadLocalRandom;

/** A participant for the explorer, which may die at any write, as it waits, or as the holder. */
final class BakeryProcess implements Registers {
  /** How often it asks for the lock, how often it may die, and whether it may give up a wait. */
  record Plan(int visits, int deaths, boolean withdraws) {}

  private final BakeryWords words;
  private final BakeryReferee referee;
  private final int self;
  private final Plan plan;
  private int deaths;

  BakeryProcess(BakeryWords words, BakeryReferee referee, int self, Plan plan) {
    this.words = words;
    this.referee = referee;
    this.self = self;
    this.plan = plan;
  }

  void run() {
    int visits = 0;
    while (true) {
      try {
        FileBakery bakery = new FileBakery(this);
        while (visits < plan.visits()) {
          visits++;
          visit(bakery);
        }
        return;
      } catch (Death e) {
        if (words.form == Form.MAPPED) {
          words.setVacant(self, true);
          if (visits == plan.visits()) {
            return; // Only on a disk must it come back for the others' sake.
          }
          words.setVacant(self, false);
        }
      }
    }
  }

  private void visit(FileBakery bakery) {
    referee.arrives(self);
    bakery.takeTicket();
    referee.hasTicket(self);
    for (int blocker; (blocker = bakery.blocker()) != FileBakery.NOBODY; Thread.onSpinWait()) {
      if (dies()) {
        throw new Death();
      } else if (plan.withdraws() && maybe()) {
        referee.leaves(self);
        bakery.withdraw();
        return;
      } else if (words.form == Form.MAPPED) {
        words.clearIfDead(blocker);
      }
    }
    referee.hasTurn(self);
    referee.holds(self, bakery.enter());
    if (dies()) {
      throw new Death();
    }
    referee.exits(self);
    bakery.exit();
    referee.leaves(self);
  }

  private boolean dies() {
    boolean dies = deaths < plan.deaths() && maybe();
    if (dies) {
      deaths++;
      referee.dies(self);
    }
    return dies;
  }

  private static boolean maybe() {
    return ThreadLocalRandom.current().nextBoolean();
  }

  @Override
  public int self() {
    return self;
  }

  @Override
  public int participants() {
    return words.participants;
  }

  @Override
  public long read(Word word, int participant) {
    return words.read(word, participant);
  }

  @Override
  public void write(Word word, long value) {
    if (dies()) {
      if (maybe()) {
        words.write(word, self, value);
      } else if (words.form == Form.DISK && maybe()) {
        words.tear(word, self);
      }
      throw new Death();
    }
    words.write(word, self, value);
  }
}
