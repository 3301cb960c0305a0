package io.bchan.checker;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.Tuple;
import io.vavr.collection.Array;
import io.vavr.collection.BitSet;
import io.vavr.collection.CharSeq;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashMultimap;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.LinkedHashMultimap;
import io.vavr.collection.LinkedHashSet;
import io.vavr.collection.List;
import io.vavr.collection.PriorityQueue;
import io.vavr.collection.Queue;
import io.vavr.collection.Stream;
import io.vavr.collection.Tree;
import io.vavr.collection.TreeMap;
import io.vavr.collection.TreeMultimap;
import io.vavr.collection.TreeSet;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import io.vavr.control.Try;
import io.vavr.control.Validation;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class VavrFingerprintsTest {
  /** Every kind of value, made of two numbers. Many are equal though their classes differ. */
  private static List<Object> made(int a, int b) {
    return List.of(
        List.of(a, b),
        Vector.of(a, b),
        Array.of(a, b),
        Queue.of(a).enqueue(b),
        Stream.of(a, b),
        CharSeq.of((char) a, (char) b),
        List.of((char) a, (char) b),
        PriorityQueue.of(a, b),
        HashSet.of(a, b),
        LinkedHashSet.of(a, b),
        TreeSet.of(a, b),
        BitSet.of(a, b),
        HashSet.of(Tuple.of(a, b)),
        HashSet.of(HashSet.of(a), HashSet.of(b)),
        HashMap.of(a, b),
        HashMap.of(a, b, b, a),
        HashMap.of(a, null),
        LinkedHashMap.of(a, b, b, a),
        TreeMap.of(a, b, b, a),
        HashMultimap.withSet().of(0, a, 0, b),
        LinkedHashMultimap.withSet().of(0, a, 0, b),
        TreeMultimap.withSortedSet().of(0, a, 0, b),
        Tree.of(a, Tree.of(b), Tree.of(a)),
        Tree.of(a, Tree.of(b, Tree.of(a))),
        Tree.empty(),
        List.empty(),
        HashSet.empty(),
        HashMap.empty(),
        Tuple.empty(),
        Tuple.of(a),
        Tuple.of(a, b),
        Tuple.of(a, null, b),
        Tuple.of(0, 0, a, b),
        Tuple.of(0, 0, 0, a, b),
        Tuple.of(0, 0, 0, 0, a, b),
        Tuple.of(0, 0, 0, 0, 0, a, b),
        Tuple.of(a, 0, 0, 0, 0, 0, 0, b),
        Option.some(a),
        Option.some(null),
        Option.none(),
        Either.left(a),
        Either.right(a),
        Validation.valid(a),
        Validation.invalid(a),
        Try.success(a),
        java.util.List.of(a, b),
        Set.of(a),
        Map.of(a, b));
  }

  private static List<Object> values() {
    return List.range(0, 9).flatMap(k -> made(k / 3, k % 3));
  }

  @Test
  void fingerprintsAreEqualJustWhenValuesAre() {
    Fingerprints fingerprints = new Fingerprints();
    List<Object> values = values();
    List<Long> prints = values.map(fingerprints::of);
    assertThat(values.zip(prints).crossProduct().toJavaList())
        .filteredOn(pair -> pair._1._1.equals(pair._2._1) != pair._1._2.equals(pair._2._2))
        .isEmpty();
  }

  /**
   * A value that is kept whole is numbered as it comes, so its print depends on what came before.
   */
  @Test
  void noneIsKeptWhole() {
    for (Object value : values()) {
      Fingerprints used = new Fingerprints();
      used.of(new java.util.BitSet());
      assertThat(used.of(value)).as("%s", value).isEqualTo(new Fingerprints().of(value));
    }
  }

  @Test
  void theOrderOfAKeysValuesCountsInAMultimapOfSequences() {
    Fingerprints fingerprints = new Fingerprints();
    assertThat(fingerprints.of(HashMultimap.withSeq().of(0, 1, 0, 2)))
        .isEqualTo(fingerprints.of(TreeMultimap.withSeq().of(0, 1, 0, 2)))
        .isNotEqualTo(fingerprints.of(HashMultimap.withSeq().of(0, 2, 0, 1)));
  }
}
