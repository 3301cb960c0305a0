package io.bchan.checker;

import static io.bchan.checker.Pattern.NONE;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Looks in a finished graph for a fair behaviour that has the shape of a {@link Pattern}.
 *
 * <p>Finding none says nothing if no fair behaviour even meets the pattern's start. Any finite
 * behaviour can go on fairly, so that happens only if no state is a start, or if the constraint has
 * cut off some steps.
 */
final class Liveness<S> {
  private static final Pattern ANY = new Pattern("", NONE, NONE, NONE, NONE, NONE);

  private final Plan<S> plan;
  private final Graph graph;
  private final FairComponents components;
  private final int[] queue;

  /** The states in which a fair behaviour can end up; null if there is one from every state. */
  private final @Nullable BitSet endings;

  Liveness(Plan<S> plan, Graph graph, boolean cut) {
    this.plan = plan;
    this.graph = graph;
    components = new FairComponents(plan, graph);
    queue = new int[graph.size()];
    boolean mayStopAnywhere = plan.spec.fairness().isEmpty();
    endings = cut && !mayStopAnywhere ? components.find(ANY, states(s -> true)) : null;
  }

  void judge(Outcomes<S> outcomes) {
    BitSet premiseMet = new BitSet();
    for (Plan.Entry<S> entry : plan.entries) {
      List<Pattern> patterns = entry.clause().patterns();
      for (int p = 0; p < patterns.size() && outcomes.isOpen(entry); p++) {
        Limits.checkTimeToStop();
        Pattern pattern = patterns.get(p).shifted(entry.stateMarks(), entry.stepMarks());
        BitSet starts = states(s -> graph.has(s, pattern.start()));
        if (starts.isEmpty()) {
          continue;
        }
        if (entry.clause().hasPremise()) {
          premiseMet.set(entry.property());
        }
        if (endings == null || reach(ANY, starts, NONE).intersects(endings)) {
          judge(entry, pattern, starts, outcomes);
        } else {
          outcomes.untested(entry, entry.clause().cutOff(p));
        }
      }
    }
    // In a family of claims, such as one for each pair of processes, some premises may be empty.
    plan.entries.stream()
        .filter(entry -> entry.clause().hasPremise() && !premiseMet.get(entry.property()))
        .forEach(entry -> outcomes.untested(entry, Gaps.NO_PREMISE));
  }

  private void judge(Plan.Entry<S> entry, Pattern pattern, BitSet starts, Outcomes<S> outcomes) {
    BitSet region = reach(pattern, starts, pattern.stay());
    if (pattern.via() != NONE) {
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
