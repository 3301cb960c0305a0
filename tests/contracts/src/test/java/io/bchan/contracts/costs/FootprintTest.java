package io.bchan.contracts.costs;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.LockForm;
import io.bchan.contracts.fixtures.OwnJvm;
import io.bchan.contracts.lock.ConditionContract;
import io.bchan.contracts.lock.LockContract;
import java.io.StringReader;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How much heap things keep, measured in a JVM whose collector leaves nothing but live objects. */
class FootprintTest {
  private static final Properties BYTES = new Properties();

  @BeforeAll
  static void measure() throws Exception {
    List<String> options =
        List.of("-Xmx64m", "-XX:+UseSerialGC", "-XX:-UseTLAB", "-XX:MarkSweepDeadRatio=0");
    BYTES.load(new StringReader(OwnJvm.run(options, Measure.class)));
  }

  private static long bytes(String what) {
    return Long.parseLong(BYTES.getProperty(what));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "DROP_.*")
  void aChannelOfSixteenIsSmall(Kind kind) {
    long most = kind == Kind.FGBBUF || kind.isLockFree() ? 800 : 2000;
    assertThat(bytes(kind + ".new")).as("new").isBetween(64L, most);
    assertThat(bytes(kind + ".waited")).as("after each side has waited").isBetween(64L, most);
    assertThat(bytes(kind + ".used")).as("wherever its head has got to").isBetween(64L, most);
  }

  @ParameterizedTest
  @EnumSource
  void aLockIsSmall(LockForm form) {
    assertThat(bytes(form + ".new")).as("new").isBetween(16L, 800L);
    assertThat(bytes(form + ".waited")).as("after a wait").isBetween(16L, 800L);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "DROP_.*")
  void aKeptIteratorDoesNotKeepLaterRemovals(Kind kind) {
    assertThat(bytes(kind + ".growth")).isLessThan(Measure.REMOVALS);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "DROP_.*")
  void offersThatAreTakenBackBehindAMessageThatStaysKeepNothing(Kind kind) {
    assertThat(bytes(kind + ".churn")).as("with no iterator").isLessThan(Measure.REMOVALS);
    assertThat(bytes(kind + ".stranded"))
        .as("with an iterator that stands among the removed")
        .isLessThan(Measure.REMOVALS);
  }

  @Test
  void theMeasureIsRightForTheJdksQueue() {
    assertThat(bytes("control.new")).isBetween(180L, 280L);
    assertThat(bytes("control.growth")).isLessThan(Measure.REMOVALS);
  }

  static final class Measure {
    static final int REMOVALS = 20_000;

    /** Enough that what the JVM itself keeps or drops meanwhile is a few bytes for each. */
    private static final int COPIES = 100;

    private static final long WAIT_MICROS = 300;

    private Measure() {}

    public static void main(String[] arguments) throws Exception {
      print("control.new", each(() -> new ArrayBlockingQueue<>(16)));
      print("control.growth", growthBehindAnIterator(new ArrayBlockingQueue<>(16)));
      for (Kind kind : Kind.lossless()) {
        print(kind + ".new", each(() -> kind.create(16)));
        print(kind + ".waited", each(() -> waitedOn(kind.create(16))));
        print(kind + ".used", each(() -> waitedOn(advanced(kind.create(16), 30))));
        print(kind + ".growth", growthBehindAnIterator(kind.<Integer>create(16).asQueue()));
        print(kind + ".churn", growthBehindTheHead(kind.<Integer>create(1000).asQueue(), false));
        print(kind + ".stranded", growthBehindTheHead(kind.<Integer>create(1000).asQueue(), true));
      }
      for (LockForm form : LockForm.values()) {
        print(form + ".new", each(() -> kept(form, form.views(2))));
        print(form + ".waited", each(() -> kept(form, waitedFor(form.views(2)))));
      }
    }

    private static void print(String what, long bytes) {
      System.out.println(what + "=" + bytes);
    }

    /** Returns what dropping one frees, which leaves out whatever all of them share. */
    private static long each(Callable<Object> make) throws Exception {
      Object[] copies = new Object[COPIES];
      for (int i = 0; i < COPIES; i++) {
        copies[i] = make.call();
      }
      used(); // Lets go of what only a finished collection releases.
      long with = used();
      Arrays.fill(copies, null);
      return (with - usedWhileKeeping(copies)) / COPIES;
    }

    private static long usedWhileKeeping(Object kept) {
      try {
        return used();
      } finally {
        Reference.reachabilityFence(kept);
      }
    }

    private static long used() {
      System.gc();
      return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static Channel<Integer> advanced(Channel<Integer> channel, int messages) {
      for (int i = 0; i < messages; i++) {
        channel.trySend(7);
        channel.tryReceive();
      }
      return channel;
    }

    private static Object waitedOn(Channel<Integer> channel) throws InterruptedException {
      BlockingQueue<Integer> queue = channel.asQueue();
      queue.poll(WAIT_MICROS, MICROSECONDS);
      Stream.generate(() -> 7).limit(16).forEach(queue::add);
      queue.offer(7, WAIT_MICROS, MICROSECONDS);
      return channel;
    }

    private static List<Lock> waitedFor(List<Lock> views) throws Exception {
      Lock mine = views.get(0);
      LockContract.locked(
          mine,
          () -> {
            Call<Boolean> rival = Call.start(() -> views.get(1).tryLock(WAIT_MICROS, MICROSECONDS));
            assertThat(rival.result()).isFalse();
            rival.thread().join();
            ConditionContract.Await.TIMED.await(mine.newCondition(), 1);
          });
      return views;
    }

    private static Object kept(LockForm form, List<Lock> views) {
      return form == LockForm.LEASED ? views.get(0) : views;
    }

    private static long growthBehindAnIterator(BlockingQueue<Integer> queue) {
      queue.add(0);
      Iterator<Integer> iterator = queue.iterator();
      iterator.next();
      removeBehindTheHead(queue, 100);
      long before = used();
      removeBehindTheHead(queue, REMOVALS);
      return usedWhileKeeping(List.of(queue, iterator)) - before;
    }

    private static long growthBehindTheHead(BlockingQueue<Integer> queue, boolean keepsIterator) {
      queue.add(0);
      removeBehindTheHead(queue, 2500); // The iterator will stop some segments from the head.
      queue.add(2);
      Iterator<Integer> iterator = keepsIterator ? queue.iterator() : List.of(0, 2).iterator();
      iterator.next();
      iterator.next();
      queue.remove(2);
      long before = used();
      removeBehindTheHead(queue, REMOVALS);
      return usedWhileKeeping(List.of(queue, iterator)) - before;
    }

    private static void removeBehindTheHead(BlockingQueue<Integer> queue, int times) {
      for (int i = 0; i < times; i++) {
        queue.add(1);
        queue.remove(1);
      }
    }
  }
}
