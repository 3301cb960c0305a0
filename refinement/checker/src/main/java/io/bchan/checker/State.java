package io.bchan.checker;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values of all the {@link Variables} of an algorithm at one moment. It is immutable, so each
 * write returns a new state.
 *
 * <pre>{@code
 * enum At { start, done }
 * Variables vars = new Variables(0, 1, At.values());
 * Var.Int turn = vars.scalar("turn", 0, 1);
 * State next = vars.initial().set(turn, 1).goTo(0, At.done);
 * System.out.println(next.get(turn)); // 1
 * System.out.println(next.at(0, At.done)); // true
 * }</pre>
 *
 * <p>A value outside its variable's declared range is stored all the same, so that {@link
 * Variables#typeOk} can find it. One that does not fit in 16 bits is an {@link
 * IllegalArgumentException}.
 */
public final class State {
  private final Variables variables;
  // A multiple of four cells, so that they hash a word at a time. Never changed.
  private final short[] cells;

  State(Variables variables, short[] cells) {
    this.variables = variables;
    this.cells = cells;
  }

  /** Returns whether process i is at the label. */
  public boolean at(int i, Enum<?> label) {
    return cells[variables.pc().cell(i)] == variables.pc().value(label);
  }

  /** Returns whether process i is at any of the labels. */
  public boolean at(int i, Enum<?>... labels) {
    for (Enum<?> label : labels) {
      if (at(i, label)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the label at which process i is. */
  public Enum<?> pc(int i) {
    return (Enum<?>) variables.pc().show(cells[variables.pc().cell(i)]);
  }

  /** Moves process i to a label. */
  public State goTo(int i, Enum<?> label) {
    return with(variables.pc().cell(i), variables.pc().value(label));
  }

  /** Reads a scalar. */
  public int get(Var.Int variable) {
    return cells[variable.onlyCell()];
  }

  /** Reads element i. */
  public int get(Var.Int variable, int i) {
    return cells[variable.cell(i)];
  }

  /** Reads a scalar flag. */
  public boolean is(Var.Flag variable) {
    return cells[variable.onlyCell()] != 0;
  }

  /** Reads flag i. */
  public boolean is(Var.Flag variable, int i) {
    return cells[variable.cell(i)] != 0;
  }

  /** Writes a scalar. */
  public State set(Var.Int variable, int value) {
    return with(variable.onlyCell(), value);
  }

  /** Writes element i. */
  public State set(Var.Int variable, int i, int value) {
    return with(variable.cell(i), value);
  }

  /** Writes a scalar flag. */
  public State set(Var.Flag variable, boolean value) {
    return with(variable.onlyCell(), value ? 1 : 0);
  }

  /** Writes flag i. */
  public State set(Var.Flag variable, int i, boolean value) {
    return with(variable.cell(i), value ? 1 : 0);
  }

  /** Returns whether the set of process i holds process j. */
  public boolean has(Var.Set variable, int i, int j) {
    return (cells[variable.cell(i)] & variable.bit(j)) != 0;
  }

  /** Returns whether the set of process i is empty. */
  public boolean isEmpty(Var.Set variable, int i) {
    return cells[variable.cell(i)] == 0;
  }

  /** Adds process j to the set of process i. */
  public State add(Var.Set variable, int i, int j) {
    return with(variable.cell(i), cells[variable.cell(i)] | variable.bit(j));
  }

  /** Removes process j from the set of process i. */
  public State remove(Var.Set variable, int i, int j) {
    return with(variable.cell(i), cells[variable.cell(i)] & ~variable.bit(j));
  }

  /** Makes the set of process i hold all the other processes. */
  public State setToOthers(Var.Set variable, int i) {
    return with(variable.cell(i), variable.everyone() & ~variable.bit(i));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof State that
        && variables == that.variables
        && Arrays.equals(cells, that.cells);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(fingerprint());
  }

  @Override
  public String toString() {
    return variables().toString();
  }

  int cell(int index) {
    return cells[index];
  }

  long fingerprint() {
    long hash = variables.layout();
    for (int i = 0; i < cells.length; i += 4) {
      long word =
          (cells[i] & 0xffffL)
              | (cells[i + 1] & 0xffffL) << 16
              | (cells[i + 2] & 0xffffL) << 32
              | (cells[i + 3] & 0xffffL) << 48;
      hash = Fingerprints.mix(hash, word);
    }
    return hash;
  }

  Map<String, Object> variables() {
    Map<String, Object> shown = new LinkedHashMap<>();
    for (Var variable : variables.declared()) {
      Var.Place place = variable.place();
      for (int k = 0; k < place.length(); k++) {
        String index = place.scalar() ? "" : "[" + (place.first() + k) + "]";
        shown.put(place.name() + index, variable.show(cells[place.offset() + k]));
      }
    }
    return shown;
  }

  private State with(int cell, int value) {
    if (cells[cell] == value) {
      return this;
    }
    if ((short) value != value) {
      throw new IllegalArgumentException("a variable holds -32768..32767, not " + value);
    }
    short[] changed = cells.clone();
    changed[cell] = (short) value;
    return new State(variables, changed);
  }
}
