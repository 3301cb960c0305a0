package io.bchan.contracts.generated;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.buffer.BBuf;
import io.bchan.buffer.FGBBuf;
import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.generated.Model.Step;
import io.bchan.contracts.generated.Model.Verb;
import io.bchan.support.RingState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.statistics.Statistics;

/** Generated call sequences on the real classes, beside BChan. */
class CallSequenceTest {
  @Provide
  Arbitrary<Kind> lossless() {
    return Arbitraries.of(Kind.lossless());
  }

  @Provide
  Arbitrary<Integer> capacities() {
    return Arbitraries.oneOf(
        Arbitraries.integers().between(1, 5), Arbitraries.integers().between(1, 70));
  }

  @Provide
  Arbitrary<List<Step>> transfers() {
    return Model.steps(
        Verb.SEND, Verb.SEND, Verb.SEND_SOME, Verb.RECEIVE, Verb.RECEIVE, Verb.RECEIVE_SOME);
  }

  @Provide
  Arbitrary<List<Step>> anyCalls() {
    return Model.steps(
        Verb.SEND,
        Verb.SEND,
        Verb.SEND_SOME,
        Verb.SEND_SOME,
        Verb.RECEIVE,
        Verb.RECEIVE_SOME,
        Verb.DRAIN,
        Verb.REMOVE,
        Verb.REMOVE_IF);
  }

  @Property(tries = 300, seed = "8")
  void chBarOfTheRingsFieldsIsBChansChAfterEveryCall(
      @ForAll("capacities") int capacity, @ForAll("transfers") List<Step> steps) throws Exception {
    Channel<Integer> ring = FGBBuf.create(capacity);
    Model model = new Model(ring);
    BBuf<Object> before = RingState.of(ring).toBBuf();
    Map<String, Boolean> reached =
        new HashMap<>(
            Map.of("full", false, "empty again", false, "p wraps", false, "c wraps", false));
    for (Step step : steps) {
      model.take(step);
      BBuf<Object> after = RingState.of(ring).toBBuf();
      assertThat(after.inv()).as("BBuf's invariant in %s", after).isTrue();
      assertThat(after.chBar().asJava()).isEqualTo(model.ch());
      assertThat(after.buf().count(Objects::nonNull))
          .as("slots in use")
          .isEqualTo(model.ch().size());

      reached.merge("full", model.ch().size() == capacity, Boolean::logicalOr);
      reached.merge("empty again", before.canReceive() && !after.canReceive(), Boolean::logicalOr);
      reached.merge("p wraps", after.p() < before.p(), Boolean::logicalOr);
      reached.merge("c wraps", after.c() < before.c(), Boolean::logicalOr);
      before = after;
    }
    reached.forEach(
        (label, seen) ->
            Statistics.label(label)
                .collect(seen)
                .coverage(runs -> runs.check(true).percentage(percent -> percent > 50)));
  }

  @Property(tries = 500, seed = "8")
  void everyChannelLooksLikeBChanAfterEveryCall(
      @ForAll("lossless") Kind kind,
      @ForAll("capacities") int capacity,
      @ForAll("anyCalls") List<Step> steps)
      throws Exception {
    Channel<Integer> channel = kind.create(capacity);
    Model model = new Model(channel);
    for (Step step : steps) {
      model.take(step);
      assertThat(new ArrayList<>(channel.asQueue())).isEqualTo(model.ch());
      assertThat(channel.size()).isEqualTo(model.ch().size());
      assertThat(channel.asQueue().peek()).isEqualTo(model.ch().stream().findFirst().orElse(null));
    }
  }

  /** Two objects are sent over and over, so only a message's serial number tells which is meant. */
  @Property(tries = 300, seed = "8")
  void anOldIteratorRemovesItsOwnMessageOrNothing(
      @ForAll("lossless") Kind kind, @ForAll @Size(60) List<@IntRange(max = 99) Integer> choices) {
    BlockingQueue<Boolean> queue = kind.<Boolean>create(6).asQueue();
    List<Integer> serials = new ArrayList<>();
    Iterator<Boolean> iterator = Collections.emptyIterator();
    Iterator<Integer> iterated = Collections.emptyIterator();
    int next = 0;
    for (int choice : choices) {
      if (choice % 8 < 4 && queue.offer(next % 3 == 0)) {
        serials.add(next++);
      } else if (choice % 8 == 4 && queue.poll() != null) {
        serials.remove(0);
      } else if (choice % 8 == 5 && queue.remove(true)) {
        serials.remove(
            serials.stream().filter(serial -> serial % 3 == 0).findFirst().orElseThrow());
      } else if (iterator.hasNext()) {
        iterator.next();
        Integer serial = iterated.next();
        while (!kind.isRing() && !serials.contains(serial)) {
          serial = iterated.next(); // Such an iterator skips what has left.
        }
        if (choice % 3 != 0) {
          iterator.remove();
          serials.remove(serial);
        }
      } else {
        iterator = queue.iterator();
        iterated =
            !kind.isRing()
                ? Stream.iterate(0, i -> i + 1).iterator()
                : List.copyOf(serials).iterator();
      }
      assertThat(List.copyOf(queue))
          .isEqualTo(serials.stream().map(serial -> serial % 3 == 0).toList());
    }
  }
}
