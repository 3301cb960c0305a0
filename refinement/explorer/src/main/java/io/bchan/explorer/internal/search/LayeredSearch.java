package io.bchan.explorer.internal.search;

import io.bchan.explorer.internal.judge.Violation;
import io.bchan.explorer.internal.memory.Race;
import io.bchan.explorer.internal.search.Graph.Node;
import io.bchan.explorer.internal.vm.Machine;
import io.bchan.explorer.internal.vm.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the states, in order of how many <i>deviations</i> it takes to reach them. So the
 * first fault found is among the simplest, a pass that stops early has still covered a bound, and
 * one that runs out of states is exhaustive.
 *
 * <p>With no deviation, threads take turns in order, each until it blocks, ends or spins for ever,
 * and every read gets the latest value. Any other switch of threads is a deviation, as is a stale
 * read or a spurious event.
 */
final class LayeredSearch {
  /** A thread that has run this many steps on end gives way as if it were spinning. */
  private static final int LONG_RUN = 200;

  /** A pass that has learnt something goes on to so many times the states that it had then. */
  private static final long MORE_TO_LEARN = 40;

  private static final int FEW_LAYERS = 8;

  private final Stepper stepper;
  private final Machine machine;
  private final Spins spins;
  private final IntConsumer progress;
  private final Graph graph = new Graph();
  private final List<ArrayDeque<Task>> layers = new ArrayList<>();
  private final int version;
  private int cost;

  private int learntAt = -1;

  /** What was found, if anything. */
  Replay.@Nullable Outcome found;

  /** Whether the pass counts for nothing, because the profile grew. */
  boolean isVoid;

  /** Every execution with this many deviations has been covered. */
  int covered = -1;

  boolean exhausted;

  LayeredSearch(Stepper stepper, Spins spins, IntConsumer progress) {
    this.stepper = stepper;
    this.spins = spins;
    this.progress = progress;
    machine = stepper.machine;

    spins.beginPass();
    State start = machine.initial();
    version = machine.memory.profile.version();
    Node root = graph.add(start.fingerprint);
    settle(root, start, null, null, 0);
    request(root, Integer.lowestOneBit(root.open), null, 0, 0);
    request(root, root.open, null, 0, 1);
  }

  int states() {
    return graph.size();
  }

  /** {@code spent} says, given the bound covered so far, whether the work allowed has been done. */
  void run(int bound, int maxStates, IntPredicate spent) {
    for (int checked = 0; cost <= bound && cost < layers.size(); cost++) {
      if (!finishLayer(maxStates, spent)) {
        return;
      }
      // A loop that counts its spurious wake-ups makes endless layers of a few states each.
      if (cost > FEW_LAYERS
          && cost < Math.min(bound, layers.size() - 1)
          && graph.size() < checked + checked / 8) {
        continue;
      }
      checked = graph.size();
      for (Node node; !isOver() && (node = stuck()) != null; ) {
        suspect(node);
        if (!finishLayer(maxStates, spent) || spent.test(covered)) {
          return;
        }
      }
      if (isOver()) {
        return;
      }
      covered = cost;
    }
    exhausted =
        layers.stream()
            .flatMap(ArrayDeque::stream)
            .allMatch(task -> (task.threads() & task.node().open) == 0);
  }

  /** Takes the steps that have been asked for at the present cost. Returns false at a limit. */
  private boolean finishLayer(int maxStates, IntPredicate spent) {
    boolean within = true;
    for (Task task; within && (task = layers.get(cost).poll()) != null; ) {
      for (int rest = task.threads() & task.node().open; rest != 0 && !isOver(); rest &= rest - 1) {
        expand(task, Integer.numberOfTrailingZeros(rest));
      }
      within = !isOver() && graph.size() <= maxStates && !spent.test(covered);
    }
    isVoid |= hasLearnt();
    return within;
  }

  private @Nullable Node stuck() {
    machine.addWork(graph.size());
    return graph.stuck();
  }

  private boolean hasLearnt() {
    return machine.memory.profile.version() != version;
  }

  /**
   * After learning something a pass goes on, at most to the end of its layer, since there is often
   * more to learn.
   */
  private boolean isOver() {
    if (learntAt < 0 && hasLearnt()) {
      learntAt = graph.size();
    }
    isVoid |= learntAt >= 0 && graph.size() > MORE_TO_LEARN * learntAt + 200;
    return isVoid || found != null;
  }

  private void expand(Task task, int thread) {
    Node node = task.node();
    State state = Objects.requireNonNull(node.state);
    node.open &= ~(1 << thread);
    for (int[] choices = Stepper.ORDINARY; choices != null && !isOver(); ) {
      Stepper.Step step;
      try {
        step = stepper.take(state, thread, choices);
      } catch (Violation | Race fault) {
        List<Move> moves = node.path();
        moves.add(new Move(thread, choices));
        confirm(moves, fault);
        return;
      }
      State next = step.next();
      if (choices.length == 0 && (next == null || step.gaveWay())) {
        passOn(node, state, thread, 0);
      }
      if (next != null) {
        arrive(
            task, thread, choices, next, step.deviations() * (stepper.fine ? 2 : 1), step.fair());
      }
      choices = step.following();
    }
    if (node.open == 0 && !state.hasCounters()) {
      if (!node.hasFairStep && !isOver() && !resort(node) && !hasLearnt()) {
        suspect(node);
      }
      node.state = machine.hasLastResorts() ? node.state : null;
    }
  }

