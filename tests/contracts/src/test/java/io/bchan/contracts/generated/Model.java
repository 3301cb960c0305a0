package io.bchan.contracts.generated;

import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.BChan;
import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.ReceiveForm;
import io.bchan.contracts.fixtures.SendForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;

/** Makes each call on a channel and takes the matching BChan steps, asserting that they agree. */
final class Model {
  enum Verb {
    SEND,
    SEND_SOME,
    RECEIVE,
    RECEIVE_SOME,
    DRAIN,
    REMOVE,
    REMOVE_IF
  }

  /** A call. The number is a batch's length, a position or a choice among the forms. */
  record Step(Verb verb, int number) {}

  private final Channel<Integer> channel;
  private BChan<Integer> state;
  private int next;

  Model(Channel<Integer> channel) {
    this.channel = channel;
    state = BChan.of(channel.capacity(), List.of());
  }

  /** Generates sequences of the given verbs. A verb given twice is twice as likely. */
  static Arbitrary<List<Step>> steps(Verb... verbs) {
    Arbitrary<Verb> verb =
        Arbitraries.integers()
            .between(0, verbs.length - 1)
            .withDistribution(RandomDistribution.uniform())
            .map(i -> verbs[i]);
    return Combinators.combine(verb, Arbitraries.integers().between(0, 80))
        .as(Step::new)
        .list()
        .ofMaxSize(80)
        .withSizeDistribution(RandomDistribution.uniform());
  }

  List<Integer> ch() {
    return state.ch().asJava();
  }

  void take(Step step) throws InterruptedException {
    int number = step.number();
    switch (step.verb()) {
      case SEND -> {
        List<SendForm> forms =
            ch().size() == state.capacity() ? SendForm.TRYING : List.of(SendForm.values());
        assertThat(forms.get(number % forms.size()).send(channel, next)).isEqualTo(send(1) == 1);
      }
      case SEND_SOME -> {
        Integer[] source = numbers(next - 1, next + number).toArray(Integer[]::new);
        assertThat(channel.trySendSome(source, 1, number)).isEqualTo(send(number));
      }
      case RECEIVE -> {
        List<ReceiveForm> forms =
            state.canReceive() ? List.of(ReceiveForm.values()) : ReceiveForm.TRYING;
        assertThat(Stream.ofNullable(forms.get(number % forms.size()).receive(channel)).toList())
            .isEqualTo(receive(1));
      }
      case RECEIVE_SOME -> {
        Integer[] target = new Integer[1 + number];
        int count = channel.tryReceiveSome(target, 1, number);
        assertThat(Arrays.asList(target).subList(1, 1 + count)).isEqualTo(receive(number));
      }
      case DRAIN -> {
        List<Integer> sink = new ArrayList<>();
        assertThat(channel.asQueue().drainTo(sink, number)).isEqualTo(sink.size());
        assertThat(sink).isEqualTo(receive(number));
      }
      case REMOVE -> {
        Integer message = next - number % (state.capacity() + 1);
        assertThat(channel.asQueue().remove(message)).isEqualTo(remove(message::equals));
      }
      case REMOVE_IF -> {
        Predicate<Integer> filter = message -> (number >> (message % 6) & 1) == 1;
        assertThat(channel.asQueue().removeIf(filter)).isEqualTo(remove(filter));
      }
    }
  }

  /** Offers BChan that many new messages, and returns how many Send steps it could take. */
  private int send(int most) {
    state =
        new BChan<>(
            state.capacity(),
            state.in().appendAll(numbers(next, next + most)),
            state.ch(),
            state.out());
    int first = next;
    for (; state.canSend(); next++) {
      state = state.send();
    }
    become(state.ch());
    return next - first;
  }

  /** Takes up to that many Rcv steps, and returns what they received. */
  private List<Integer> receive(int most) {
    while (state.out().size() < most && state.canReceive()) {
      state = state.receive();
    }
    List<Integer> received = state.out().asJava();
    become(state.ch());
    return received;
  }

  /** Not a step of BChan: it only takes messages out of ch. */
  private boolean remove(Predicate<Integer> filter) {
    boolean any = state.ch().exists(filter);
    become(state.ch().filter(filter.negate()));
    return any;
  }

  private void become(io.vavr.collection.List<Integer> ch) {
    state = new BChan<>(state.capacity(), ch.take(0), ch, ch.take(0));
  }
}
