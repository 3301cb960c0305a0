package io.bchan.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A named kind of step: guards that enable it, and updates that give the next states. Immutable.
 * Its functions must be pure, since they are called more than once and from several threads.
 *
 * @param <S> the type of the states
 */
public final class Action<S> {
  /**
   * A function of a state and a picked number.
   *
   * @param <S> the type of the states
   * @param <R> the type of the result
   */
  @FunctionalInterface
  public interface Picked<S, R> {
    /** Returns the result for one of the numbers. */
    R apply(S state, int picked);
  }

  private final String label;
  private final OptionalInt process;
  // The first guard stands apart because it is called for every action in every state, and is
  // usually the same test of pc: a call site of its own lets the compiler inline it.
  private final Predicate<? super S> firstGuard;
  private final @Nullable Predicate<S> moreGuards;
  private final BiConsumer<S, List<S>> body;

  Action(
      String label,
      OptionalInt process,
      Predicate<? super S> firstGuard,
      @Nullable Predicate<S> moreGuards,
      BiConsumer<S, List<S>> body) {
    this.label = label;
    this.process = process;
    this.firstGuard = firstGuard;
    this.moreGuards = moreGuards;
    this.body = body;
  }

  /** Returns an action that is enabled where the guard holds, and as yet changes nothing. */
  public static <S> Action<S> of(String label, Predicate<? super S> guard) {
    return new Action<S>(label, OptionalInt.empty(), guard, null, (s, next) -> next.add(s));
  }

  /** Returns an action with one guard and one update. */
  public static <S> Action<S> of(
      String label, Predicate<? super S> guard, UnaryOperator<S> update) {
    return new Action<S>(
        label, OptionalInt.empty(), guard, null, (s, next) -> next.add(update.apply(s)));
  }

  /** Returns this action as a step of one process, named like {@code enter(2)}. */
  public Action<S> by(int process) {
    return new Action<>(label, OptionalInt.of(process), firstGuard, moreGuards, body);
  }

  /** Returns this action under another label. */
  public Action<S> labelled(String label) {
    return new Action<>(label, process, firstGuard, moreGuards, body);
  }

  /** Adds a guard. Guards see the state before the step, whichever updates precede them here. */
  public Action<S> when(Predicate<S> guard) {
    Predicate<S> all = moreGuards == null ? guard : moreGuards.and(guard);
    return new Action<>(label, process, firstGuard, all, body);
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

  /** Returns the label, followed by the process in brackets if there is one. */
  public String name() {
    return process.isPresent() ? label + "(" + process.getAsInt() + ")" : label;
  }

  /** Returns the process that takes this step, if {@link #by} gave one. */
  public OptionalInt process() {
    return process;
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

  boolean answersTo(String name) {
    return label.equals(name) || name().equals(name);
  }

  String label() {
    return label;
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
    return new Action<>(label, process, firstGuard, moreGuards, body);
  }
}
