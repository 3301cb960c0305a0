package io.bchan.checker;

import java.util.BitSet;
import java.util.function.IntPredicate;

/** Looks in a finished graph for a fair behaviour that has the shape of a {@link Pattern}. */
final class Liveness<S> {
  private final Plan<S> plan;
  private final Graph graph;
  private final FairComponents components;
  private final int[] queue;

  Liveness(Plan<S> plan, Graph graph) {
    this.plan = plan;
    this.graph = graph;
    components = new FairComponents(plan, graph);
    queue = new int[graph.size()];
  }

  void judge(Outcomes<S> outcomes) {
    BitSet withPremise = new BitSet();
    BitSet premiseMet = new BitSet();
    for (Plan.Entry<S> entry : plan.entries) {
      for (Pattern own : entry.clause().patterns()) {
        if (!outcomes.isOpen(entry)) {
          break;
        }
        Limits.checkTimeToStop();
        Pattern pattern = own.shifted(entry.stateMarks(), entry.stepMarks());
        BitSet starts = states(s -> graph.has(s, pattern.start()));
        if (!(entry.clause() instanceof Refinement)) {
          withPremise.set(entry.property());
          premiseMet.set(entry.property(), premiseMet.get(entry.property()) || !starts.isEmpty());
        }
        judge(entry, pattern, starts, outcomes);
      }
    }
    withPremise.andNot(premiseMet);
    withPremise.stream().forEach(outcomes::vacuous);
  }

  private void judge(Plan.Entry<S> entry, Pattern pattern, BitSet starts, Outcomes<S> outcomes) {
    BitSet region = reach(pattern, starts, pattern.stay());
    if (pattern.via() != Pattern.NONE) {
      region = reach(pattern, region, pattern.via());
    }
    BitSet fair = components.find(pattern, region);
    if (!fair.isEmpty()) {
      Lasso lasso = new Lasso(plan, graph, pattern, fair, components);
      Route route = lasso.route();
      String story = pattern.story().replace(Pattern.SINCE, String.valueOf(lasso.since() + 1));
      outcomes.violatedForEver(entry, story, route);
    }
  }

  private BitSet states(IntPredicate wanted) {
    BitSet found = new BitSet(graph.size());
    for (int s = 0; s < graph.size(); s++) {
      if (wanted.test(s)) {
        found.set(s);
      }
    }
    return found;
  }

  /** Returns the states that the pattern can get to from those sources that have the mark. */
  private BitSet reach(Pattern pattern, BitSet sources, int mark) {
    BitSet reached = new BitSet(graph.size());
    int tail = 0;
    for (int s = sources.nextSetBit(0); s >= 0; s = sources.nextSetBit(s + 1)) {
      if (graph.has(s, mark)) {
        reached.set(s);
        queue[tail++] = s;
      }
    }
    for (int head = 0; head < tail; head++) {
      long end = graph.endOfEdges(queue[head]);
      for (long edge = graph.firstEdge(queue[head]); edge < end; edge++) {
        int t = graph.target(edge);
        if (!reached.get(t) && graph.has(t, pattern.stay()) && graph.permits(pattern, edge)) {
          reached.set(t);
          queue[tail++] = t;
        }
      }
    }
    return reached;
  }
}
