package io.bchan.explorer;

import io.bchan.channel.Channel;
import io.bchan.explorer.internal.judge.Judge;
import io.bchan.explorer.internal.judge.MappingJudge;
import io.bchan.explorer.internal.vm.Program;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.locks.Lock;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A small concurrent test for the {@link Explorer}: a few threads, the object that they share, and
 * what must be true. There are ready-made scenarios for queues, channels and locks, and {@link #of}
 * lets you write the threads yourself.
 *
 * <pre>{@code
 * Explorer explorer = Explorer.create();
 * explorer.explore(Scenario.queue(2, ArrayBlockingQueue::new)).assertHolds();
 * explorer.explore(Scenario.lock(ReentrantLock::new)).assertHolds();
 * }</pre>
 *
 * <p>Scenarios are immutable, so each method returns a new one.
 *
 * <p>Factories and threads run inside the explorer, on copies of what they capture. They may
 * capture strings, boxed primitives, enums, arrays, lists, durations and your own objects; make
 * anything else in the factory. The code under test may start threads and use executors. A scenario
 * can have 14 threads in all, counting those that have ended, and gets no verdict if its code
 * starts more.
 */
public abstract sealed class Scenario
    permits ThreadScenario, QueueScenario, LockScenario, Scenario.Judged, Scenario.Fixed {
  Scenario() {}

  /** Starts a scenario of your own threads, around the object that the factory makes. */
  public static <S> ThreadScenario<S> of(Factory<S> factory) {
    return new ThreadScenario<>(factory, List.of(), List.of(), List.of());
  }

  /**
   * Starts a scenario that checks whether a queue, blocking or not, is first in, first out and
   * holds exactly this many messages.
   */
  public static QueueScenario queue(
      int capacity, SizedFactory<? extends Queue<? super Integer>> factory) {
    return new QueueScenario(new QueueScenario.Subject(capacity, factory, false, 'I', null));
  }

  /**
   * Starts a scenario that checks whether a channel is first in, first out and holds exactly this
   * many messages.
   */
  public static QueueScenario channel(
      int capacity, SizedFactory<? extends Channel<? super Integer>> factory) {
    return new QueueScenario(new QueueScenario.Subject(capacity, factory, true, 'I', null));
  }

  /** Starts a scenario in which two threads each lock and unlock twice. */
  public static LockScenario lock(Factory<? extends Lock> factory) {
    return new LockScenario(factory, null, 2, 0);
  }

  /**
   * Adds something that must be true of the shared object's fields after every write. The predicate
   * runs in the real JVM, and sees each field's newest value.
   */
  public final Scenario invariant(String name, Predicate<Fields> invariant) {
    return new Judged(
        this,
        () ->
            MappingJudge.<Boolean>start(
                Fault.INVARIANT,
                name,
                (before, fields) -> {
                  if (!invariant.test(fields)) {
                    throw new AssertionError("it is false after the last step");
                  }
                  return true;
                }));
  }

  /**
   * Adds a check that the shared object behaves like a simpler model of your own. Your functions
   * compute an abstract value from the object's fields, and say whether each change of that value
   * is allowed. They run in the real JVM, and see each field's newest value. The abstract value
   * must be immutable, with {@code equals} and {@code hashCode}, and traces show what changed in
   * it.
   *
   * @param initial gives the abstract value when the threads start
   * @param next gives the new abstract value from the previous one and the fields, and throws
   *     {@link AssertionError} if the model does not allow that change. It is called once at the
   *     start, and then after each write to a field that it has read. The previous value can carry
   *     history that the fields do not keep
   */
  public final <A> Scenario refines(
      String name, Function<Fields, A> initial, BiFunction<A, Fields, A> next) {
    return new Judged(
        this,
        () ->
            MappingJudge.<A>start(
                Fault.MAPPING,
                name,
                (before, fields) ->
                    next.apply(before == null ? initial.apply(fields) : before, fields)));
  }

  abstract Program program();

  static int atLeastOne(String what, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(
          what + " must be at least 1, not " + value + "; give a positive number");
    }
    return value;
  }

  static void fewThreads(long threads) {
    if (threads > Program.MAX_THREADS) {
      throw new IllegalArgumentException(
          threads + " threads are too many to explore; use at most " + Program.MAX_THREADS);
    }
  }

  static <T> List<T> plus(List<T> list, T element) {
    return Stream.concat(list.stream(), Stream.of(element)).toList();
  }

  @Override
  public final String toString() {
    return program().title();
  }

  /** A scenario that is a program already. */
  static final class Fixed extends Scenario {
    private final Program program;

    Fixed(Program program) {
      this.program = program;
    }

    @Override
    Program program() {
      return program;
    }
  }

  /** A scenario with one more judge. */
  static final class Judged extends Scenario {
    private final Scenario inner;
    private final Supplier<Judge> judge;

    Judged(Scenario inner, Supplier<Judge> judge) {
      this.inner = inner;
      this.judge = judge;
    }

    @Override
    Program program() {
      Program p = inner.program();
      return new Program(
          p.title(),
          p.loader(),
          p.factory(),
          p.names(),
          p.bodies(),
          p.ending(),
          p.endingThread(),
          plus(p.judges(), judge),
          p.notes());
    }
  }
}
