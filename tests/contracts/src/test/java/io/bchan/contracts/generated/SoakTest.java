package io.bchan.contracts.generated;

import static io.bchan.contracts.fixtures.Checks.drain;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.bakery.BakeryLock;
import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.ReceiveForm;
import io.bchan.contracts.fixtures.SendForm;
import io.bchan.contracts.lock.ConditionContract;
import io.bchan.contracts.lock.LockContract;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Rounds of 1 to 64 threads a side, under random interrupts, timeouts, removals, closes and
 * cancels. {@code -Dsoak.seconds} sets the time for each channel and for the lock. {@code
 * -Dsoak.seed} sets the first round's choices, though not its schedule.
 */
@Tag("long")
@Timeout(value = 1, unit = TimeUnit.DAYS)
@ExtendWith(Call.Cleanup.class)
class SoakTest {
  private static void soak(Consumer<Random> round) {
    long end = System.nanoTime() + SECONDS.toNanos(Long.getLong("soak.seconds", 20));
    long seed = Long.getLong("soak.seed", 0);
    do {
      try {
        round.accept(new Random(new SplittableRandom(seed).nextLong()));
      } catch (AssertionError e) {
        throw new AssertionError("replay with -Plong -Dtest=SoakTest -Dsoak.seed=" + seed, e);
      }
      seed++;
    } while (System.nanoTime() - end < 0);
  }

  private static int someThreads(Random random) {
    return 1 + random.nextInt(1 << random.nextInt(7));
  }

  private static <T> T any(T[] choices, Random random) {
    return choices[random.nextInt(choices.length)];
  }

  private static Duration shortTime(Random random) {
    return Duration.ofNanos(random.nextInt(200_000));
  }

  /** Starts threads that repeat the step, whatever the interrupts, until it returns false. */
  private static List<Call<Void>> repeat(int threads, Random seeds, Step step) {
    return seeds
        .longs(threads)
        .mapToObj(Random::new)
        .map(
            random ->
                Call.run(
                    () -> {
                      for (boolean more = true; more; ) {
                        try {
                          more = step.take(random);
                        } catch (InterruptedException e) {
                          // Nothing was moved, as the final count will show.
                        } catch (ChannelClosedException e) {
                          more = false;
                        }
                      }
                    }))
        .toList();
  }

  private interface Step {
    boolean take(Random random) throws InterruptedException;
  }

  private static void interruptForAWhile(List<Call<Void>> calls, Random random) {
    for (int i = random.nextInt(200); i > 0; i--) {
      LockSupport.parkNanos(shortTime(random).toNanos());
      calls.get(random.nextInt(calls.size())).interrupt();
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "DROP_.*")
  void everyMessageIsAccountedFor(Kind kind) {
    soak(random -> new Round(kind, random).run(random));
  }

  private static final class Round {
    private final Kind kind;
    private final Channel<Integer> channel;
    private final AtomicInteger next = new AtomicInteger();
    private final Queue<Integer> accepted = new ConcurrentLinkedQueue<>();
    private final Queue<Integer> taken = new ConcurrentLinkedQueue<>();
    private volatile boolean closing;

    Round(Kind kind, Random random) {
      this.kind = kind;
      WaitStrategy[] strategies = {
        WaitStrategy.SPIN_THEN_PARK,
        WaitStrategy.SPIN_THEN_PARK,
        WaitStrategy.PARK,
        WaitStrategy.YIELD
      };
      channel = kind.create(1 + random.nextInt(1 << random.nextInt(10)), any(strategies, random));
    }

    void run(Random random) {
      List<Call<Void>> calls = new ArrayList<>();
      calls.addAll(repeat(kind.senders(someThreads(random)), random, this::send));
      calls.addAll(repeat(kind.receivers(someThreads(random)), random, this::receive));
      interruptForAWhile(calls, random);
      if (random.nextBoolean()) {
        closing = true;
        Call.awaitAll(calls);
        assertThat(channel.size()).as("left after a close").isZero();
      } else {
        channel.cancel(new Exception());
        Call.awaitAll(calls);
        taken.addAll(drain(channel));
      }
      assertThat(taken.stream().sorted().toList()).isEqualTo(accepted.stream().sorted().toList());
    }

    private boolean send(Random random) throws InterruptedException {
      if (closing) {
        channel.close();
      }
      int first = next.getAndAdd(4);
      Integer[] batch = {first, first + 1, first + 2, first + 3};
      int sent =
          switch (random.nextInt(4)) {
            case 0 -> channel.sendSome(batch, 0, 4);
            case 1 -> channel.send(first, shortTime(random)) ? 1 : 0;
            default -> any(SendForm.values(), random).send(channel, first) ? 1 : 0;
          };
      accepted.addAll(Arrays.asList(batch).subList(0, sent));
      return true;
    }

    private boolean receive(Random random) throws InterruptedException {
      Integer[] batch = new Integer[4];
      switch (random.nextInt(8)) {
        case 0 -> channel.receiveSome(batch, 0, 4);
        case 1, 2 -> batch[0] = channel.receive(shortTime(random));
        case 3 -> channel.asQueue().drainTo(taken, 3);
        case 4 -> {
          Integer second = channel.asQueue().stream().skip(1).findFirst().orElse(null);
          batch[0] = channel.asQueue().remove(second) ? second : null;
        }
        default -> batch[0] = any(ReceiveForm.values(), random).receive(channel);
      }
      Stream.of(batch).filter(Objects::nonNull).forEach(taken::add);
      return true;
    }
  }

  @Test
  void theLockLosesNoUpdateAndEndsFree() {
    soak(
        seeds -> {
          Lock lock = new BakeryLock();
          Condition condition = lock.newCondition();
          AtomicBoolean running = new AtomicBoolean(true);
          AtomicLong entries = new AtomicLong();
          long[] guarded = {0};
          // Often more threads than the lock has slots.
          List<Call<Void>> calls =
              repeat(
                  someThreads(seeds) * (1 + seeds.nextInt(2)),
                  seeds,
                  random -> {
                    if (acquire(lock, random)) {
                      try {
                        long before = guarded[0];
                        entries.incrementAndGet();
                        guarded[0] = before + 1;
                        switch (random.nextInt(16)) {
                          case 0 ->
                              ConditionContract.Await.TIMED.await(condition, random.nextInt(2));
                          case 1 -> condition.signal();
                          case 2 -> condition.signalAll();
                          default -> {}
                        }
                      } finally {
                        lock.unlock();
                      }
                    }
                    return running.get();
                  });
          interruptForAWhile(calls, seeds);
          running.set(false);
          Call.awaitAll(calls);
          assertThat(guarded[0]).isEqualTo(entries.get());
          assertThat(LockContract.isFree(lock)).isTrue();
        });
  }

  private static boolean acquire(Lock lock, Random random) throws InterruptedException {
    switch (random.nextInt(4)) {
      case 0 -> lock.lock();
      case 1 -> lock.lockInterruptibly();
      case 2 -> {
        return lock.tryLock();
      }
      default -> {
        return lock.tryLock(shortTime(random).toNanos(), NANOSECONDS);
      }
    }
    return true;
  }
}
