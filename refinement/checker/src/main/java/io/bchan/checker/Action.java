package io.bchan.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One kind of step in a {@link Spec}. It has a name, guards that say when it is enabled, and
 * updates that give the next states. Use this class when a step belongs to a process, or has
 * several possible outcomes.
 *
 * <pre>{@code
 * Action<Integer> roll = Action.of("roll", (Integer total) -> total < 10)
 *     .by("ann")
 *     .pick(total -> List.of(1, 2, 3), (total, pips) -> total + pips);
 * System.out.println(roll.name()); // roll(ann)
 * System.out.println(roll.successors(0)); // [1, 2, 3]
 * }</pre>
 *
 * <p>Java does not infer a type through a chain of calls, so give the first guard's parameter its
 * type, as above. {@link Spec#action(String, UnaryOperator)} needs no types.
 *
 * <p>An action is immutable. Its functions must be pure, because they are called more than once and
 * from several threads.
 *
 * @param <S> the type of the states
 */
public final class Action<S> {
  /**
   * A function of a state and a number, for {@link Action#pick(int, int, Picked, Picked)}.
   *
   * <pre>{@code
   * Action.Picked<Integer, Integer> add = (total, picked) -> total + picked;
   * }</pre>
   *
   * @param <S> the type of the states
   * @param <R> the type of the result
   */
  @FunctionalInterface
  public interface Picked<S, R> {
    /** Returns the result for one of the numbers. */
    R apply(S state, int picked);
  }

  /** A label, perhaps with a process and with choices, and how they are written together. */
  private record Name(String label, Optional<Object> process, List<Object> choices, String text) {
    Name(String label) {
      this(label, Optional.empty(), List.of(), label);
    }

    Name(String label, Optional<Object> process, List<Object> choices) {
      this(label, process, choices, label + brackets(process, choices));
    }

    private static String brackets(Optional<Object> process, List<Object> choices) {
      List<String> words =
          Stream.concat(process.stream(), choices.stream()).map(String::valueOf).toList();
      return words.isEmpty() ? "" : "(" + String.join(", ", words) + ")";
    }
  }

  private final Name name;
  // The first guard stands apart because it is called for every action in every state, and is
  // usually the same test of pc: a call site of its own lets the compiler inline it.
  private final Predicate<? super S> firstGuard;
  private final @Nullable Predicate<S> moreGuards;
  private final BiConsumer<S, List<S>> body;

  private Action(
      Name name,
      Predicate<? super S> firstGuard,
      @Nullable Predicate<S> moreGuards,
      BiConsumer<S, List<S>> body) {
    this.name = name;
    this.firstGuard = firstGuard;
    this.moreGuards = moreGuards;
    this.body = body;
  }

  /**
   * Returns an action that is enabled wherever the guard holds. It changes nothing until you add an
   * update.
   */
  public static <S> Action<S> of(String label, Predicate<? super S> guard) {
    return new Action<S>(new Name(label), guard, null, (s, next) -> next.add(s));
  }

  /** Returns an action with one guard and one update. */
  public static <S> Action<S> of(
      String label, Predicate<? super S> guard, UnaryOperator<S> update) {
    return new Action<S>(new Name(label), guard, null, (s, next) -> next.add(update.apply(s)));
  }

  /**
   * Returns an action of one process, with one guard and one update. It is {@code of(label, guard,
   * update).by(process)} as a single call, so that Java infers the type of the states.
   */
  public static <S> Action<S> of(
      String label, Object process, Predicate<? super S> guard, UnaryOperator<S> update) {
    return Action.<S>of(label, guard, update).by(process);
  }

  /** Returns this action as a step of one process, named like {@code enter(2)}. */
  public Action<S> by(int process) {
    return by((Object) process);
  }

  /**
   * Returns this action as a step of a process that any immutable value names, such as a string, an
   * enum constant or a record. Equal values name the same process.
   */
  public Action<S> by(Object process) {
    Objects.requireNonNull(process, "process");
    return named(new Name(name.label(), Optional.of(process), name.choices()));
  }

  /**
   * Returns this action as the variant for one choice, which any immutable value can name. The
   * choice follows the process in the action's name, as in {@code vote(alice, YES)}, and so shows
   * in traces.
   */
  public Action<S> choosing(Object choice) {
    Objects.requireNonNull(choice, "choice");
    List<Object> all = Stream.concat(name.choices().stream(), Stream.of(choice)).toList();
    return named(new Name(name.label(), name.process(), all));
  }

  /** Returns this action under another label. */
  public Action<S> labelled(String label) {
    return named(new Name(label, name.process(), name.choices()));
  }

  /**
   * Adds a guard. Every guard sees the state before the step, even if it is added after an update.
   */
  public Action<S> when(Predicate<S> guard) {
    Predicate<S> all = moreGuards == null ? guard : moreGuards.and(guard);
    return new Action<>(name, firstGuard, all, body);
  }

  /** Adds an update, which sees what the updates before it did. */
  public Action<S> then(UnaryOperator<S> update) {
    return withBody(
        (s, next) -> {
          int from = next.size();
          body.accept(s, next);
          for (int k = from; k < next.size(); k++) {
            next.set(k, update.apply(next.get(k)));
          }
        });
  }

  /** Adds an update with any number of outcomes. With none, the action is not enabled. */
  public Action<S> thenAny(Function<S, ? extends Iterable<? extends S>> outcomes) {
    return branching((s, next) -> outcomes.apply(s).forEach(next::add));
  }

  /** Adds an update with an outcome for each number from min to max that is allowed. */
  public Action<S> pick(int min, int max, Picked<S, Boolean> allowed, Picked<S, S> update) {
    return branching(
        (s, next) -> {
          for (long k = min; k <= max; k++) {
            if (allowed.apply(s, (int) k)) {
              next.add(update.apply(s, (int) k));
            }
          }
        });
  }

  /** Adds an update with an outcome for each of these values that is allowed. */
  public <V> Action<S> pick(
      Iterable<V> values, BiPredicate<S, V> allowed, BiFunction<S, V, S> update) {
    List<V> all = new ArrayList<>();
    values.forEach(all::add);
    return pick(s -> all.stream().filter(value -> allowed.test(s, value)).toList(), update);
  }

  /**
   * Adds an update with one outcome for each value that the state offers, such as each message in
   * flight.
   */
  public <V> Action<S> pick(Function<S, ? extends Iterable<V>> values, BiFunction<S, V, S> update) {
    return branching(
        (s, next) -> values.apply(s).forEach(value -> next.add(update.apply(s, value))));
  }

  /** Returns the label, followed in brackets by the process and the choices, if there are any. */
  public String name() {
    return name.text();
  }

  /** Returns the process that takes this step, if {@link #by} gave one and it is a number. */
  public OptionalInt process() {
    return owner().orElse(null) instanceof Integer number
        ? OptionalInt.of(number)
        : OptionalInt.empty();
  }

  /** Returns the process that takes this step, whatever names it, if {@link #by} gave one. */
  public Optional<Object> owner() {
    return name.process();
  }

  /** Returns the states that this action can lead to: none if it is not enabled. */
  public List<S> successors(S state) {
    List<S> next = new ArrayList<>();
    addSuccessors(state, next);
    return next;
  }

  @Override
  public String toString() {
    return name();
  }

  /** Returns whether this is its name, or that without the choices, or its label. */
  boolean answersTo(String wanted) {
    return name.label().equals(wanted)
        || name().equals(wanted)
        || (!name.choices().isEmpty()
            && new Name(name.label(), name.process(), List.of()).text().equals(wanted));
  }

  /** Returns an action on other states, with this one's name. */
  <T> Action<T> namesake(BiConsumer<T, List<T>> body) {
    return new Action<>(name, s -> true, null, body);
  }

  void addSuccessors(S state, List<S> next) {
    if (firstGuard.test(state) && (moreGuards == null || moreGuards.test(state))) {
      body.accept(state, next);
    }
  }

  private Action<S> branching(BiConsumer<S, List<S>> outcomes) {
    return withBody(
        (s, next) -> {
          int from = next.size();
          body.accept(s, next);
          for (int left = next.size() - from; left > 0; left--) {
            outcomes.accept(next.remove(from), next);
          }
        });
  }

  private Action<S> withBody(BiConsumer<S, List<S>> body) {
    return new Action<>(name, firstGuard, moreGuards, body);
  }

  private Action<S> named(Name other) {
    return new Action<>(other, firstGuard, moreGuards, body);
  }
}