  private void arrive(
      Task task, int thread, int @Nullable [] choices, State next, int extra, boolean fair) {
    int me = 1 << thread;
    Node known = graph.find(next.fingerprint);
    Node node = known != null ? known : graph.add(next.fingerprint);
    boolean untouched = node.open != 0 && node.open == next.candidates() && node.ranOut == 0;
    if (known == null || (untouched && cost + extra < node.cost)) {
      settle(node, next, task.node(), new Move(thread, choices), cost + extra);
      request(node, node.open & ~me, null, 0, extra + 1);
    }
    if (fair) {
      graph.addFairStep(task.node(), node);
    }
    long place = next.thread(thread).shape ^ next.shared;
    if (known == null && task.repeats(place)) {
      spins.learn(next, thread);
    }
    if (known == null && graph.size() % 4096 == 0) {
      progress.accept(graph.size());
    }
    if (known != null && next.hasCounters() && node.exact != next.exact()) {
      runOut(node, thread, extra);
    }
    if ((next.candidates() & me) == 0 || task.run() >= LONG_RUN) {
      passOn(node, next, thread, extra);
      request(node, node.open & me, null, 0, extra + 1);
    } else if ((node.open & me) != 0) {
      request(node, me, task, place, extra);
    } else if (node.open != 0 && (node.runsOut & me) == 0 && task.hasBeenAt(node)) {
      passOn(node, next, thread, extra);
    }
  }

  /** Adds the end of a counted spin, on finding that the thread has come round with a new count. */
  private void runOut(Node node, int thread, int extra) {
    int me = 1 << thread;
    if (node.state != null && (node.ranOut & me) == 0) {
      node.ranOut |= me;
      Spins.End end = spins.runOut(node.state, thread);

      if (end != null) {
        node.runsOut |= end.fair() ? me : 0;
        arrive(Task.of(node, me, null, 0), thread, null, end.state(), extra, end.fair());
      }
    }
  }

  /** Gives the turn to the next thread in order. */
  private void passOn(Node node, State state, int thread, int extra) {
    int later = state.candidates() & (-2 << thread);
    request(
        node,
        node.open & Integer.lowestOneBit(later != 0 ? later : state.candidates()),
        null,
        0,
        extra);
  }

  private static void settle(
      Node node, State state, @Nullable Node parent, @Nullable Move move, int cost) {
    node.open = state.candidates();
    node.good = node.open == 0;
    node.state = node.good ? null : state;
    node.exact = state.hasCounters() ? state.exact() : 0;
    node.parent = parent;
    node.move = move;
    node.cost = cost;
  }

  private void request(Node node, int threads, @Nullable Task before, long place, int extra) {
    if (threads != 0) {
      while (layers.size() <= cost + extra) {
        layers.add(new ArrayDeque<>());
      }
      layers.get(cost + extra).add(Task.of(node, threads, before, place));
    }
  }

  /** Asks a replay, which reduces nothing, whether no fair schedule ends from here. */
  private void suspect(Node node) {
    if (resort(node)) {
      return;
    }
    Replay.Outcome outcome = Replay.ofCycle(machine, Move.schedule(node.path(), stepper, spins));
    if (outcome.violation() != null) {
      found = outcome;
    } else if (machine.stopRationing()) {
      isVoid = true;
    } else {
      node.good = true;
    }
  }

  /** Adds the machine's last resort as a step, once, and returns whether there was one. */
  private boolean resort(Node node) {
    if (node.hasResorted || node.state == null) {
      return false;
    }
    node.hasResorted = true;
    State next;
    try {
      next = machine.lastResort(node.state);
    } catch (Violation fault) {
      List<Move> moves = node.path();
      moves.add(Move.LAST_RESORT);
      confirm(moves, fault);
      return true;
    }
    if (next != null) {
      Node known = graph.find(next.fingerprint);
      Node after = known != null ? known : graph.add(next.fingerprint);
      if (known == null) {
        settle(after, next, node, Move.LAST_RESORT, cost);
        request(after, after.open, null, 0, 1);
      }
      request(after, Integer.lowestOneBit(after.open), null, 0, 0);
      graph.addFairStep(node, after);
    }
    return next != null;
  }

  private void confirm(List<Move> moves, RuntimeException fault) {
    if (hasLearnt()) {
      isVoid = true;
    } else {
      found = Replay.confirming(machine, Move.schedule(moves, stepper, spins), fault);
    }
  }
}
