package io.bchan.contracts.platform;

import static io.bchan.contracts.fixtures.Checks.numbers;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.bakery.BakeryLock;
import io.bchan.buffer.LockFreeChannels;
import io.bchan.buffer.Pipeline;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.OwnJvm;
import io.bchan.contracts.lock.LockContract;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * 10,000 virtual threads finish their work, even on one carrier, with nothing on standard error.
 */
@Tag("virtual-threads")
@EnabledForJreRange(min = JRE.JAVA_21)
class VirtualThreadsTest {
  private static final int THREADS = 10_000;

  private void run(int carriers, Class<?> main, String... arguments) throws Exception {
    List<String> options =
        List.of(
            "-ea",
            "-Djdk.virtualThreadScheduler.parallelism=" + carriers,
            "-Djdk.virtualThreadScheduler.maxPoolSize=" + carriers);
    assertThat(OwnJvm.run(options, main, arguments)).isEqualTo("finished");
  }

  @ParameterizedTest
  @CsvSource({"1,SPIN_THEN_PARK", "1,PARK", "4,SPIN_THEN_PARK"})
  void everyChannelCarriesTheirMessages(int carriers, String strategy) throws Exception {
    run(carriers, Channels.class, strategy);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void theLockAndItsConditionsServeThemAll(int carriers) throws Exception {
    run(carriers, Locking.class);
  }

  @Test
  void aCrowdIsServedOldestFirstAndLeavesFewNodes() throws Exception {
    run(2, Crowd.class);
  }

  @Test
  void aPipelineRunsOnThem() throws Exception {
    run(1, Piping.class);
  }

  static final class Piping {
    private Piping() {}

    public static void main(String[] arguments) throws Exception {
      Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
      Object factory =
          Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
      CyclicBarrier all = new CyclicBarrier(THREADS);
      List<Integer> results = new ArrayList<>();
      Pipeline.of(numbers(0, 2 * THREADS))
          .threads((ThreadFactory) factory)
          .map(
              THREADS,
              n -> {
                all.await();
                return n;
              })
          .batch(100, Duration.ofMillis(1))
          .forEach(results::addAll);
      assertThat(results).isEqualTo(numbers(0, 2 * THREADS));
      System.out.print("finished");
    }
  }

  static final class Crowd {
    private Crowd() {}

    public static void main(String[] arguments) throws Exception {
      Channel<Integer> channel = LockFreeChannels.mpmc(1, WaitStrategy.PARK);
      List<FutureTask<Integer>> receives = new ArrayList<>();
      Object queue = null;
      for (int i = 0; i < 300; i++) {
        FutureTask<Integer> receive = new FutureTask<>(channel::receive);
        receives.add(receive);
        Thread thread =
            (Thread)
                Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, receive);
        while (thread.getState() != Thread.State.WAITING
            || (queue = LockSupport.getBlocker(thread)) == null) {
          Thread.sleep(1);
        }
      }
      for (int i = 0; i < receives.size(); i++) {
        channel.send(i);
        assertThat(receives.get(i).get(Call.PATIENCE.toSeconds(), SECONDS)).isEqualTo(i);
      }
      Class<?> type = queue.getClass().getSuperclass();
      assertThat(read(type, "head", queue)).isNull();
      int spares = 0;
      for (Object node = read(type, "spares", queue); node != null; spares++) {
        node = read(node.getClass(), "previous", node);
      }
      assertThat(spares).isEqualTo(255);
      System.out.print("finished");
    }

    private static Object read(Class<?> owner, String name, Object from)
        throws ReflectiveOperationException {
      Field field = owner.getDeclaredField(name);
      field.setAccessible(true);
      return field.get(from);
    }
  }

  /** Runs each task on a virtual thread, by reflection as the tests are compiled for Java 17. */
  private static void runAll(List<Call.Action> tasks) throws Exception {
    ExecutorService executor =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    List<Future<?>> futures = new ArrayList<>();
    for (Call.Action task : tasks) {
      futures.add(
          executor.submit(
              () -> {
                task.run();
                return null;
              }));
    }
    for (Future<?> future : futures) {
      future.get(Call.PATIENCE.toSeconds(), SECONDS);
    }
  }

  static final class Channels {
    private Channels() {}

    public static void main(String[] arguments) throws Exception {
      for (Kind kind : Kind.lossless()) {
        for (boolean sendersFirst : new boolean[] {true, false}) {
          exchange(kind, WaitStrategy.valueOf(arguments[0]), sendersFirst);
        }
      }
      System.out.print("finished");
    }

    private static void exchange(Kind kind, WaitStrategy strategy, boolean sendersFirst)
        throws Exception {
      Channel<Integer> channel = kind.create(3, strategy);
      AtomicInteger next = new AtomicInteger();
      Set<Integer> received = ConcurrentHashMap.newKeySet();
      List<Call.Action> tasks = new ArrayList<>();
      tasks.addAll(
          share(THREADS, kind.senders(THREADS), () -> channel.send(next.getAndIncrement())));
      tasks.addAll(share(THREADS, kind.receivers(THREADS), () -> received.add(channel.receive())));
      if (!sendersFirst) {
        Collections.reverse(tasks);
      }
      runAll(tasks);
      assertThat(received).hasSize(THREADS);
    }

    private static List<Call.Action> share(int steps, int threads, Call.Action step) {
      return Collections.nCopies(
          threads,
          () -> {
            for (int i = 0; i < steps / threads; i++) {
              step.run();
            }
          });
    }
  }

  static final class Locking {
    private Locking() {}

    @SuppressWarnings("ThreadPriorityCheck") // the yield only adds contention
    public static void main(String[] arguments) throws Exception {
      Lock lock = new BakeryLock();
      Condition everyoneCame = lock.newCondition();
      int[] came = {0};
      int[] left = {0};
      runAll(
          Collections.nCopies(
              THREADS,
              () ->
                  LockContract.locked(
                      lock,
                      () -> {
                        int before = came[0];
                        // Giving up the carrier inside the lock makes the others queue.
                        Thread.yield();
                        came[0] = before + 1;
                        if (came[0] == THREADS) {
                          everyoneCame.signalAll();
                        }
                        while (came[0] < THREADS) {
                          everyoneCame.await();
                        }
                        left[0]++;
                      })));
      assertThat(left[0]).isEqualTo(THREADS);
      System.out.print("finished");
    }
  }
}
