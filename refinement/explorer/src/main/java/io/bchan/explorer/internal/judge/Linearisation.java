package io.bchan.explorer.internal.judge;

import io.bchan.explorer.internal.calls.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches for one order of a queue's calls that agrees with happens-before and with their answers.
 *
 * <p>A clear does not say what it removed, and need not be atomic. While it is under way it may
 * drop any message that no call took, oldest first.
 */
final class Linearisation {
  /**
   * One message's move, or a look. It returns the new contents, or null if it cannot happen now.
   */
  private interface Effect {
    @Nullable List<Integer> on(List<Integer> held);
  }

  private record Step(Made call, Effect effect) {}

  /** The steps that are still to come, by index, and the contents. */
  private record Position(BitSet left, List<Integer> held) {}

  private final List<Step> steps = new ArrayList<>();
  private final Set<Integer> taken = new HashSet<>();
  private final List<Integer> start;

  /** A clear that is {@code thorough} leaves no message that was accepted before it began. */
  Linearisation(
      List<Made> calls, List<Integer> start, int capacity, boolean fifo, Predicate<Made> thorough) {
    this.start = start;
    for (Made call : calls) {
      if (call.sent()) {
        add(
            call,
            held ->
                held.size() < capacity
                    ? Stream.concat(held.stream(), Stream.of(call.argument())).toList()
                    : null);
      }
      for (Integer message : call.taken()) {
        taken.add(message);
        int mostAhead = fifo && call.op() != Op.REMOVE ? 0 : Integer.MAX_VALUE;
        add(
            call,
            held ->
                held.contains(message) && held.indexOf(message) <= mostAhead
                    ? without(held, message)
                    : null);
      }
      if (call.op() == Op.CLEAR) {
        Set<Integer> older = thorough.test(call) ? acceptedBefore(call, calls) : Set.of();
        add(call, held -> held.stream().anyMatch(older::contains) ? null : held);
      }
    }
  }

  private Set<Integer> acceptedBefore(Made call, List<Made> calls) {
    Set<Integer> older = new HashSet<>(start);
    calls.stream()
        .filter(send -> send.sent() && call.follows(send))
        .forEach(send -> older.add(send.argument()));
    return older;
  }

  private static List<Integer> without(List<Integer> held, Integer message) {
    return held.stream().filter(other -> !other.equals(message)).toList();
  }

  private void add(Made call, Effect effect) {
    steps.add(new Step(call, effect));
  }

  boolean exists() {
    return endsWith(held -> true);
  }

  /** Returns whether there is one after which the contents pass a test. */
  boolean endsWith(Predicate<List<Integer>> test) {
    return new Search(steps, test).succeeds();
  }

  /**
   * Returns whether there is one in which the contents pass a test during a call, after its own
   * moves.
   */
  boolean allows(Made call, Predicate<List<Integer>> test) {
    List<Step> all = new ArrayList<>(steps);
    all.add(new Step(call, held -> test.test(held) ? held : null));
    return new Search(all, held -> true).succeeds();
  }

  private final class Search {
    private final List<Step> all;
    private final Predicate<List<Integer>> atTheEnd;
    private final Set<Position> seen = new HashSet<>();

    Search(List<Step> all, Predicate<List<Integer>> atTheEnd) {
      this.all = all;
      this.atTheEnd = atTheEnd;
    }

    boolean succeeds() {
      BitSet left = new BitSet();
      left.set(0, all.size());
      return goesOn(left, start);
    }

    private boolean goesOn(BitSet left, List<Integer> held) {
      if (!seen.add(new Position(left, held))) {
        return false;
      }
      for (int i = left.nextSetBit(0); i >= 0; i = left.nextSetBit(i + 1)) {
        if (isDue(left, i) && (takes(left, i, held) || drops(left, i, held))) {
          return true;
        }
      }
      return left.isEmpty() && atTheEnd.test(held);
    }

    private boolean takes(BitSet left, int index, List<Integer> held) {
      List<Integer> next = all.get(index).effect.on(held);
      BitSet rest = (BitSet) left.clone();
      rest.clear(index);
      return next != null && goesOn(rest, next);
    }

    private boolean drops(BitSet left, int index, List<Integer> held) {
      return all.get(index).call.op() == Op.CLEAR
          && held.stream()
              .filter(message -> !taken.contains(message))
              .limit(1)
              .anyMatch(message -> goesOn(left, without(held, message)));
    }

    private boolean isDue(BitSet left, int index) {
      Made call = all.get(index).call;
      for (int i = left.nextSetBit(0); i >= 0; i = left.nextSetBit(i + 1)) {
        Made other = all.get(i).call;
        if (call.follows(other) || (i < index && other.id() == call.id())) {
          return false;
        }
      }
      return true;
    }
  }
}
