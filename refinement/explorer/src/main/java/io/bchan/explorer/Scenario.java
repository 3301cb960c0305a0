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
 * A few threads, the object that they share, and what must hold. Scenarios are immutable: each
 * method returns a new one.
 */
public abstract sealed class Scenario
    permits ThreadScenario, QueueScenario, LockScenario, Scenario.Judged, Scenario.Fixed {
  Scenario() {}

  /** Starts a scenario of your own threads, around the object that the factory makes. */
  public static <S> ThreadScenario<S> of(Factory<S> factory) {
    return new ThreadScenario<>(factory, List.of(), List.of(), List.of());
  }

  /** Starts a scenario that judges a queue, blocking or not, against BChan of this capacity. */
  public static QueueScenario queue(
      int capacity, SizedFactory<? extends Queue<? super Integer>> factory) {
    return new QueueScenario(new QueueScenario.Subject(capacity, factory, false, 'I', null));
  }

  /** Starts a scenario that judges a channel against BChan of this capacity. */
  public static QueueScenario channel(
      int capacity, SizedFactory<? extends Channel<? super Integer>> factory) {
    return new QueueScenario(new QueueScenario.Subject(capacity, factory, true, 'I', null));
  }

  /** Starts a scenario in which two threads each lock and unlock twice. */
  public static LockScenario lock(Factory<? extends Lock> factory) {
    return new LockScenario(factory, null, 2, 0);
  }

  /** Adds something that must be true of the shared object's fields after every write. */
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
   * Adds a refinement mapping, to be checked after every write. The abstract value must be
   * immutable, with {@code equals} and {@code hashCode}; traces show what changed in it.
   *
   * @param initial gives the abstract value when the threads start
   * @param next is called at the start too, and after each write to a field that it has read. It
   *     gives it from its last value, which serves as a history variable, and the fields; and
   *     throws {@link AssertionError} if the change is neither an abstract step nor a stutter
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
