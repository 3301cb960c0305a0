package io.bchan.contracts.platform;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.LockForm;
import io.bchan.contracts.fixtures.OwnJvm;
import io.bchan.contracts.lock.LockContract;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** A call that need not wait keeps the only carrier, though others are ready to compute on it. */
@Tag("virtual-threads")
@EnabledForJreRange(min = JRE.JAVA_21)
class CarrierTest {

  @Test
  void noQuickCallGivesTheCarrierAway() throws Exception {
    assertThat(callsThatGaveItAway("bchan")).isEmpty();
  }

  @Test
  void norDoesOneOnTheJdksQueueOrLock() throws Exception {
    assertThat(callsThatGaveItAway("control")).isEmpty();
  }

  private List<String> callsThatGaveItAway(String subject) throws Exception {
    List<String> options =
        List.of(
            "-Djdk.virtualThreadScheduler.parallelism=1",
            "-Djdk.virtualThreadScheduler.maxPoolSize=1");
    return OwnJvm.run(options, QuickCalls.class, subject).lines().toList();
  }

  /** Prints each call during which another virtual thread ran. */
  static final class QuickCalls {
    /** Frees a caller that did lose the carrier. A sound run never computes at all. */
    private static final long MOST_COMPUTING_NANOS = 20_000_000;

    private final Executor virtual;
    private volatile boolean released;
    private volatile boolean computed;

    private QuickCalls(Executor virtual) {
      this.virtual = virtual;
    }

    public static void main(String[] arguments) throws Exception {
      QuickCalls calls =
          new QuickCalls(
              (Executor) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null));
      Call.runOn(calls.virtual, arguments[0].equals("control") ? calls::onJdk : calls::onBchan)
          .result();
    }

    private void onJdk() throws Exception {
      onQueue("ArrayBlockingQueue", () -> new ArrayBlockingQueue<>(1), 3, 3);
      onLock("ReentrantLock", threads -> Collections.nCopies(threads, new ReentrantLock(true)));
    }

    private void onBchan() throws Exception {
      for (Kind kind : Kind.lossless()) {
        onQueue(
            kind.name(),
            () -> kind.<Integer>create(1).asQueue(),
            kind.senders(3),
            kind.receivers(3));
      }
      for (LockForm form : LockForm.values()) {
        onLock(form.name(), form::views);
      }
    }

    private void onQueue(
        String name, Supplier<BlockingQueue<Integer>> make, int senders, int receivers)
        throws Exception {
      BlockingQueue<Integer> queue = make.get();
      check(name + " refused poll", List.of(), () -> assertThat(queue.poll()).isNull(), () -> {});
      check(
          name + " offer",
          Collections.nCopies(receivers, queue::take),
          () -> assertThat(queue.offer(0)).isTrue(),
          () -> repeat(receivers - 1, () -> queue.put(0)));
      queue.add(0);
      check(name + " refused offer", List.of(), () -> queue.offer(1), () -> {});
      List<Call.Action> puts = Collections.nCopies(senders, () -> queue.put(0));
      Call.Action serveTheRest = () -> repeat(senders - 1, queue::take);
      check(name + " poll", puts, () -> assertThat(queue.poll()).isZero(), serveTheRest);
      check(name + " drainTo", puts, () -> queue.drainTo(new ArrayList<>(), 1), serveTheRest);
    }

    private void onLock(String name, IntFunction<List<Lock>> make) throws Exception {
      for (int count : List.of(1, 36)) {
        List<Lock> views = make.apply(count + 1);
        Lock mine = views.get(count);
        Condition condition = mine.newCondition();
        List<Call.Action> lockers = new ArrayList<>();
        List<Call.Action> awaiters = new ArrayList<>();
        for (Lock view : views.subList(0, count)) {
          lockers.add(() -> LockContract.locked(view, () -> {}));
          awaiters.add(() -> LockContract.locked(view, condition::await));
        }
        mine.lock();
        check(name + " unlock before " + count, lockers, mine::unlock, () -> {});
        Call.Action signalAll = () -> LockContract.locked(mine, condition::signalAll);
        check(name + " signalAll to " + count, awaiters, signalAll, () -> {});
        check(
            name + " signal to one of " + count,
            awaiters,
            () -> LockContract.locked(mine, condition::signal),
            signalAll);
      }
    }

    /**
     * Makes the quick call once the waits are parked. Each waiter then computes, as does another.
     */
    private void check(String name, List<Call.Action> waits, Call.Action quick, Call.Action finish)
        throws Exception {
      released = false;
      computed = false;
      List<Call<Void>> others = new ArrayList<>();
      for (Call.Action wait : waits) {
        Call.Action waitThenCompute =
            () -> {
              wait.run();
              compute();
            };
        others.add(Call.runOn(virtual, waitThenCompute).parked());
      }
      others.add(Call.runOn(virtual, this::compute));
      quick.run();
      released = true;
      if (computed) {
        System.out.println(name);
      }
      finish.run();
      Call.awaitAll(others);
    }

    private void compute() {
      computed = true;
      long start = System.nanoTime();
      while (!released && System.nanoTime() - start < MOST_COMPUTING_NANOS) {
        Thread.onSpinWait();
      }
    }

    private static void repeat(int times, Call.Action action) throws Exception {
      for (int i = 0; i < times; i++) {
        action.run();
      }
    }
  }
}
