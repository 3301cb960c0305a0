package io.bchan.checker;

import static io.bchan.checker.SmallGraph.in;
import static io.bchan.checker.SmallGraph.members;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.checker.SmallGraph.Condition;
import io.bchan.checker.SmallGraph.Steps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** The search against brute force on generated graphs. Each counterexample is judged too. */
@PropertyDefaults(tries = 2500)
@StatisticsReport(onFailureOnly = true)
class NaiveReferenceTest {
  private static final int NEVER = Integer.MAX_VALUE;

  @Provide
  Arbitrary<SmallGraph> graphs() {
    return SmallGraph.arbitrary(6);
  }

  @Provide
  Arbitrary<SmallGraph> targets() {
    return SmallGraph.arbitrary(3);
  }

  @Property(seed = "1")
  void safetyVerdictsCountsAndShortestTraces(
      @ForAll("graphs") SmallGraph g, @ForAll Random random) {
    int bad = SmallGraph.subset(random, g.size(), 0.1);
    int from = random.nextInt(g.size());
    int to = random.nextInt(g.size());
    int stuck = g.inside() & g.where(s -> members(g.all()).noneMatch(t -> g.step(s, t)));
    int step = from != to && g.step(from, to) ? depthOf(g, g.inside() & (1 << from)) : NEVER;
    int[] lengths = {step == NEVER ? NEVER : step + 1, depthOf(g, bad), depthOf(g, stuck), 0};
    lengths[3] = IntStream.of(lengths).limit(3).min().orElseThrow();
    List<Claim<Integer>> claims = new ArrayList<>();
    claims.add(Claim.everyStep("Step", (s, t) -> s != from || t != to));
    claims.add(Claim.invariant("Good", s -> !in(bad, s)));
    claims.add(Claim.noDeadlock());
    claims.add(Claim.all("All", List.copyOf(claims)));

    List<Result<Integer>> results = new Checker().checkEach(g.spec(), claims);

    for (int i = 0; i < lengths.length; i++) {
      Result<Integer> result = results.get(i);
      assertThat(result.holds()).isEqualTo(lengths[i] == NEVER);
      if (result.holds()) {
        assertThat(result.distinctStates()).isEqualTo(Integer.bitCount(g.reachable()));
        assertThat(result.depth())
            .isEqualTo(g.levels().stream().filter(l -> (l & g.inside()) != 0).count());
      } else {
        assertThat(behaviour(g, result).states()).hasSize(lengths[i]);
      }
    }
    tally(results.get(3));
  }

  @Property(seed = "2")
  void leadsTo(@ForAll("graphs") SmallGraph g, @ForAll Random random) {
    int premise = SmallGraph.subset(random, g.size(), 0.5);
    int goal = SmallGraph.subset(random, g.size(), 0.25);
    Result<Integer> result =
        g.spec().check(Claim.leadsTo("L", s -> in(premise, s), s -> in(goal, s)));
    judge(g, result, premise, goal, g.all());
  }

  @Property(seed = "3")
  void firstComeFirstServed(@ForAll("graphs") SmallGraph g, @ForAll Random random) {
    int ahead = SmallGraph.subset(random, g.size(), 0.5);
    int first = SmallGraph.subset(random, g.size(), 0.2);
    int second = SmallGraph.subset(random, g.size(), 0.4);
    Claim<Integer> claim =
        Claim.firstComeFirstServed("F", s -> in(ahead, s), s -> in(first, s), s -> in(second, s));
    judge(g, g.spec().check(claim), ahead, first, second);
  }

  @Property(seed = "6")
  void infinitelyOften(@ForAll("graphs") SmallGraph g, @ForAll Random random) {
    int good = SmallGraph.subset(random, g.size(), 0.5);
    Claim<Integer> claim = Claim.infinitelyOften("I", s -> in(good, s));
    judgeEndings(g, g.spec().check(claim), ending -> (ending & good) != 0);
  }

  @Property(seed = "7")
  void eventuallyAlways(@ForAll("graphs") SmallGraph g, @ForAll Random random) {
    int good = SmallGraph.subset(random, g.size(), 0.6);
    Claim<Integer> claim = Claim.eventuallyAlways("E", s -> in(good, s));
    judgeEndings(g, g.spec().check(claim), ending -> (ending & ~good) == 0);
  }

  @Property(seed = "4")
  void fairnessThroughAMapping(
      @ForAll("graphs") SmallGraph g, @ForAll("targets") SmallGraph target, @ForAll Random random) {
    int[] map = random.ints(g.size(), 0, target.size()).toArray();
    List<Integer> anywhere = members(target.all()).boxed().toList();
    Spec<Integer> lenient =
        target
            .spec()
            .startingFrom(anywhere::stream)
            .actions(List.of(Action.<Integer>of("Any", s -> true).thenAny(s -> anywhere)));
    boolean broken = false;
    for (Condition condition : target.fairness()) {
      Steps avoiding = (s, t) -> g.step(s, t) && !target.takes(condition, map[s], map[t]);
      broken |=
          g.fairEndings(g.reachable(), avoiding)
              .anyMatch(set -> !target.keeps(condition, image(set, map), (a, b) -> false));
    }

    Result<Integer> result = g.spec().check(Claim.refines("R", lenient, s -> map[s]));

    assertThat(result.holds()).isEqualTo(!broken);
    if (broken) {
      List<Integer> images = fairCycle(g, behaviour(g, result)).stream().map(s -> map[s]).toList();
      assertThat(target.fair(set(images), steps(images))).isFalse();
    }
    tally(result);
  }

