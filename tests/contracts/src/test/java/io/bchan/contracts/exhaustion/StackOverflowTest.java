package io.bchan.contracts.exhaustion;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.bakery.BakeryLock;
import io.bchan.buffer.Broadcast;
import io.bchan.channel.Receiver;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.LockForm;
import io.bchan.contracts.fixtures.OwnJvm;
import io.bchan.contracts.fixtures.StackLimit;
import io.bchan.contracts.fixtures.Trial;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each of {@link ChannelTrials} and {@link LockTrials}, at every depth at which it overflows. */
@Tag("thorough")
class StackOverflowTest {
  /** A run keeps about one core busy, and races nothing, so two go at once. */
  private static final ExecutorService RUNNERS = Executors.newFixedThreadPool(2);

  /**
   * The worst case for a probe: its own frames are small, and those that it stands for are large.
   */
  private static final String ONLY_THE_PROBE =
      "-Xbatch -XX:-TieredCompilation -XX:CompileThreshold=100 -XX:CompileCommand=quiet"
          + " -XX:CompileCommand=compileonly,*StackProbe::*";

  @AfterAll
  static void endTheRuns() {
    RUNNERS.shutdownNow();
  }

  /**
   * Every run makes the lone calls on every subject, at the wrap. The two runs of a compiler share
   * the subjects out for the rest: other ring positions, and calls with a second thread. Only the
   * first named meets a JVM in which nothing is linked yet, so each run names another first.
   */
  static List<Named<Future<String>>> runs() {
    return List.of(
        start("-Xint", "-da", "FGBBUF SPMC PARTICIPANTS FREE_MPMC"),
        start("-Xint", "-ea", "MPMC MPSC SINGLE_LOCK LEASED"),
        start("-XX:TieredStopAtLevel=1", "-da", "MPSC MPMC SINGLE_LOCK LEASED"),
        start("-XX:TieredStopAtLevel=1", "-ea", "FREE_MPSC SPMC FGBBUF PARTICIPANTS"),
        start(ONLY_THE_PROBE, "-da", "WEIGHTED FGBBUF SPMC LEASED"),
        start("-Xmixed", "-da", "LEASED FGBBUF MPMC SPMC"),
        start("-Xmixed", "-ea", "FREE_MPMC SINGLE_LOCK MPSC PARTICIPANTS"));
  }

