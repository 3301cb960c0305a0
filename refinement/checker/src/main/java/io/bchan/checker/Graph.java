package io.bchan.checker;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * What the search keeps of the states, which it numbers in breadth-first order: for each a
 * fingerprint and the step that first reached it. For liveness it also keeps marks, and every step
 * between different states. State mark f says that the spec's fairness condition f is enabled.
 */
final class Graph {
  static final int NO_PARENT = -1;

  private final Longs prints = new Longs(16);
  private final Longs parents = new Longs(16);
  private final Longs edgeEnds = new Longs(16);
  private final Longs edges = new Longs(16);
  private final Marks stateMarks;
  private final Marks stepMarks;

  Graph(int stateMarks, int stepMarks) {
    this.stateMarks = new Marks(stateMarks);
    this.stepMarks = new Marks(stepMarks);
  }

  int size() {
    return (int) parents.size();
  }

  void addState(long print, int parent, int action) {
    prints.add(print);
    parents.add(Longs.pack(parent, action));
  }

  /** Adds a step from the first state that is not yet finished. */
  void addEdge(int target, int action, Marks marks, int row) {
    edges.add(Longs.pack(target, action));
    stepMarks.addRow(marks, row);
  }

  void finishState(Marks marks, int row) {
    edgeEnds.add(edges.size());
    stateMarks.addRow(marks, row);
  }

  long print(int state) {
    return prints.get(state);
  }

  boolean isInitial(int state) {
    return Longs.high(parents.get(state)) == NO_PARENT;
  }

  long firstEdge(int state) {
    return state == 0 ? 0 : edgeEnds.get(state - 1L);
  }

  long endOfEdges(int state) {
    return edgeEnds.get(state);
  }

  int target(long edge) {
    return Longs.high(edges.get(edge));
  }

  int action(long edge) {
    return Longs.low(edges.get(edge));
  }

  /** Returns whether a state has a mark; every state has {@link Pattern#NONE}. */
  boolean has(int state, int mark) {
    return mark == Pattern.NONE || stateMarks.get(state, mark);
  }

  boolean permits(Pattern pattern, long edge) {
    return pattern.avoid() == Pattern.NONE || !stepMarks.get(edge, pattern.avoid());
  }

  /** Returns a shortest way to a state. */
  Route routeTo(int state) {
    Deque<Integer> path = new ArrayDeque<>();
    for (int s = state; s != NO_PARENT; s = Longs.high(parents.get(s))) {
      path.push(s);
    }
    Route route = new Route();
    path.forEach(s -> route.add(print(s), Longs.low(parents.get(s))));
    return route;
  }
}
