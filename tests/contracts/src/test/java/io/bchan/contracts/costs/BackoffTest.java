package io.bchan.contracts.costs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bchan.bakery.BakeryLock;
import io.bchan.buffer.FGBBuf;
import io.bchan.buffer.LockFreeChannels;
import io.bchan.channel.Channel;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each back-off happens where it should, and not where it should not. */
class BackoffTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "aReceiverThatCatchesUpOnTheRingPausesOnce",
        "aSenderThatFillsTheChannelPausesOnce",
        "aReceiverCloseBehindTheRingsSenderPauses",
        "aReceiverCloseBehindALockFreeSenderPausesIfThatIsRunning",
        "theLoserOfASlotPauses",
        "aThreadThatHandsTheLockToASpinnerSpinsBeforeItQueues",
        "aThreadThatHandsTheLockToAParkedThreadParksBeforeItQueues"
      })
  void holds(String name) throws Throwable {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "one processor never spins");
    Hooks.run(BackoffTest.class, name);
  }

  static void aReceiverThatCatchesUpOnTheRingPausesOnce() {
    Channel<Integer> channel = FGBBuf.create(100);
    move(channel, 1, 1);
    assertThat(spins(channel::tryReceive)).as("after a lone message").isZero();
    move(channel, 10, 10);
    assertThat(spins(channel::tryReceive)).isPositive();
    assertThat(spins(channel::tryReceive)).as("again").isZero();
  }

  static void aSenderThatFillsTheChannelPausesOnce() {
    for (Channel<Integer> channel : channels(100)) {
      assertThat(spins(() -> move(channel, 100, 0))).as("while there is room").isZero();
      assertThat(spins(() -> channel.trySend(0))).isPositive();
      assertThat(spins(() -> channel.trySend(0))).as("again").isZero();
    }
  }

  static void aReceiverCloseBehindTheRingsSenderPauses() {
    assertThat(spinsAtALeadOf(100, FGBBuf.create(4000))).isPositive();
    assertThat(spinsAtALeadOf(3900, FGBBuf.create(4000))).isZero();
  }

  static void aReceiverCloseBehindALockFreeSenderPausesIfThatIsRunning() {
    assertThat(spinsAtALeadOf(3900, LockFreeChannels.mpmc(4000))).isZero();
    Channel<Integer> channel = LockFreeChannels.mpmc(4000);
    move(channel, 500, 128);
    int behindAnIdleSender = spins(channel::tryReceive);
    move(channel, 0, 127);
    assertThat(spins(channel::tryReceive, () -> channel.trySend(0)))
        .isGreaterThan(2 * behindAnIdleSender);
  }

  static void theLoserOfASlotPauses() {
    Channel<Integer> channel = LockFreeChannels.mpmc(10);
    for (Runnable call : List.<Runnable>of(() -> channel.trySend(0), channel::tryReceive)) {
      assertThat(spins(call)).as("alone").isZero();
      Hooks.onCas =
          () -> {
            Hooks.onCas = () -> {};
            call.run();
          };
      assertThat(spins(call)).isPositive();
    }
  }

  static void aThreadThatHandsTheLockToASpinnerSpinsBeforeItQueues() throws Exception {
    BakeryLock lock = new BakeryLock();
    Thread self = Thread.currentThread();
    AtomicBoolean backedOff = new AtomicBoolean();
    AtomicBoolean unlocked = new AtomicBoolean();
    AtomicBoolean queued = new AtomicBoolean();
    Semaphore spinning = new Semaphore(0);
    Hooks.onSpin =
        () -> {
          if (Thread.currentThread() != self) { // The rival spins until this thread has queued.
            spinning.release();
            until(() -> queued.get() || (unlocked.get() && lock.hasQueuedThreads()));
            queued.set(true);
          } else if (!lock.hasQueuedThreads() && !queued.get()) {
            backedOff.set(true);
          }
        };
    lock.lock();
    Thread rival = startRival(lock, () -> {});
    spinning.acquire();
    lock.unlock();
    unlocked.set(true);
    visit(lock);
    rival.join();
    assertThat(backedOff).isTrue();
  }

  /** The rival keeps the lock until this thread has queued, so the pause must end by itself. */
  static void aThreadThatHandsTheLockToAParkedThreadParksBeforeItQueues() throws Exception {
    BakeryLock lock = new BakeryLock();
    AtomicBoolean backedOff = new AtomicBoolean();
    lock.lock();
    Thread rival = startRival(lock, () -> until(lock::hasQueuedThreads));
    until(() -> rival.getState() == Thread.State.WAITING);
    Hooks.onPark = () -> backedOff.compareAndSet(false, !lock.hasQueuedThreads());
    lock.unlock();
    visit(lock);
    rival.join();
    assertThat(backedOff).isTrue();
  }

  private static Thread startRival(BakeryLock lock, Runnable inside) {
    Thread thread =
        new Thread(
            () -> {
              lock.lock();
              inside.run();
              lock.unlock();
            });
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void visit(BakeryLock lock) {
    lock.lock();
    lock.unlock();
  }

  private static void until(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      Thread.onSpinWait();
    }
  }

  private static List<Channel<Integer>> channels(int capacity) {
    return List.of(FGBBuf.create(capacity), LockFreeChannels.mpmc(capacity));
  }

  private static int spinsAtALeadOf(int lead, Channel<Integer> channel) {
    move(channel, lead, 0);
    return spins(
        () -> {
          for (int i = 0; i < 2000; i++) {
            move(channel, 1, 1);
          }
        });
  }

  private static void move(Channel<Integer> channel, int sends, int receives) {
    for (int i = 0; i < sends; i++) {
      assertThat(channel.trySend(i)).isTrue();
    }
    for (int i = 0; i < receives; i++) {
      assertThat(channel.tryReceive()).isNotNull();
    }
  }

  private static int spins(Runnable call) {
    return spins(call, () -> {});
  }

  private static int spins(Runnable call, Runnable atEachSpin) {
    AtomicInteger spins = new AtomicInteger();
    Hooks.onSpin =
        () -> {
          spins.incrementAndGet();
          atEachSpin.run();
        };
    call.run();
    Hooks.onSpin = () -> {};
    return spins.get();
  }
}
