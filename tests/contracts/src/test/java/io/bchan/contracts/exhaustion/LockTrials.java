package io.bchan.contracts.exhaustion;

import static io.bchan.contracts.fixtures.Heap.despiteAFullHeap;
import static io.bchan.contracts.fixtures.Trial.expect;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MICROSECONDS;

import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.LockForm;
import io.bchan.contracts.fixtures.Trial;
import io.bchan.contracts.lock.LockContract;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/**
 * Every form of call on a lock, as a {@link Trial}: one that threw has left the holds as they were,
 * one that returned has changed them, and other threads can go on.
 */
final class LockTrials {
  private interface Step<T> {
    void on(T target) throws Exception;
  }

  private final LockForm form;

  LockTrials(LockForm form) {
    this.form = form;
  }

  /** Returns the calls that no other thread has a part in. */
  List<Trial.Plan> alone() {
    return List.of(
        plan("lock", t -> change(t, 0, 1, Lock::lock)),
        plan("lockInterruptibly", t -> change(t, 0, 1, Lock::lockInterruptibly)),
        plan("tryLock", t -> change(t, 0, 1, Lock::tryLock)),
        plan("timed tryLock", t -> change(t, 0, 1, lock -> lock.tryLock(1, HOURS))),
        plan("lock again", t -> change(t, 1, 2, Lock::lock)),
        plan("unlock", t -> change(t, 1, 0, Lock::unlock)),
        plan("unlock one of two", t -> change(t, 2, 1, Lock::unlock)));
  }

  /** Returns the calls that must wake another thread, or give up behind one. */
  List<Trial.Plan> waking() {
    return List.of(
        plan("refused tryLock", t -> refused(t, Lock::tryLock)),
        plan("tryLock that times out", t -> refused(t, lock -> lock.tryLock(100, MICROSECONDS))),
        plan("unlock before a waiter", this::handOver),
        plan("signal", t -> signal(t, Condition::signal)),
        plan("signalAll", t -> signal(t, Condition::signalAll)));
  }

  /** Returns the calls that block until another thread comes. */
  List<Trial.Plan> blocking() {
    return List.of(plan("lock that blocks", this::blockedLock));
  }

  private Trial.Plan plan(String name, Trial.Setup setup) {
    return new Trial.Plan(form + ", " + name, setup);
  }

  private List<Lock> change(Trial trial, int before, int after, Step<Lock> step) {
    List<Lock> views = form.views(2);
    Lock mine = views.get(0);
    for (int i = 0; i < before; i++) {
      mine.lock();
    }
    trial.call = () -> step.on(mine);
    trial.settle =
        () -> {
          for (int holds = trial.returned() ? after : before; holds > 0; holds--) {
            mine.unlock();
          }
        };
    trial.check = () -> assertFree(views);
    return views;
  }

  private void refused(Trial trial, Step<Lock> step) throws InterruptedException {
    List<Lock> views = change(trial, 0, 0, step);
    CountDownLatch leave = new CountDownLatch(1);
    Call<Void> holder = holding(views.get(1), leave::await);
    trial.check =
        () -> {
          leave.countDown();
          holder.result();
          assertFree(views);
        };
  }

  private void blockedLock(Trial trial) throws InterruptedException {
    List<Lock> views = change(trial, 0, 1, Lock::lock);
    checkAfter(trial, holding(views.get(1), trial::awaitParkOrEnd), views);
  }

  private void handOver(Trial trial) {
    List<Lock> views = change(trial, 1, 0, Lock::unlock);
    Call.Action pass = () -> LockContract.locked(views.get(1), () -> {});
    checkAfter(trial, Call.run(() -> despiteAFullHeap(pass)).parked(), views);
    // No thread can be woken without a call. So, as with ReentrantLock, an unlock that has stack
    // enough only to let go leaves the wake-up to the next caller, of whom the least is a try.
    Call.Action check = trial.check;
    trial.check =
        () -> {
          if (trial.returned() && views.get(0).tryLock()) {
            views.get(0).unlock();
          }
          check.run();
        };
  }

  private void signal(Trial trial, Step<Condition> step) {
    List<Lock> views = form.views(2);
    Condition condition = views.get(0).newCondition();
    Call<Void> waiter =
        Call.run(() -> LockContract.locked(views.get(1), () -> await(condition))).parked();
    views.get(0).lock();
    trial.call = () -> step.on(condition);
    trial.settle =
        () -> {
          if (!trial.returned()) {
            step.on(condition);
          }
          views.get(0).unlock();
        };
    checkAfter(trial, waiter, views);
  }

  @SuppressWarnings("WaitNotInLoop") // the single wait is what is tested
  private static void await(Condition condition) throws InterruptedException {
    try {
      condition.await();
    } catch (OutOfMemoryError allowed) {
      // It must hold the lock even so, which the unlock that follows shows.
    }
  }

  private static void checkAfter(Trial trial, Call<?> other, List<Lock> views) {
    trial.check =
        () -> {
          other.result();
          assertFree(views);
        };
  }

  /** Returns once another thread has the lock, which it keeps while it runs the action. */
  private static Call<Void> holding(Lock view, Call.Action action) throws InterruptedException {
    CountDownLatch held = new CountDownLatch(1);
    Call<Void> holder =
        Call.run(
            () ->
                LockContract.locked(
                    view,
                    () -> {
                      held.countDown();
                      despiteAFullHeap(action);
                    }));
    held.await();
    return holder;
  }

  private static void assertFree(List<Lock> views) {
    for (Lock view : views) {
      expect("another thread's tryLock", view.tryLock(), true);
      view.unlock();
    }
  }
}
