package io.bchan.checker;

import static java.util.stream.Collectors.joining;

import io.bchan.checker.internal.Snapshot;
import io.bchan.checker.internal.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A description of a design as a state machine, which can be checked in every order of its steps.
 * It has initial states and named <i>actions</i>. Each action has a guard, which says in which
 * states it is <i>enabled</i>, and an update, which gives the next state.
 *
 * <pre>{@code
 * Spec<Integer> buffer = Spec.of("Buffer", 0)
 *     .action("put", size -> size < 3, size -> size + 1)
 *     .action("take", size -> size > 0, size -> size - 1);
 * buffer.check(Claim.invariant("Bounded", size -> size <= 3)).assertHolds();
 * }</pre>
 *
 * <p>A spec is immutable, so each method that adds something returns a new one. Its states must be
 * immutable values with {@code equals}, such as records of numbers, enums, strings and collections,
 * or a {@link State}. Guards and updates must be pure functions. A spec that breaks these rules
 * gets a {@link SpecException}.
 *
 * <h2>Behaviours and fairness</h2>
 *
 * <p>A <i>behaviour</i> is a sequence of states that starts in an initial state, and in which each
 * step takes an enabled action. A behaviour may also <i>stutter</i>, which means to stay in the
 * same state, and may do so for ever. So nothing is certain to happen until you add
 * <i>fairness</i>, with {@link #weaklyFair} or a method like it. A step that changes nothing does
 * not count towards fairness.
 *
 * <p>Where a method takes the names of actions, {@code "enter"} stands for that action of every
 * process, and {@code "enter(2)"} for that of one process. A name must exist when you use it, or
 * the method throws {@link IllegalArgumentException}. Fairness also covers matching actions that
 * are added later.
 *
 * @param <S> the type of the states
 */
public final class Spec<S> {
  /** How states are shown. */
  record View<S>(
      Function<S, ? extends Map<String, ?>> variables, Function<S, List<Figure>> figures) {}

  private final String name;
  private final Supplier<Stream<S>> initial;
  private final List<Action<S>> actions;
  private final List<Fairness.Rule> rules;
  private final List<Fairness> fairness;
  private final Predicate<S> constraint;
  private final View<S> view;

  private Spec(
      String name,
      Supplier<Stream<S>> initial,
      List<Action<S>> actions,
      List<Fairness.Rule> rules,
      Predicate<S> constraint,
      View<S> view) {
    this.name = name;
    this.initial = initial;
    this.actions = actions;
    this.rules = rules;
    fairness = rules.stream().flatMap(rule -> rule.conditions(actions).stream()).toList();
    this.constraint = constraint;
    this.view = view;
  }

  /** Returns a spec with one initial state and no actions yet. */
  public static <S> Spec<S> of(String name, S initial) {
    Objects.requireNonNull(initial, "initial");
    return ofAll(name, () -> Stream.of(initial));
  }

  /** Returns a spec with any number of initial states, which must come in a repeatable order. */
  public static <S> Spec<S> ofAll(String name, Supplier<Stream<S>> initial) {
    View<S> view = new View<>(Values::variables, s -> List.of());
    return new Spec<>(name, initial, List.of(), List.of(), s -> true, view);
  }

  /** Adds an action with one guard and one update. */
  public Spec<S> action(String name, Predicate<? super S> guard, UnaryOperator<S> update) {
    return actions(List.of(Action.of(name, guard, update)));
  }

  /**
   * Adds an action that needs more than one guard and one update. The function is given an {@link
   * Action} that is always enabled and changes nothing, and builds on it, as in {@code
   * action("put", a -> a.by(i).when(guard).then(update))}. Java infers all the types in this form.
   */
  public Spec<S> action(String name, UnaryOperator<Action<S>> definition) {
    return actions(List.of(definition.apply(Action.of(name, s -> true))));
  }

  /**
   * Adds one action for each of these processes. Any immutable value can name a process, and the
   * guard and the update are given that value.
   */
  public <P> Spec<S> actionOfEach(
      String name, Iterable<P> processes, BiPredicate<S, P> guard, BiFunction<S, P, S> update) {
    List<Action<S>> each = new ArrayList<>();
    for (P process : processes) {
      each.add(
          Action.of(name, process, s -> guard.test(s, process), s -> update.apply(s, process)));
    }
    return actions(each);
  }

  /** Adds actions. Several with one name are the alternatives of one action. */
  public Spec<S> actions(List<Action<S>> more) {
    List<Action<S>> all = Stream.concat(actions.stream(), more.stream()).toList();
    return new Spec<>(name, initial, all, rules, constraint, view);
  }

  /** Returns the actions, in the order in which they were added. */
  public List<Action<S>> actions() {
    return actions;
  }

  /**
   * Adds weak fairness for these actions together. If from some point on at least one of them is
   * always enabled, then one of them is eventually taken. Use it for a thread that keeps running.
   */
  public Spec<S> weaklyFair(String... names) {
    return fair(new Fairness.Together(atLeastOne(names), false));
  }

  /**
   * Adds strong fairness for these actions together. If they are enabled again and again, even with
   * gaps in between, then one of them is eventually taken.
   */
  public Spec<S> stronglyFair(String... names) {
    return fair(new Fairness.Together(atLeastOne(names), true));
  }

  /**
   * Adds weak fairness for each process separately, over those of these actions that belong to it.
   *
   * @throws IllegalArgumentException if none of them belongs to a process
   */
  public Spec<S> weaklyFairEach(String... names) {
    return fair(new Fairness.EachProcess(atLeastOne(names), false));
  }

  /**
   * Adds weak fairness for each process over all its actions except those named, at which it may
   * stop for ever. An action that belongs to no process stays unfair.
   */
  public Spec<S> fairProcessesExcept(String... names) {
    return fair(new Fairness.EachProcess(known(names), true));
  }

  /**
   * Adds a state constraint, which keeps the search finite. A state outside the constraint is
   * checked against invariants and step properties, but is not counted or searched further. An
   * action that leads there still counts as enabled.
   *
   * <p>A constraint can cut off every fair behaviour, and a claim about what eventually happens
   * then holds without being tested. {@link Result#untested} reports that. To avoid it, bound the
   * spec with a guard instead, or let its counters wrap.
   */
  public Spec<S> under(Predicate<S> constraint) {
    return new Spec<>(name, initial, actions, rules, this.constraint.and(constraint), view);
  }

  /** Returns this spec with other initial states. */
  public Spec<S> startingFrom(Supplier<Stream<S>> initial) {
    return new Spec<>(name, initial, actions, rules, constraint, view);
  }

  /** Returns this spec under another name. */
  public Spec<S> named(String name) {
    return new Spec<>(name, initial, actions, rules, constraint, view);
  }

  /** Sets the variables that traces show. By default they are a record's components. */
  public Spec<S> showing(Function<S, ? extends Map<String, ?>> variables) {
    return new Spec<>(
        name, initial, actions, rules, constraint, new View<>(variables, view.figures));
  }

  /** Sets the figures that a trace's page draws for each state. */
  public Spec<S> drawing(Function<S, List<Figure>> figures) {
    return new Spec<>(
        name, initial, actions, rules, constraint, new View<>(view.variables, figures));
  }

  /**
   * Adds a history variable, which records something about the steps so far and never affects them.
   * Use it when a claim needs a fact that the state does not keep. A step that leaves the state as
   * it was is not recorded. {@link History} has an example.
   */
  public <H> Spec<History<S, H>> withHistory(
      String variable, H start, History.Recorder<S, H> recorder) {
    return new Spec<>(
        name,
        () -> initial.get().map(s -> new History<>(s, start)),
        actions.stream().map(action -> recording(action, recorder)).toList(),
        rules,
        s -> constraint.test(s.state()),
        new View<>(
            s -> {
              Map<String, Object> all = new LinkedHashMap<>(view.variables.apply(s.state()));
              all.put(variable, s.history());
              return all;
            },
            s -> view.figures.apply(s.state())));
  }

  /** Checks a property on every behaviour, with a default {@link Checker}. */
  public Result<S> check(Claim<S> property) {
    return new Checker().check(this, property);
  }

  /** Returns the name that reports use. */
  public String name() {
    return name;
  }

  /** Returns the initial states. */
  public Stream<S> initialStates() {
    return initial.get();
  }

  /** Returns whether a state is within the constraint, as every state is by default. */
  public boolean admits(S state) {
    return constraint.test(state);
  }

  /** Returns a state's variables as traces show them. */
  public Map<String, String> describe(S state) {
    return new Snapshot(values(state), List.of()).texts();
  }

  Map<String, Value> values(S state) {
    return Values.read(view.variables.apply(state));
  }

  List<Figure> figures(S state) {
    return view.figures.apply(state);
  }

  List<Fairness> fairness() {
    return fairness;
  }

  private static <S, H> Action<History<S, H>> recording(
      Action<S> action, History.Recorder<S, H> recorder) {
    String name = action.name();
    return action.namesake(
        (s, next) -> {
          for (S t : action.successors(s.state())) {
            next.add(t.equals(s.state()) ? s : new History<>(t, recorder.after(s, name, t)));
          }
        });
  }

  private Spec<S> fair(Fairness.Rule rule) {
    if (rule.conditions(actions).isEmpty()) {
      throw new IllegalArgumentException(
          "none of these actions of " + name + " belongs to a process; see Action.by");
    }
    List<Fairness.Rule> all = Stream.concat(rules.stream(), Stream.of(rule)).toList();
    return new Spec<>(name, initial, actions, all, constraint, view);
  }

  private List<String> atLeastOne(String... names) {
    if (names.length == 0) {
      throw new IllegalArgumentException("name at least one action of " + name);
    }
    return known(names);
  }

  private List<String> known(String... names) {
    for (String wanted : names) {
      if (actions.stream().noneMatch(action -> action.answersTo(wanted))) {
        String known = actions.stream().map(Action::name).distinct().collect(joining(", "));
        throw new IllegalArgumentException(
            name + " has no action " + wanted + "; its actions are " + known);
      }
    }
    return List.of(names);
  }

  BitSet indices(String... names) {
    return Fairness.answeringTo(known(names), actions);
  }

  /** Returns the names of the actions, but for those that have an alternative among these. */
  List<String> namesBeyond(BitSet indices) {
    Set<String> names = new LinkedHashSet<>(actions.stream().map(Action::name).toList());
    indices.stream().forEach(a -> names.remove(actions.get(a).name()));
    return List.copyOf(names);
  }
}
