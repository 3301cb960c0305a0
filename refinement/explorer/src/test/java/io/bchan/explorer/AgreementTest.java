package io.bchan.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.explorer.Puppet.Move;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Generated programs. To replay one, or try others: -Dagreement.first=SEED -Dagreement.seeds=1. */
@SuppressWarnings("EnumOrdinal") // A program draws on a run of neighbouring moves.
@Tag("thorough")
class AgreementTest {
  private static final int REAL_RUNS = 60;
  private static final String MARK = "outcome ";

  static LongStream seeds() {
    long first = Long.getLong("agreement.first", 0);
    return LongStream.range(first, first + Long.getLong("agreement.seeds", Move.values().length));
  }

  /** Two threads, whose moves are among a few neighbours from {@code first} on. */
  private static Move[][] program(long seed, int first, int kinds) {
    Random random = new Random(seed * 7919);
    Move[] all = Move.values();
    Move[][] program = new Move[2][];
    for (int t = 0; t < program.length; t++) {
      program[t] =
          random
              .ints(2, first, first + kinds)
              .mapToObj(i -> all[i % all.length])
              .toArray(Move[]::new);
    }
    return program;
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void everyOutcomeOfTheRealJvmIsAmongTheExplorers(long seed) throws Exception {
    Move[][] program = program(seed, (int) (seed % Move.values().length), 3);
    Set<Long> real = new TreeSet<>();
    Random jitter = new Random(seed);
    for (int run = 0; run < REAL_RUNS; run++) {
      real.add(runReally(program, jitter));
    }
    for (long outcome : real) {
      Verdict verdict =
          Explorer.create()
              .explore(scenario(program, false).expect("it differs", p -> p.outcome() != outcome));
      assertThat(verdict.fault())
          .as(
              "-Dagreement.first=%d: %06d of %s\n%s",
              seed, outcome, Arrays.deepToString(program), verdict)
          .contains(Fault.INVARIANT);
    }
  }

  static LongStream someSeeds() {
    return seeds().filter(seed -> seed % 4 == 0);
  }

  /**
   * The model may do more: the interfaces allow a spurious wake-up, which the JDK's lock never has.
   */
  @ParameterizedTest(name = "seed {0}")
  @MethodSource("someSeeds")
  void theModelOfReentrantLockDoesAllThatTheJdksDoes(long seed) {
    compare(
        seed,
        program(seed, Move.INTERRUPT.ordinal(), Move.UNPARK.ordinal() - Move.INTERRUPT.ordinal()));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("someSeeds")
  void soDoesThatOfSemaphore(long seed) {
    compare(
        seed, program(seed, Move.RELEASE.ordinal(), Move.values().length - Move.RELEASE.ordinal()));
  }

  private static void compare(long seed, Move[][] program) {
    Set<Long> ofModel = outcomes(program, false);
    Set<Long> ofJdk = outcomes(program, true);
    String replay = "-Dagreement.first=" + seed + ": " + Arrays.deepToString(program);
    assertThat(ofModel).as(replay).isNotEmpty().containsAll(ofJdk);
    if (Arrays.stream(program).flatMap(Arrays::stream).noneMatch(Move.AWAIT_NANOS::equals)) {
      assertThat(ofJdk).as(replay).isEqualTo(ofModel);
    }
  }

  private static Set<Long> outcomes(Move[][] program, boolean realLock) {
    Set<Long> found = new TreeSet<>();
    while (true) {
      long[] known = found.stream().mapToLong(Long::longValue).toArray();
      Expectation<Puppet> isKnown =
          puppet -> {
            if (Arrays.binarySearch(known, puppet.outcome()) < 0) {
              throw new IllegalStateException(MARK + puppet.outcome());
            }
            return true;
          };
      Verdict verdict =
          Explorer.create().explore(scenario(program, realLock).expect("known", isKnown));
      if (!verdict.summary().contains(MARK)) {
        verdict.assertHolds();
        return found;
      }
      found.add(Long.valueOf(verdict.summary().replaceFirst(".*" + MARK + "(\\d+).*", "$1")));
    }
  }

  private static ThreadScenario<Puppet> scenario(Move[][] program, boolean realLock) {
    ThreadScenario<Puppet> scenario =
        Scenario.of(
            () -> {
              Puppet puppet = new Puppet(program.length);
              Arrays.setAll(puppet.threads, ThreadScenario::threadAt);
              if (realLock) {
                puppet.insistOnTheRealLock();
              }
              return puppet;
            });
    for (int t : IntStream.range(0, program.length).toArray()) {
      scenario =
          scenario.thread(
              "t" + t,
              puppet -> {
                for (Move move : program[t]) {
                  puppet.make(t, move);
                }
              });
    }
    return scenario;
  }

  private static long runReally(Move[][] program, Random jitter) throws InterruptedException {
    Puppet puppet = new Puppet(program.length);
    AtomicInteger absent = new AtomicInteger(program.length);
    for (int t : IntStream.range(0, program.length).toArray()) {
      int[] pauses = jitter.ints(program[t].length, 0, 3).map(n -> n * n * 20_000).toArray();
      Runnable body =
          () -> {
            absent.decrementAndGet();
            while (absent.get() > 0) {
              Thread.onSpinWait();
            }
            for (int i = 0; i < pauses.length; i++) {
              for (long start = System.nanoTime(); System.nanoTime() - start < pauses[i]; ) {
                Thread.onSpinWait();
              }
              puppet.make(t, program[t][i]);
            }
          };
      puppet.threads[t] = new Thread(body);
    }
    Arrays.stream(puppet.threads).forEach(Thread::start);
    for (Thread thread : puppet.threads) {
      thread.join();
    }
    return puppet.outcome();
  }
}
