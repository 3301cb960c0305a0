package io.bchan.checker;

import java.util.BitSet;

/**
 * Finds the sets of states among which a fair behaviour can stay for ever.
 *
 * <p>Touring a whole strongly connected component is the fairest way to stay in it, and a lone
 * state counts as one, since a behaviour may stutter. If the tour breaks weak fairness, so does
 * every part of it. If it breaks only strong fairness, a part that avoids the states where that
 * action is enabled may still do, so the rest is split again. Components come from Tarjan's
 * algorithm, with its own stack in place of recursion.
 */
final class FairComponents {
  private static final int OPEN = -1;

  private final Graph graph;
  private final Tour tour;
  private final int[] order;
  private final int[] root;
  private final int[] stack;
  private final int[] path;
  private final int[] pathLow;
  private final int[] pathEdge;
  private BitSet region = new BitSet();
  private BitSet fair = new BitSet();
  private BitSet again = new BitSet();
  private int counter;
  private int top;

  FairComponents(Plan<?> plan, Graph graph) {
    this.graph = graph;
    tour = new Tour(plan, graph);
    order = new int[graph.size()];
    root = new int[graph.size()];
    stack = new int[graph.size()];
    path = new int[graph.size()];
    pathLow = new int[graph.size()];
    pathEdge = new int[graph.size()];
  }

  /** Returns the states of the region that lie in fair components. */
  BitSet find(Pattern pattern, BitSet whole) {
    fair = new BitSet();
    for (region = whole; !region.isEmpty(); region = again) {
      again = new BitSet();
      counter = 0;
      region.stream().forEach(s -> order[s] = 0);
      for (int s = region.nextSetBit(0); s >= 0; s = region.nextSetBit(s + 1)) {
        if (order[s] == 0) {
          search(pattern, s);
        }
      }
    }
    return fair;
  }

  /** Returns whether two states that {@link #find} returned are in the same component. */
  boolean together(int a, int b) {
    return root[a] == root[b];
  }

  private void search(Pattern pattern, int start) {
    int depth = 0;
    enter(start, depth);
    while (depth >= 0) {
      int s = path[depth];
      long edge = graph.firstEdge(s) + pathEdge[depth]++;
      if (edge < graph.endOfEdges(s)) {
        int t = graph.target(edge);
        if (region.get(t) && graph.permits(pattern, edge)) {
          if (order[t] == 0) {
            enter(t, ++depth);
          } else if (root[t] == OPEN) {
            pathLow[depth] = Math.min(pathLow[depth], order[t]);
          }
        }
      } else {
        if (pathLow[depth] == order[s]) {
          close(pattern, s);
        } else {
          pathLow[depth - 1] = Math.min(pathLow[depth - 1], pathLow[depth]);
        }
        depth--;
      }
    }
  }

  private void enter(int state, int depth) {
    order[state] = ++counter;
    root[state] = OPEN;
    stack[top++] = state;
    path[depth] = state;
    pathLow[depth] = counter;
    pathEdge[depth] = 0;
  }

  private void close(Pattern pattern, int head) {
    int end = top;
    do {
      root[stack[--top]] = head;
    } while (stack[top] != head);
    tour.clear();
    for (int i = top; i < end; i++) {
      tour.visit(stack[i], pattern);
      if (end - top > 1) {
        takeInnerSteps(pattern, stack[i]);
      }
    }
    int unmet = tour.unmet();
    for (int i = top; i < end; i++) {
      if (unmet == Tour.NOTHING) {
        fair.set(stack[i]);
      } else if (tour.isStrong(unmet) && !graph.has(stack[i], unmet)) {
        again.set(stack[i]);
      }
    }
  }

  private void takeInnerSteps(Pattern pattern, int state) {
    for (long edge = graph.firstEdge(state); edge < graph.endOfEdges(state); edge++) {
      int t = graph.target(edge);
      if (region.get(t) && order[t] != 0 && together(state, t) && graph.permits(pattern, edge)) {
        tour.take(graph.action(edge));
      }
    }
  }
}
