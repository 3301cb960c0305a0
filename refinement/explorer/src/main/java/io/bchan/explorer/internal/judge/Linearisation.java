package io.bchan.explorer.internal.judge;

import io.bchan.explorer.internal.calls.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches for one order of a queue's calls that agrees with happens-before and with their answers.
 */
final class Linearisation {
  /**
   * One message's move, or a look. It returns the new contents, or null if it cannot happen now.
   */
  private interface Effect {
    @Nullable List<Integer> on(List<Integer> held);
  }

  private record Step(Made call, Effect effect) {}

  private final List<Step> steps = new ArrayList<>();
  private final List<Integer> start;

  Linearisation(List<Made> calls, List<Integer> start, int capacity, boolean fifo) {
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
        int mostAhead = fifo && call.op() != Op.REMOVE ? 0 : Integer.MAX_VALUE;
        add(
            call,
            held ->
                held.contains(message) && held.indexOf(message) <= mostAhead
                    ? held.stream().filter(other -> !other.equals(message)).toList()
                    : null);
      }
    }
  }

  private void add(Made call, Effect effect) {
    steps.add(new Step(call, effect));
  }

  boolean exists() {
    return goesOn(steps, start);
  }

  /**
   * Returns whether there is one in which the contents pass a test during a call, after its own
   * moves.
   */
  boolean allows(Made call, Predicate<List<Integer>> test) {
    List<Step> all = new ArrayList<>(steps);
    all.add(new Step(call, held -> test.test(held) ? held : null));
    return goesOn(all, start);
  }

  private static boolean goesOn(List<Step> left, List<Integer> held) {
    for (int i = 0; i < left.size(); i++) {
      List<Integer> next = isDue(left, i) ? left.get(i).effect.on(held) : null;
      if (next != null) {
        List<Step> rest = new ArrayList<>(left);
        rest.remove(i);
        if (goesOn(rest, next)) {
          return true;
        }
      }
    }
    return left.isEmpty();
  }

  private static boolean isDue(List<Step> left, int index) {
    Made call = left.get(index).call;
    for (int i = 0; i < left.size(); i++) {
      Made other = left.get(i).call;
      if (call.follows(other) || (i < index && other.id() == call.id())) {
        return false;
      }
    }
    return true;
  }
}
