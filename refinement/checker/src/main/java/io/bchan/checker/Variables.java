package io.bchan.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The variables of an algorithm of numbered processes, each at a label, in the manner of PlusCal.
 * Its {@link State}s need no class of their own, are quick to search, and can all be listed.
 * Declare every variable before asking for a state.
 */
public final class Variables {
  private final int first;
  private final int last;
  private final Var.Pc pc;
  private final List<Var> declared = new ArrayList<>();
  private final List<Var> owners = new ArrayList<>();
  private long layout;
  private boolean inUse;

  /** Declares processes first to last, and their labels. All start at the first label. */
  public Variables(int first, int last, Enum<?>... labels) {
    if (first > last || labels.length == 0) {
      throw new IllegalArgumentException("give at least one process and one label");
    }
    this.first = first;
    this.last = last;
    pc = declare(new Var.Pc(perProcess("pc"), List.of(labels)));
  }

  /** Declares an integer in min..max for each process. It starts at min. */
  public Var.Int ints(String name, int min, int max) {
    return declare(new Var.Int(perProcess(name), min, max));
  }

  /** Declares a flag for each process. It starts false. */
  public Var.Flag flags(String name) {
    return declare(new Var.Flag(perProcess(name)));
  }

  /** Declares a set of processes for each process, of which there may be 15. It starts empty. */
  public Var.Set sets(String name) {
    return declare(new Var.Set(perProcess(name)));
  }

  /** Declares one integer in min..max. It starts at min. */
  public Var.Int scalar(String name, int min, int max) {
    return declare(new Var.Int(place(name, true, 0, 1), min, max));
  }

  /** Declares one flag. It starts false. */
  public Var.Flag flag(String name) {
    return declare(new Var.Flag(place(name, true, 0, 1)));
  }

  /** Declares an array of integers in min..max, indexed from 0. They start at min. */
  public Var.Int array(String name, int length, int min, int max) {
    return declare(new Var.Int(place(name, false, 0, length), min, max));
  }

  /** Returns the state in which every variable has its starting value. */
  public State initial() {
    return varying().findFirst().orElseThrow();
  }

  /** Returns the states that differ from {@link #initial} only in these variables, in any way. */
  public Stream<State> varying(Var... variables) {
    inUse = true;
    List<Var> free = List.of(variables);
    int[][] domains = new int[owners.size()][];
    for (int cell = 0; cell < domains.length; cell++) {
      IntStream domain = owners.get(cell).domain();
      domains[cell] = (free.contains(owners.get(cell)) ? domain : domain.limit(1)).toArray();
    }
    return Stream.iterate(new int[domains.length], Objects::nonNull, at -> advance(at, domains))
        .map(at -> state(at, domains));
  }

  /** Returns every state that satisfies {@link #typeOk}. */
  public Stream<State> allStates() {
    return varying(declared.toArray(new Var[0]));
  }

  /** Returns whether every variable, pc included, has one of its declared values. */
  public boolean typeOk(State state) {
    for (int cell = 0; cell < owners.size(); cell++) {
      if (!owners.get(cell).admits(state.cell(cell))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the action, named for its first label, that takes process i from one to another. */
  public Action<State> step(int i, Enum<?> from, Enum<?> to) {
    return Action.of(from.name(), i, at(i, from), s -> s.goTo(i, to));
  }

  /** Returns the action that takes process i from a label to one that depends on the state. */
  public Action<State> branch(int i, Enum<?> from, Function<State, Enum<?>> to) {
    return Action.of(from.name(), i, at(i, from), s -> s.goTo(i, to.apply(s)));
  }

  /** Returns what the function gives for each process, such as its actions, in one list. */
  public <T> List<T> each(IntFunction<List<T>> function) {
    return IntStream.rangeClosed(first, last).mapToObj(function).flatMap(List::stream).toList();
  }

  /** Returns whether every process satisfies the predicate. */
  public boolean all(IntPredicate predicate) {
    for (int i = first; i <= last; i++) {
      if (!predicate.test(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns how many processes satisfy the predicate. */
  public int count(IntPredicate predicate) {
    int count = 0;
    for (int i = first; i <= last; i++) {
      count += predicate.test(i) ? 1 : 0;
    }
    return count;
  }

  /** Returns whether some process satisfies the predicate. */
  public boolean any(IntPredicate predicate) {
    return count(predicate) > 0;
  }

  Var.Pc pc() {
    return pc;
  }

  /** Tells these states from those of other variables that happen to have the same values. */
  long layout() {
    return layout;
  }

  List<Var> declared() {
    return declared;
  }

  private Predicate<State> at(int i, Enum<?> label) {
    int cell = pc.cell(i);
    int value = pc.value(label);
    return s -> s.cell(cell) == value;
  }

  /** Turns the odometer in place, and returns null once it has been all the way round. */
  private static int @Nullable [] advance(int[] at, int[][] domains) {
    for (int cell = at.length - 1; cell >= 0; cell--) {
      if (++at[cell] < domains[cell].length) {
        return at;
      }
      at[cell] = 0;
    }
    return null;
  }

  private State state(int[] at, int[][] domains) {
    short[] cells = new short[(at.length + 3) / 4 * 4];
    for (int cell = 0; cell < at.length; cell++) {
      cells[cell] = (short) domains[cell][at[cell]];
    }
    return new State(this, cells);
  }

  private Var.Place perProcess(String name) {
    return place(name, false, first, last - first + 1);
  }

  private Var.Place place(String name, boolean scalar, int firstIndex, int length) {
    if (inUse) {
      throw new IllegalStateException("declare " + name + " before asking for any state");
    }
    if (declared.stream().anyMatch(variable -> variable.toString().equals(name))) {
      throw new IllegalArgumentException(name + " is already declared; choose another name");
    }
    return new Var.Place(name, scalar, owners.size(), firstIndex, length);
  }

  private <V extends Var> V declare(V variable) {
    declared.add(variable);
    layout = Fingerprints.mix(layout, variable.place().hashCode());
    for (int k = 0; k < variable.place().length(); k++) {
      owners.add(variable);
    }
    return variable;
  }
}
