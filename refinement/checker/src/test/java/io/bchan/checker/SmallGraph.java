package io.bchan.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/**
 * A spec whose states are 0..size-1, with its meaning worked out naively from the definitions. A
 * set of states is a bit mask, and an action gives each state a set of successors.
 */
record SmallGraph(
    int size, int initial, int inside, List<List<Integer>> actions, List<Condition> fairness) {
  record Condition(boolean strong, int actions) {}

  interface Steps {
    boolean has(int from, int to);
  }

  static Arbitrary<SmallGraph> arbitrary(int maxSize) {
    return Arbitraries.longs()
        .withDistribution(net.jqwik.api.RandomDistribution.uniform())
        .map(seed -> random(new Random(seed), maxSize));
  }

  private static SmallGraph random(Random random, int maxSize) {
    int size = 2 + random.nextInt(maxSize - 1);
    double density = (0.4 + 0.8 * random.nextDouble()) / size;
    List<List<Integer>> actions = new ArrayList<>();
    for (int a = 0; a < 3; a++) {
      actions.add(IntStream.range(0, size).mapToObj(s -> subset(random, size, density)).toList());
    }
    List<Condition> fairness = new ArrayList<>();
    for (int left = random.nextInt(4); left > 0; left--) {
      fairness.add(new Condition(random.nextBoolean(), 1 + random.nextInt(7)));
    }
    int inside = subset(random, size, random.nextBoolean() ? 1 : 0.8);
    return new SmallGraph(size, 1 | subset(random, size, 0.1), inside, actions, fairness);
  }

  static int subset(Random random, int size, double density) {
    return IntStream.range(0, size).map(s -> random.nextDouble() < density ? 1 << s : 0).sum();
  }

  static boolean in(int set, int state) {
    return (set >> state & 1) != 0;
  }

  static IntStream members(int set) {
    return IntStream.range(0, 32 - Integer.numberOfLeadingZeros(set)).filter(s -> in(set, s));
  }

  int all() {
    return (1 << size) - 1;
  }

  int where(IntPredicate test) {
    return members(all()).filter(test).map(s -> 1 << s).sum();
  }

  Spec<Integer> spec() {
    Spec<Integer> spec = Spec.ofAll("Graph", () -> members(initial).boxed());
    for (int a = 0; a < actions.size(); a++) {
      List<Integer> next = actions.get(a);
      spec =
          spec.actions(
              List.of(
                  Action.<Integer>of("A" + a, s -> true)
                      .thenAny(s -> members(next.get(s)).boxed().toList())));
    }
    for (Condition condition : fairness) {
      String[] names = members(condition.actions).mapToObj(a -> "A" + a).toArray(String[]::new);
      spec = condition.strong ? spec.stronglyFair(names) : spec.weaklyFair(names);
    }
    return spec.under(s -> in(inside, s));
  }

  boolean step(int from, int to) {
    return actions.stream().anyMatch(action -> in(action.get(from), to));
  }

  boolean takes(Condition condition, int from, int to) {
    return from != to && members(condition.actions).anyMatch(a -> in(actions.get(a).get(from), to));
  }

  boolean enabled(Condition condition, int state) {
    return members(all()).anyMatch(to -> takes(condition, state, to));
  }

  /** Whether the condition holds of a behaviour that meets just these infinitely often. */
  boolean keeps(Condition condition, int states, Steps steps) {
    boolean demanded =
        condition.strong
            ? members(states).anyMatch(s -> enabled(condition, s))
            : members(states).allMatch(s -> enabled(condition, s));
    return !demanded
        || members(states)
            .anyMatch(
                s -> members(states).anyMatch(t -> steps.has(s, t) && takes(condition, s, t)));
  }

  boolean fair(int states, Steps steps) {
    return fairness.stream().allMatch(condition -> keeps(condition, states, steps));
  }

  /** Returns the states of {@code within} that can be reached from those of {@code from}. */
  int reach(int from, int within, Steps steps) {
    int reached = from & within & inside;
    for (int round = 0; round < size; round++) {
      int known = reached;
      reached |= within & inside & where(t -> members(known).anyMatch(s -> steps.has(s, t)));
    }
    return reached;
  }

  int reachable() {
    return reach(initial, all(), this::step);
  }

  /** Returns the states first met at each depth, including those just outside the constraint. */
  List<Integer> levels() {
    List<Integer> levels = new ArrayList<>();
    int seen = 0;
    for (int level = initial; level != 0; ) {
      levels.add(level);
      seen |= level;
      int from = level & inside;
      level = ~seen & where(t -> members(from).anyMatch(s -> step(s, t)));
    }
    return levels;
  }

  /** Tries every set of the given states as the one in which a fair behaviour ends up. */
  IntStream fairEndings(int within, Steps steps) {
    return IntStream.rangeClosed(1, all())
        .filter(set -> (set & ~within) == 0)
        .filter(set -> members(set).allMatch(s -> reach(1 << s, set, steps) == set))
        .filter(set -> fair(set, steps));
  }
}
