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
 * Declares the variables of an algorithm that is run by numbered processes, so that its spec needs
 * no state class of its own. Each process has a program counter, which is at one of the
 * <i>labels</i> that you give as an enum.
 *
 * <pre>{@code
 * enum At { idle, critical }
 * Variables vars = new Variables(0, 1, At.values()); // Processes 0 and 1.
 * Var.Flag locked = vars.flag("locked");
 * Spec<State> lock = Spec.of("Lock", vars.initial()).actions(vars.each(i -> List.of(
 *     vars.step(i, At.idle, At.critical).when(s -> !s.is(locked)).then(s -> s.set(locked, true)),
 *     vars.step(i, At.critical, At.idle).then(s -> s.set(locked, false)))));
 * lock.check(Claim.invariant("Mutex", s -> vars.count(i -> s.at(i, At.critical)) <= 1))
 *     .assertHolds();
 * }</pre>
 *
 * <p>Declare every variable before you ask for a state. Integers must fit in 16 bits, and a set can
 * hold up to 15 processes. In return, these {@link State}s are quick to search, and can all be
 * listed for {@link Checker#checkInductive}.
 */
public final class Variables {
  private final int first;
  private final int last;
  private final Var.Pc pc;
  private final List<Var> declared = new ArrayList<>();
  private final List<Var> owners = new ArrayList<>();
  private long layout;
  private boolean inUse;

  /**
   * Declares the processes numbered from {@code first} to {@code last} inclusive, and their labels.
   * Every process starts at the first label.
   */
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

  /**
   * Declares a set of processes for each process. It starts empty. There may be at most 15
   * processes.
   */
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

  /**
   * Returns every state in which these variables have any of their declared values, and the others
   * are as in {@link #initial}.
   */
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

  /**
   * Returns whether every variable, including the program counters, has one of its declared values.
   */
  public boolean typeOk(State state) {
    for (int cell = 0; cell < owners.size(); cell++) {
      if (!owners.get(cell).admits(state.cell(cell))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns an action that takes process {@code i} from one label to another. It is named after the
   * label that it leaves.
   */
  public Action<State> step(int i, Enum<?> from, Enum<?> to) {
    return Action.of(from.name(), i, at(i, from), s -> s.goTo(i, to));
  }

  /** Returns the action that takes process i from a label to one that depends on the state. */
  public Action<State> branch(int i, Enum<?> from, Function<State, Enum<?>> to) {
    return Action.of(from.name(), i, at(i, from), s -> s.goTo(i, to.apply(s)));
  }

  /**
   * Calls the function for each process, and joins the results into one list. Use it to collect the
   * actions of all the processes.
   */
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
