package io.bchan.explorer.shipped;

import static io.bchan.explorer.ThreadScenario.threadAt;

import io.bchan.bakery.BakeryInternals;
import io.bchan.explorer.Action;
import io.bchan.explorer.Factory;
import io.bchan.explorer.Fields;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.ThreadScenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** What a BakeryLock must do, given each thread's view of it. */
@SuppressWarnings("LockNotBeforeTry")
record LockScenarios(Factory<List<Lock>> views) {
  private static final int CALLING = 1;
  private static final int INSIDE = 2;

  static LockScenarios shared(Factory<Lock> lock) {
    return new LockScenarios(() -> Collections.nCopies(3, lock.create()));
  }

  /** The lock, and a plain count under it: any lapse in exclusion or in ordering is a race. */
  static final class Room {
    final Lock[] locks;
    final Condition condition;
    final int[] stages = new int[3];
    int visits;

    Room(List<Lock> views) {
      locks = views.toArray(new Lock[0]);
      condition = locks[0].newCondition();
    }

    void keep(int me, Way way) throws InterruptedException {
      if (way.enter(locks[me])) {
        visits++;
      }
    }

    void visit(int me, Way way) throws InterruptedException {
      stages[me] = CALLING;
      boolean entered = way.enter(locks[me]);
      stages[me] = entered ? INSIDE : 0;
      if (entered) {
        visits++;
        stages[me] = 0;
        if (way != Way.BARGE) {
          locks[me].unlock();
        }
      }
    }
  }

  enum Way {
    LOCK,
    TRY,
    TIMED,
    INTERRUPTIBLY,
    BARGE;

    boolean enter(Lock lock) throws InterruptedException {
      switch (this) {
        case LOCK -> lock.lock();
        case INTERRUPTIBLY -> lock.lockInterruptibly();
        default -> {
          return this == BARGE
              || (this == TRY ? lock.tryLock() : lock.tryLock(1, TimeUnit.MICROSECONDS));
        }
      }
      return true;
    }
  }

  private ThreadScenario<Room> room() {
    Factory<List<Lock>> make = views;
    return Scenario.of(() -> new Room(make.create()))
        .expect("no ticket or lease is left behind", room -> room.locks[0].tryLock());
  }

  /** Two threads visit a lock that is never free for the taking, so both need the doorway. */
  Scenario doorway() {
    Factory<List<Lock>> make = views;
    return Scenario.of(() -> new Room(make.create()))
        .thread("thread 1", room -> room.visit(0, Way.LOCK))
        .thread("thread 2", room -> room.visit(1, Way.LOCK))
        .expect("no ticket is left behind", room -> Way.TIMED.enter(room.locks[0]));
  }

  /** Two threads try for a free lock, and the winner keeps it. */
  Scenario race(Way way) {
    Factory<List<Lock>> make = views;
    return Scenario.of(() -> new Room(make.create()))
        .thread("thread 1", room -> room.keep(0, way))
        .thread("thread 2", room -> room.keep(1, way))
        .expect("exactly one wins", room -> room.visits == 1);
  }

  static Fields lockOf(Fields room) {
    return (Fields) room.getArray("locks").get(0);
  }

  /** Each thread visits once, in its own way. */
  ThreadScenario<Room> visits(Way... ways) {
    ThreadScenario<Room> scenario = room();
    for (int t = 0; t < ways.length; t++) {
      int me = t;
      Way way = ways[t];
      scenario = scenario.thread("thread " + (t + 1), room -> room.visit(me, way));
    }
    return scenario;
  }

  /** One thread comes back for more, while the other may still be on its first visit. */
  Scenario returning() {
    Action<Room> twice =
        room -> {
          room.visit(1, Way.LOCK);
          room.visit(1, Way.LOCK);
        };
    return visits(Way.LOCK).thread("thread 2", twice);
  }

  Scenario interrupted() {
    Action<Room> waiter =
        room -> {
          try {
            room.visit(1, Way.INTERRUPTIBLY);
          } catch (InterruptedException e) {
            assert !Thread.currentThread().isInterrupted();
          }
        };
    Action<Room> holder =
        room -> {
          room.locks[0].lock();
          threadAt(1).interrupt();
          room.visits++;
          room.locks[0].unlock();
        };
    return room().thread("holder", holder).thread("waiter", waiter);
  }

  Scenario condition() {
    Action<Room> waiter =
        room -> {
          room.locks[0].lock();
          while (room.visits == 0) {
            room.condition.await();
          }
          room.locks[0].unlock();
        };
    Action<Room> signaller =
        room -> {
          room.locks[1].lock();
          room.visits++;
          room.condition.signal();
          room.locks[1].unlock();
        };
    return room().thread("waiter", waiter).thread("signaller", signaller);
  }

  /**
   * Adds: whoever had a ticket when a thread called has left the queue before that thread enters.
   */
  static Scenario firstComeFirstServed(Scenario scenario) {
    return scenario.refines(
        "first come, first served", fields -> List.of(-1, -1, -1), LockScenarios::ahead);
  }

  /**
   * For each thread, the tickets that were there when it called and still are; -1 if it has not.
   */
  private static List<Integer> ahead(List<Integer> before, Fields room) {
    int tickets = BakeryInternals.tickets(lockOf(room));
    List<Integer> after = new ArrayList<>();
    for (int t = 0; t < before.size(); t++) {
      int stage = (Integer) room.getArray("stages").get(t);
      int ahead = stage == 0 ? -1 : before.get(t) & tickets;
      if (stage == INSIDE && ahead != 0) {
        throw new AssertionError("thread " + (t + 1) + " has overtaken a ticket");
      }
      after.add(ahead);
    }
    return List.copyOf(after);
  }
}
