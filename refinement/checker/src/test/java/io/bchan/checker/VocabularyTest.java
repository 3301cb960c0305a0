package io.bchan.checker;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

/** How actions, processes and choices are written. None of it needs a type witness. */
class VocabularyTest {
  record Node(String name) {}

  record Done(Set<Node> nodes) {}

  private static final List<Node> NODES = List.of(new Node("a"), new Node("b"));
  private static final Spec<Done> FINISH =
      Spec.of("Finish", new Done(HashSet.empty()))
          .actionOfEach(
              "finish", NODES, (s, n) -> !s.nodes.contains(n), (s, n) -> new Done(s.nodes.add(n)));
  private static final Claim<Done> ALL = Claim.eventuallyAlways("All", s -> s.nodes.size() == 2);
  private static final Spec<Integer> HALF =
      Spec.of("Half", 0).actions(List.of(Action.of("step", 1, n -> n == 0, n -> n + 1)));
  private static final Claim<Integer> ARRIVES = Claim.leadsTo("Arrives", n -> true, n -> n == 2);

  @Test
  void anyValueNamesAProcess() {
    assertThat(FINISH.actions())
        .map(Action::name)
        .containsExactly("finish(Node[name=a])", "finish(Node[name=b])");
    FINISH.fairProcessesExcept().check(ALL).assertHolds();
    FINISH.weaklyFairEach("finish").check(ALL).assertHolds();
    assertThat(FINISH.weaklyFair("finish(Node[name=a])").check(ALL).holds()).isFalse();
  }

  @Test
  void equalValuesNameOneProcess() {
    Spec<Integer> spec =
        Spec.of("Spin", 0)
            .action("spin", a -> a.by(new Node("a")).when(n -> n < 2).then(n -> 1 - n));
    for (String leaver : List.of("a", "b")) {
      Spec<Integer> leaving =
          spec.action("leave", a -> a.by(new Node(leaver)).when(n -> n < 2).then(n -> 2));
      assertThat(leaving.fairProcessesExcept().check(ARRIVES).holds())
          .isEqualTo(leaver.equals("b"));
    }
  }

  @Test
  void aNumberIsStillANumber() {
    Action<Integer> action = Action.of("step", n -> true);
    assertThat(action.by(Integer.valueOf(2)).process()).isEqualTo(OptionalInt.of(2));
    assertThat(action.by(2).owner()).isEqualTo(Optional.of(2));
    assertThat(action.by("2").process()).isEmpty();
    assertThat(action.owner()).isEmpty();
  }

  @Test
  void aChoiceIsPartOfTheNameButNotOfTheProcess() {
    Spec<Integer> spec =
        Spec.of("Vote", 0)
            .action("vote", a -> a.choosing("yes").by("ann").when(n -> n == 0).then(n -> 2))
            .action("vote", a -> a.by("ann").choosing("no").when(n -> n == 9));
    Result<Integer> result = spec.weaklyFair("vote(ann)").check(ARRIVES);
    assertThat(result.neverTaken()).containsExactly("vote(ann, no)");
    result.assertHolds("vote(ann, no)");
    assertThat(spec.withHistory("h", 0, (before, action, next) -> 0).actions())
        .map(action -> action.name() + action.owner().orElseThrow())
        .containsExactly("vote(ann, yes)ann", "vote(ann, no)ann");
  }

  @Test
  void anyValuesCanBePicked() {
    Action<String> any = Action.of("add", s -> true);
    assertThat(
            any.pick(List.of("a", "b", "c"), (s, v) -> !s.contains(v), String::concat)
                .successors("b"))
        .containsExactly("ba", "bc");
    Action<Done> drop = Action.of("drop", s -> true);
    assertThat(
            drop.pick(s -> s.nodes, (s, node) -> new Done(s.nodes.remove(node)))
                .successors(new Done(HashSet.ofAll(NODES))))
        .map(s -> s.nodes.single())
        .containsExactlyInAnyOrderElementsOf(NODES);
  }

  @Test
  void fairnessCoversActionsThatAreAddedAfterIt() {
    for (Spec<Integer> fair :
        List.of(
            HALF.fairProcessesExcept(),
            HALF.weaklyFairEach("step"),
            HALF.weaklyFair("step"),
            HALF.stronglyFair("step"))) {
      for (int process = 1; process <= 2; process++) {
        fair.actions(List.of(Action.of("step", process, n -> n == 1, n -> 2)))
            .check(ARRIVES)
            .assertHolds();
      }
    }
  }

  @Test
  void soDoesAnException() {
    Spec<Integer> spec =
        HALF.action("rest", a -> a.by(1).when(n -> n == 9))
            .fairProcessesExcept("rest")
            .action("rest", a -> a.by(2).when(n -> n == 1).then(n -> 2));
    assertThat(spec.check(ARRIVES).holds()).isFalse();
  }
}
