package io.bchan.checker;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.checker.internal.Change;
import io.bchan.checker.internal.Changes;
import io.bchan.checker.internal.Value;
import io.vavr.Lazy;
import io.vavr.Tuple;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashMultimap;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.LinkedHashSet;
import io.vavr.collection.Tree;
import io.vavr.collection.TreeMap;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import io.vavr.control.Try;
import io.vavr.control.Validation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.jspecify.annotations.Nullable;

/** How traces print values, and the changes to them. */
class ShownValuesTest {
  private record Slot(int value, boolean published) {}

  private record Box(Object content) {}

  private record Ring(List<Slot> ring) {}

  private record Ballot(int round, int hidden) {
    @Override
    public String toString() {
      return "b" + round;
    }
  }

  private static final Slot FREE = new Slot(0, false);
  private static final Slot FULL = new Slot(0, true);

  private static String shown(Object value) {
    return String.valueOf(Spec.of("S", 0).showing(s -> Map.of("x", value)).describe(0).get("x"));
  }

  private static List<String> changes(@Nullable Object before, Object after) {
    return Changes.in("x", before == null ? null : Value.of(before), Value.of(after)).stream()
        .map(Change::text)
        .toList();
  }

  @Example
  void aReportNamesANestedChangeByItsPath() {
    List<Slot> free = Collections.nCopies(8, FREE);
    Ring published = new Ring(Vector.ofAll(free).update(0, FULL).toJavaList());
    Spec<Ring> spec = Spec.of("S", new Ring(free)).action("publish", s -> true, s -> published);
    assertThat(spec.check(Claim.invariant("I", s -> !s.equals(published))).toString())
        .endsWith(
            """
              1  Init     ring[0..7]=Slot[value=0, published=false]
              2  publish  ring[0].published=true\
            """);
  }

  @Example
  void everyKindOfContainerIsOpened() {
    assertThat(changes(Vector.of(FREE, FREE), Vector.of(FREE, FULL)))
        .containsExactly("x[1].published=true");
    assertThat(changes(new int[][] {{1, 2}}, new int[][] {{1, 3}})).containsExactly("x[0][1]=3");
    assertThat(changes(Map.of("a", FREE, "b", FREE), Map.of("a", FULL, "c", FREE)))
        .containsExactly("x[b] removed", "x[a].published=true", "x[c]=" + FREE);
    assertThat(changes(HashMap.of(1, Tuple.of(1, FREE)), HashMap.of(1, Tuple.of(1, FULL))))
        .containsExactly("x[1]._2.published=true");
    assertThat(changes(new Box(Option.of(FREE)), new Box(Option.of(FULL))))
        .containsExactly("x.content.published=true");
    assertThat(changes(Optional.of(1), Optional.of(2))).containsExactly("x=Optional[2]");
    assertThat(changes(Either.left(1), Either.right(1))).containsExactly("x=Right(1)");
    assertThat(changes(Try.success(FREE), Try.success(FULL))).containsExactly("x.published=true");
    assertThat(changes(Validation.invalid(FREE), Validation.invalid(FULL)))
        .containsExactly("x.published=true");
  }

  @Example
  void aQueueIsShownWholeUntilItIsLong() {
    assertThat(changes(List.of(1, 2), List.of(2))).containsExactly("x=[2]");
    assertThat(changes(List.of(1, 2), List.of(2, 3))).containsExactly("x=[2, 3]");
    Vector<Integer> queue = Vector.range(0, 200);
    assertThat(changes(queue, queue.tail())).containsExactly("x[0] removed");
    assertThat(changes(queue, queue.drop(3))).containsExactly("x[0..2] removed");
    assertThat(changes(queue, queue.append(7))).containsExactly("x[200]=7");
    assertThat(changes(queue, queue.prepend(7))).containsExactly("x[0]=7 inserted");
    assertThat(changes(queue, queue.reverse())).hasSize(21).endsWith("and 180 more in x");
    assertThat(changes(null, queue))
        .containsExactly("x=[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, and 190 more]");
  }

