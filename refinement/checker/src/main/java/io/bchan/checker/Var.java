package io.bchan.checker;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The key by which you read and write a variable, or an array of them, in a {@link State}. You get
 * one by declaring it in {@link Variables}.
 *
 * <pre>{@code
 * enum At { start }
 * Variables vars = new Variables(0, 1, At.values());
 * Var turn = vars.scalar("turn", 0, 2);
 * System.out.println(vars.varying(turn).count()); // 3, one state for each value
 * }</pre>
 */
public abstract sealed class Var {
  /** Where a variable's cells lie in a state; {@code first} is the lowest index. */
  record Place(String name, boolean scalar, int offset, int first, int length) {}

  private final Place place;
  private final int offset;
  private final int first;
  private final int length;

  Var(Place place) {
    this.place = place;
    offset = place.offset();
    first = place.first();
    length = place.length();
  }

  /** Returns the values that a cell should hold, in ascending order or with the initial first. */
  abstract IntStream domain();

  abstract boolean admits(int value);

  abstract Object show(int value);

  final Place place() {
    return place;
  }

  final int cell(int index) {
    if (index < first || index - first >= length) {
      throw new IndexOutOfBoundsException(
          "%s has indices %d..%d, not %d".formatted(this, first, first + length - 1, index));
    }
    return offset + index - first;
  }

  final int onlyCell() {
    if (!place.scalar()) {
      throw new IllegalArgumentException(this + " is an array, so it needs an index");
    }
    return offset;
  }

  @Override
  public final String toString() {
    return place.name();
  }

  /**
   * A variable that holds a small integer, or an array of them.
   *
   * <pre>{@code
   * enum At { start }
   * Variables vars = new Variables(0, 1, At.values());
   * Var.Int ticket = vars.ints("ticket", 0, 9);
   * State next = vars.initial().set(ticket, 1, 7); // Process 1 has ticket 7.
   * }</pre>
   */
  public static final class Int extends Var {
    private final int min;
    private final int max;

    Int(Place place, int min, int max) {
      super(place);
      if (min > max || min < Short.MIN_VALUE || max > Short.MAX_VALUE) {
        throw new IllegalArgumentException(
            "%s needs a range within -32768..32767, not %d..%d".formatted(place.name(), min, max));
      }
      this.min = min;
      this.max = max;
    }

    @Override
    IntStream domain() {
      return IntStream.rangeClosed(min, max);
    }

    @Override
    boolean admits(int value) {
      return value >= min && value <= max;
    }

    @Override
    Object show(int value) {
      return value;
    }
  }

  /**
   * A variable that holds true or false, or an array of them.
   *
   * <pre>{@code
   * enum At { start }
   * Variables vars = new Variables(0, 1, At.values());
   * Var.Flag wants = vars.flags("wants");
   * State next = vars.initial().set(wants, 0, true); // Process 0 raises its flag.
   * }</pre>
   */
  public static final class Flag extends Var {
    Flag(Place place) {
      super(place);
    }

    @Override
    IntStream domain() {
      return IntStream.of(0, 1);
    }

    @Override
    boolean admits(int value) {
      return value == 0 || value == 1;
    }

    @Override
    Object show(int value) {
      return value != 0;
    }
  }

  /**
   * A variable that holds a set of processes for each process.
   *
   * <pre>{@code
   * enum At { start }
   * Variables vars = new Variables(0, 2, At.values());
   * Var.Set unread = vars.sets("unread");
   * State next = vars.initial().setToOthers(unread, 0); // The set of process 0 holds 1 and 2.
   * }</pre>
   */
  public static final class Set extends Var {
    Set(Place place) {
      super(place);
      if (place.length() > 15) {
        throw new IllegalArgumentException(place.name() + " can hold at most 15 processes");
      }
    }

    /** Returns the bit that stands for a process. */
    int bit(int process) {
      return 1 << (cell(process) - place().offset());
    }

    int everyone() {
      return (1 << place().length()) - 1;
    }

    @Override
    IntStream domain() {
      return IntStream.rangeClosed(0, everyone());
    }

    @Override
    boolean admits(int value) {
      return (value & ~everyone()) == 0;
    }

    @Override
    Object show(int value) {
      return BitSet.valueOf(new long[] {value}).stream()
          .mapToObj(bit -> bit + place().first())
          .collect(Collectors.toSet());
    }
  }

  /** The program counters. A cell holds the ordinal of a label. */
  static final class Pc extends Var {
    private final List<Enum<?>> labels;
    private final Class<?> type;
    private final Object[] constants;
    private final BitSet declared = new BitSet();

    Pc(Place place, List<Enum<?>> labels) {
      super(place);
      this.labels = labels;
      type = labels.get(0).getDeclaringClass();
      constants = type.getEnumConstants();
      labels.forEach(label -> declared.set(value(label)));
    }

    int value(Enum<?> label) {
      if (!type.isInstance(label)) {
        throw new IllegalArgumentException(label + " is not a label of " + type.getName());
      }
      return Values.ordinal(label);
    }

    @Override
    IntStream domain() {
      return labels.stream().mapToInt(Values::ordinal);
    }

    @Override
    boolean admits(int value) {
      return declared.get(value);
    }

    @Override
    Object show(int value) {
      return constants[value];
    }
  }
}
