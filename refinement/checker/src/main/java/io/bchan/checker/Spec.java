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
 * A specification: initial states, named actions and fairness. Immutable: each method that adds
 * something returns a new spec. Any behaviour may stutter, and for ever unless fairness forbids it.
 *
 * <p>States are immutable values with {@code equals}: records, enums, collections and {@link State}
 * all serve. Where a method takes names of actions, {@code "enter"} stands for that action of every
 * process, {@code "enter(2)"} for one, and an unknown name is an {@link IllegalArgumentException}.
 * Fairness also covers the actions that are added after it.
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
   * Adds the action that a function builds from one that is always enabled and changes nothing, as
   * in {@code action("put", a -> a.by(i).when(guard).then(update))}. Java infers all its types.
   */
  public Spec<S> action(String name, UnaryOperator<Action<S>> definition) {
    return actions(List.of(definition.apply(Action.of(name, s -> true))));
  }

  /** Adds an action for each of these processes, which any values may name. */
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

  /** Adds weak fairness: one of these actions cannot stay enabled for ever with none taken. */
  public Spec<S> weaklyFair(String... names) {
    return fair(new Fairness.Together(atLeastOne(names), false));
  }

  /** Adds strong fairness: they cannot be enabled again and again with none taken. */
  public Spec<S> stronglyFair(String... names) {
    return fair(new Fairness.Together(atLeastOne(names), true));
  }

  /** Adds, for each process, weak fairness of its share of these actions. */
  public Spec<S> weaklyFairEach(String... names) {
    return fair(new Fairness.EachProcess(atLeastOne(names), false));
  }

  /** Adds weak fairness of each process, which may still stop at the actions named. */
  public Spec<S> fairProcessesExcept(String... names) {
    return fair(new Fairness.EachProcess(known(names), true));
  }

  /**
   * Adds a state constraint. A state outside it is checked against invariants and step properties,
   * but is not counted or searched further. An action that leads there still counts as enabled.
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
   * Adds a history variable, which records steps and never affects them. A step that leaves the
   * state as it was is not recorded, so it still stutters.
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