  @Example
  void aLongSetShowsWhatItLostAndGained() {
    assertThat(changes(Set.of(1), Set.of(1, 2))).containsExactly("x={1, 2}");
    HashSet<Integer> many = HashSet.range(0, 50);
    assertThat(changes(many, many.remove(7).add(70))).containsExactly("x-={7}", "x+={70}");
  }

  @Example
  void aRecordsOwnWordsAreKeptUnlessTheyHideTheChange() {
    assertThat(changes(new Ballot(1, 0), new Ballot(2, 0))).containsExactly("x=b2");
    assertThat(changes(new Ballot(1, 0), new Ballot(1, 5))).containsExactly("x.hidden=5");
  }

  @Example
  void setsAndMapsPrintSortedAtAnyDepth() {
    assertThat(shown(Set.of(10, 9, -1, 100))).isEqualTo("{-1, 9, 10, 100}");
    assertThat(shown(new Box(LinkedHashSet.of("b", "c", "a")))).isEqualTo("Box[content={a, b, c}]");
    assertThat(shown(LinkedHashMap.of(10, Set.of(2, 1), 9, Set.of())))
        .isEqualTo("{9: {}, 10: {1, 2}}");
    assertThat(shown(LinkedHashSet.of(Tuple.of(10, "a"), Tuple.of(9, "b"))))
        .isEqualTo("{(9, b), (10, a)}");
    assertThat(shown(HashMultimap.withSet().of("k", 33, "k", 2))).isEqualTo("{k: {2, 33}}");
    assertThat(shown(Set.of("a", 2, FREE))).isEqualTo("{2, " + FREE + ", a}");
    assertThat(shown(Tree.of(LinkedHashSet.of(2, 1)))).isEqualTo("Node({1, 2}, [])");
  }

  @Example
  void aVavrMapLosesNoEntry() {
    assertThat(shown(HashMap.of(null, 1, "k", null))).isEqualTo("{k: null, null: 1}");
    Comparator<List<Integer>> byClass = Comparator.comparing(key -> key.getClass().getName());
    assertThat(shown(TreeMap.of(byClass, List.of(1), "a", Collections.singletonList(1), "b")))
        .contains("[1]: a", "[1]: b");
    Object deep = "end";
    for (int depth = 1; depth <= 70; depth++) {
      deep = HashMap.of(depth, deep);
      assertThat(shown(deep)).startsWith("{" + depth + ": ").contains("end");
    }
  }

  @Example
  void oddValuesPrintToo() {
    List<Object> loop = new ArrayList<>();
    loop.add(List.of(loop));
    assertThat(shown(loop)).isEqualTo("[[(itself)]]");
    assertThat(shown(Path.of("a"))).isEqualTo("a");
    assertThat(shown(Vector.of(1, 2).asJava())).isEqualTo("[1, 2]");
    assertThat(shown(Collections.singletonMap(null, Option.none()))).isEqualTo("{null: None}");
    assertThat(shown(Lazy.of(() -> 1))).isEqualTo("Lazy(?)");
  }

  @Example
  void declaredVariablesAreOpenedWithinARecord() {
    Variables variables = new Variables(1, 1, Thread.State.NEW);
    Var.Int n = variables.scalar("n", 0, 1);
    State start = variables.initial();
    Spec<Box> spec =
        Spec.of("S", new Box(start)).action("set", s -> true, s -> new Box(start.set(n, 1)));
    assertThat(spec.check(Claim.invariant("I", s -> s.content().equals(start))).toString())
        .endsWith("content.n=1");
  }

  @Property(seed = "1", tries = 200)
  void noChangeGoesUnmentioned(
      @ForAll @Size(max = 40) List<@Size(max = 2) Set<@IntRange(max = 2) Integer>> before,
      @ForAll @IntRange(max = 40) int at,
      @ForAll @IntRange(max = 2) int dropped,
      @ForAll @Size(max = 2) List<@Size(max = 2) Set<@IntRange(max = 2) Integer>> added) {
    Vector<Set<Integer>> all = Vector.ofAll(before);
    List<Set<Integer>> after =
        all.take(at).appendAll(added).appendAll(all.drop(at + dropped)).toJavaList();
    assertThat(changes(before, after).isEmpty()).isEqualTo(before.equals(after));
  }
}