  @Property(seed = "5")
  void stepsThroughAMapping(
      @ForAll("graphs") SmallGraph g, @ForAll("targets") SmallGraph t, @ForAll Random random) {
    int[] map = random.ints(g.size(), 0, t.size()).toArray();
    SmallGraph target =
        new SmallGraph(t.size(), t.initial() | 1 << map[0], t.inside(), t.actions(), List.of());
    Steps wrong = (a, b) -> g.step(a, b) && map[a] != map[b] && !target.step(map[a], map[b]);
    int depth =
        depthOf(g, g.inside() & g.where(a -> members(g.all()).anyMatch(b -> wrong.has(a, b))));
    boolean starts = members(g.initial()).allMatch(s -> in(target.initial(), map[s]));

    Result<Integer> result = g.spec().check(Claim.refines("R", target.spec(), s -> map[s]));

    assertThat(result.holds()).isEqualTo(starts && depth == NEVER);
    if (!result.holds()) {
      assertThat(behaviour(g, result).states()).hasSize(starts ? depth + 1 : 1);
    } else {
      List<String> unused =
          IntStream.range(0, t.actions().size())
              .filter(a -> !standsFor(g, map, target, a))
              .mapToObj(a -> "A" + a)
              .toList();
      assertThat(result.neverStoodFor()).isEqualTo(unused);
      assertThat(result.untested().isEmpty()).isEqualTo(unused.size() < t.actions().size());
    }
    tally(result);
  }

  private static boolean standsFor(SmallGraph g, int[] map, SmallGraph target, int action) {
    Condition only = new Condition(false, 1 << action);
    return members(g.reachable())
        .anyMatch(
            s ->
                members(g.all()).anyMatch(t -> g.step(s, t) && target.takes(only, map[s], map[t])));
  }

  /** Judges a result for a claim about the set of states that a behaviour meets for ever. */
  private static void judgeEndings(SmallGraph g, Result<Integer> result, IntPredicate allowed) {
    assertThat(result.holds()).isEqualTo(g.fairEndings(g.reachable(), g::step).allMatch(allowed));
    if (result.holds()) {
      judgeWhetherTested(g, result, g.all());
    } else {
      assertThat(allowed.test(set(fairCycle(g, behaviour(g, result))))).isFalse();
    }
    tally(result);
  }

  /** A claim that holds was tested just if some fair behaviour meets a start state. */
  private static void judgeWhetherTested(SmallGraph g, Result<Integer> result, int start) {
    int after = g.reach(g.reachable() & start, g.all(), g::step);
    assertThat(result.untested().isEmpty())
        .isEqualTo(g.fairEndings(after, g::step).findAny().isPresent());
  }

  /**
   * Judges a result for: after a start state, never an avoided state, and some time a via state.
   */
  private static void judge(SmallGraph g, Result<Integer> result, int start, int avoided, int via) {
    int region =
        g.reach(g.reach(g.reachable() & start, ~avoided, g::step) & via, ~avoided, g::step);
    assertThat(result.holds()).isEqualTo(g.fairEndings(region, g::step).findAny().isEmpty());
    if (!result.holds()) {
      Trace<Integer> trace = behaviour(g, result);
      int cycle = set(fairCycle(g, trace));
      List<Integer> states = trace.states();
      assertThat(IntStream.range(0, states.size()))
          .anyMatch(
              i -> {
                int later = cycle | set(states.subList(i, states.size()));
                return in(start, states.get(i)) && (later & avoided) == 0 && (later & via) != 0;
              });
    } else {
      judgeWhetherTested(g, result, start);
    }
    tally(result);
  }

  private static Trace<Integer> behaviour(SmallGraph g, Result<Integer> result) {
    Trace<Integer> trace = result.trace().orElseThrow();
    assertThat(in(g.initial(), trace.states().get(0))).isTrue();
    for (int i = 0; i < trace.actions().size(); i++) {
      int action = Integer.parseInt(trace.actions().get(i).name().substring(1));
      assertThat(in(g.actions().get(action).get(trace.states().get(i)), trace.states().get(i + 1)))
          .isTrue();
    }
    return trace;
  }

  private static List<Integer> fairCycle(SmallGraph g, Trace<Integer> trace) {
    List<Integer> cycle = trace.states().subList(trace.cycleStart(), trace.states().size());
    assertThat(cycle).endsWith(cycle.get(0));
    assertThat(g.fair(set(cycle), steps(cycle))).isTrue();
    return cycle;
  }

  private static void tally(Result<Integer> result) {
    Statistics.collect(result.holds());
    Statistics.coverage(
        c -> Stream.of(true, false).forEach(holds -> c.check(holds).percentage(p -> p > 10)));
  }

  private static int depthOf(SmallGraph g, int states) {
    List<Integer> levels = g.levels();
    return IntStream.range(0, levels.size())
        .filter(d -> (levels.get(d) & states) != 0)
        .map(d -> d + 1)
        .findFirst()
        .orElse(NEVER);
  }

  private static int set(List<Integer> states) {
    return states.stream().mapToInt(s -> 1 << s).reduce(0, (a, b) -> a | b);
  }

  private static int image(int set, int[] map) {
    return set(members(set).mapToObj(s -> map[s]).toList());
  }

  private static Steps steps(List<Integer> path) {
    return (s, t) -> Collections.indexOfSubList(path, List.of(s, t)) >= 0;
  }
}