  private static Named<Future<String>> start(String compiler, String assertions, String subjects) {
    List<String> options = new ArrayList<>(List.of(compiler.split(" ", -1)));
    options.addAll(List.of(assertions, "-XX:+UseSerialGC"));
    // Each spares HotSpot a walk of the whole stack at every overflow.
    options.addAll(List.of("-XX:MaxJavaStackTraceDepth=32", "-XX:StackReservedPages=0"));
    return Named.of(
        String.join(" ", compiler, assertions, subjects),
        RUNNERS.submit(() -> OwnJvm.run(options, Sweeps.class, subjects, compiler)));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void anOverflowAnywhereInACallHarmsNobody(Future<String> faults) throws Exception {
    assertThat(faults.get().lines()).isEmpty();
  }

  @Test
  void aFirstToStringAtTheEndOfTheStackBreaksNoLaterOne() throws Exception {
    assertThat(OwnJvm.run(List.of("-Xint"), FirstText.class)).contains("[Unlocked]");
  }

  @Test
  void aBroadcastsFirstWaitAtTheEndOfTheStackBreaksNoLaterOne() throws Exception {
    assertThat(OwnJvm.run(List.of("-Xint"), FirstWait.class)).contains("[Unlocked]");
  }

  @Test
  void aFirstLockAtTheEndOfTheStackLeavesNoTicketBehind() throws Exception {
    assertThat(OwnJvm.run(List.of("-Xint"), FirstLock.class)).contains("true");
  }

  static final class FirstLock {
    private FirstLock() {}

    public static void main(String[] arguments) {
      List<Lock> participants = BakeryLock.participants(2);
      deepestLock(participants.get(0));
      participants.get(0).unlock();
      System.out.println(participants.get(1).tryLock());
    }

    @SuppressWarnings({"InfiniteRecursion", "LockNotBeforeTry"})
    private static void deepestLock(Lock lock) {
      try {
        deepestLock(lock);
      } catch (StackOverflowError e) {
        lock.lock();
      }
    }
  }

  static final class FirstWait {
    private static final Duration BRIEF = Duration.ofMillis(1);

    private FirstWait() {}

    public static void main(String[] arguments) throws InterruptedException {
      deepestWait(Broadcast.create(1).subscribe());
      System.out.println(new BakeryLock());
    }

    @SuppressWarnings("InfiniteRecursion")
    private static void deepestWait(Receiver<?> receiver) throws InterruptedException {
      try {
        deepestWait(receiver);
      } catch (StackOverflowError e) {
        receiver.receive(BRIEF);
      }
    }
  }

  /** Has no lambda and no concatenation of its own, which would ready the JVM for the lock's. */
  static final class FirstText {
    private FirstText() {}

    public static void main(String[] arguments) {
      System.out.println(deepestText(new BakeryLock()));
    }

    @SuppressWarnings("InfiniteRecursion")
    private static String deepestText(Object subject) {
      try {
        return deepestText(subject);
      } catch (StackOverflowError e) {
        return subject.toString();
      }
    }
  }

  /** Prints the first fault of each plan. */
  static final class Sweeps {
    /** Trials for each descent to the end of the stack. */
    private static final int RUNG = 8;

    private static final int WARMING_CALLS = 1000;
    private static final long MOST_NANOS_IF_FAULTY = 15_000_000_000L;
    private static final long START = System.nanoTime();

    /** Near the least that HotSpot allows, so that the descent is short. */
    private static final Executor SMALL_STACK =
        task -> {
          Thread thread = new Thread(null, task, "deep", 152 << 10);
          thread.setDaemon(true);
          thread.start();
        };

    private static boolean faulty;

    private Sweeps() {}

    public static void main(String[] arguments) throws Exception {
      List<String> subjects = List.of(arguments[0].split(" ", -1));
      List<Trial.Plan> plans = new ArrayList<>();
      List<Trial.Plan> toWarm = new ArrayList<>();
      for (Kind kind : Kind.lossless()) {
        for (int slot : subjects.contains(kind.name()) ? List.of(0, 2, 3) : List.of(3)) {
          plans.addAll(new ChannelTrials(kind, slot).alone());
        }
        ChannelTrials atTheWrap = new ChannelTrials(kind, 3);
        if (subjects.contains(kind.name())) {
          plans.addAll(atTheWrap.waking());
          plans.addAll(atTheWrap.blocking());
        }
        toWarm.addAll(atTheWrap.alone());
      }
      for (LockForm form : LockForm.values()) {
        LockTrials trials = new LockTrials(form);
        plans.addAll(trials.alone());
        if (subjects.contains(form.name())) {
          plans.addAll(trials.waking());
          plans.addAll(trials.blocking());
        }
        toWarm.addAll(trials.alone());
      }
      while (!plans.get(0).name().startsWith(subjects.get(0))) {
        Collections.rotate(plans, -1);
      }
      sweepAll("cold", plans);
      if (!List.of("-Xint", ONLY_THE_PROBE).contains(arguments[1])) {
        warm(toWarm);
        sweepAll("warm", plans);
      }
    }

    private static void warm(List<Trial.Plan> plans) throws Exception {
      for (Trial.Plan plan : plans) {
        for (int i = plan.name().endsWith("times out") ? 0 : WARMING_CALLS; i > 0; i--) {
          Trial trial = plan.prepare();
          trial.attempt();
          trial.settle.run();
        }
      }
    }

    private static void sweepAll(String pass, List<Trial.Plan> plans) {
      for (Trial.Plan plan : plans) {
        // A thread that is stuck costs the whole patience to find.
        if (faulty && System.nanoTime() - START > MOST_NANOS_IF_FAULTY) {
          return;
        }
        try {
          List<Trial> trials = new ArrayList<>();
          Call.runOn(SMALL_STACK, () -> sweep(plan, trials)).result();
          check(trials);
        } catch (AssertionError e) {
          faulty = true;
          System.out.println(pass + " " + plan.name() + ": " + describe(e));
        }
      }
    }

    /** Climbs from the end of the stack until the call has had room three times running. */
    private static void sweep(Trial.Plan plan, List<Trial> all) throws Exception {
      for (int returns = 0; returns < 3; ) {
        Trial[] trials = new Trial[RUNG];
        for (int i = 0; i < RUNG; i++) {
          trials[i] = plan.prepare();
        }
        StackLimit.climb(all.size(), trials);
        for (Trial trial : trials) {
          Trial.expect("the call found room in the stack", trial.ended, true);
          trial.assertThrewOnly(StackOverflowError.class);
          returns = trial.returned() ? returns + 1 : 0;
          all.add(trial);
        }
      }
      // Not sooner, or it would link what a later trial should meet unlinked.
      for (Trial trial : all) {
        trial.settle.run();
      }
    }

    private static void check(List<Trial> trials) {
      AtomicInteger spare = new AtomicInteger();
      try {
        Call.run(
                () -> {
                  for (; spare.get() < trials.size(); spare.incrementAndGet()) {
                    trials.get(spare.get()).check.run();
                  }
                })
            .result();
      } catch (AssertionError e) {
        Trial trial = trials.get(Math.min(spare.get(), trials.size() - 1));
        String how = trial.returned() ? "returned" : "overflowed at " + top(trial.thrown);
        throw new AssertionError(
            "with " + spare + " frames to spare it " + how + ", and then " + describe(e));
      }
    }

    private static String describe(Throwable fault) {
      List<StackTraceElement> frames = top(fault.getCause() == null ? fault : fault.getCause());
      return fault.getMessage() + (frames.isEmpty() ? "" : " at " + frames);
    }

    private static List<StackTraceElement> top(Throwable thrown) {
      return Stream.of(thrown.getStackTrace())
          .filter(frame -> frame.getClassName().matches("io\\.bchan\\.(?!contracts).*"))
          .distinct()
          .limit(4)
          .toList();
    }
  }
}
