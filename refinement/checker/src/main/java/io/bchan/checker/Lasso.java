package io.bchan.checker;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Builds a liveness counterexample: a shortest prefix that follows the pattern into a fair
 * component, then a cycle there that makes a detour for each fairness condition that needs one.
 */
final class Lasso {
  /** The phases of the prefix: before the start state, before the via state, and after it. */
  private static final int PHASES = 3;

  /** A node of a breadth-first search, and the action that led to it. */
  private record Hop(int node, int action) {}

  private final Plan<?> plan;
  private final Graph graph;
  private final Pattern pattern;
  private final BitSet fair;
  private final FairComponents components;
  private final BitSet seen = new BitSet();
  // The search's queue, as (node, action), and for each entry the index of the one before it.
  private Longs queue = new Longs(16);
  private Longs parents = new Longs(16);
  private int since;

  Lasso(Plan<?> plan, Graph graph, Pattern pattern, BitSet fair, FairComponents components) {
    if (graph.size() > Integer.MAX_VALUE / PHASES) {
      throw Limits.states(Integer.MAX_VALUE / PHASES);
    }
    this.plan = plan;
    this.graph = graph;
    this.pattern = pattern;
    this.fair = fair;
    this.components = components;
  }

  Route route() {
    Route route = new Route();
    List<Hop> prefix = prefix();
    prefix.forEach(hop -> route.add(graph.print(hop.node() / PHASES), hop.action()));
    since = (int) prefix.stream().filter(hop -> hop.node() % PHASES == 0).count();
    route.startCycle();
    cycle(prefix.get(prefix.size() - 1).node() / PHASES)
        .forEach(hop -> route.add(graph.print(hop.node()), hop.action()));
    return route;
  }

  /** Returns the index, in the route, of the pattern's start state. */
  int since() {
    return since;
  }

  private List<Hop> prefix() {
    restart();
    for (int s = 0; s < graph.size() && graph.isInitial(s); s++) {
      arrive(s, 0, 0, -1);
    }
    for (long head = 0; head < queue.size(); head++) {
      int s = Longs.high(queue.get(head)) / PHASES;
      int phase = Longs.high(queue.get(head)) % PHASES;
      if (phase == 2 && fair.get(s)) {
        return pathTo(head);
      }
      for (long edge = graph.firstEdge(s); edge < graph.endOfEdges(s); edge++) {
        int t = graph.target(edge);
        if (phase == 0 || (graph.has(t, pattern.stay()) && graph.permits(pattern, edge))) {
          arrive(t, phase, graph.action(edge), head);
        }
      }
    }
    throw new IllegalStateException("a fair component cannot be reached");
  }

  private void arrive(int state, int phase, int action, long parent) {
    enqueue(state * PHASES + phase, action, parent);
    boolean advances =
        phase == 0
            ? graph.has(state, pattern.start()) && graph.has(state, pattern.stay())
            : phase == 1 && graph.has(state, pattern.via());
    if (advances) {
      arrive(state, phase + 1, action, parent);
    }
  }

  /** Returns the steps of a fair cycle through the state: none, if stuttering there is fair. */
  private List<Hop> cycle(int entry) {
    Tour tour = new Tour(plan, graph);
    List<Hop> outward = new ArrayList<>();
    while (true) {
      int end = outward.isEmpty() ? entry : outward.get(outward.size() - 1).node();
      List<Hop> whole = new ArrayList<>(outward);
      whole.addAll(within(end, s -> s == entry));
      tour.clear();
      tour.visit(entry, pattern);
      for (Hop hop : whole) {
        tour.visit(hop.node(), pattern);
        tour.take(hop.action());
      }
      int unmet = tour.unmet();
      if (unmet == Tour.NOTHING) {
        return whole;
      }
      outward.addAll(detour(end, unmet, tour.isStrong(unmet)));
    }
  }

  /** Returns a way to a state or through a step that meets a condition once and for all. */
  private List<Hop> detour(int from, int unmet, boolean strong) {
    if (unmet == Tour.RECUR) {
      return within(from, s -> graph.has(s, pattern.recur()));
    }
    List<Hop> way =
        within(from, s -> (!strong && !graph.has(s, unmet)) || taking(s, unmet).count() > 0);
    taking(way.isEmpty() ? from : way.get(way.size() - 1).node(), unmet)
        .findFirst()
        .ifPresent(edge -> way.add(new Hop(graph.target(edge), graph.action(edge))));
    return way;
  }

  private LongStream taking(int state, int condition) {
    return innerEdges(state)
        .filter(
            edge ->
                IntStream.of(plan.conditionsOf[graph.action(edge)]).anyMatch(f -> f == condition));
  }

  private LongStream innerEdges(int state) {
    return LongStream.range(graph.firstEdge(state), graph.endOfEdges(state))
        .filter(
            edge ->
                fair.get(graph.target(edge))
                    && components.together(state, graph.target(edge))
                    && graph.permits(pattern, edge));
  }

  /** Returns the steps of a shortest way to a goal that stays in the component. */
  private List<Hop> within(int from, IntPredicate goal) {
    restart();
    enqueue(from, 0, -1);
    for (long head = 0; head < queue.size(); head++) {
      int s = Longs.high(queue.get(head));
      if (goal.test(s)) {
        List<Hop> way = pathTo(head);
        way.remove(0);
        return way;
      }
      long parent = head;
      innerEdges(s).forEach(edge -> enqueue(graph.target(edge), graph.action(edge), parent));
    }
    throw new IllegalStateException("a fair component has no fair cycle");
  }

  private void restart() {
    seen.clear();
    queue = new Longs(16);
    parents = new Longs(16);
  }

  private void enqueue(int node, int action, long parent) {
    if (!seen.get(node)) {
      seen.set(node);
      queue.add(Longs.pack(node, action));
      parents.add(parent);
    }
  }

  private List<Hop> pathTo(long index) {
    List<Hop> path = new ArrayList<>();
    for (long i = index; i >= 0; i = parents.get(i)) {
      path.add(new Hop(Longs.high(queue.get(i)), Longs.low(queue.get(i))));
    }
    Collections.reverse(path);
    return path;
  }
}
