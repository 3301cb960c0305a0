package io.bchan.contracts.sides;

import static io.bchan.contracts.fixtures.Checks.eventually;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.contracts.channel.Subject;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Race;
import io.bchan.contracts.fixtures.ReceiveForm;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** On a side for many receivers, no removal overtakes a blocked receiver or leaves it asleep. */
public interface RemovalRaceContract extends Subject {
  /** Every removal that is not a receive. Each would take message 0 if it could. */
  enum Removal {
    DRAIN_TO,
    CLEAR,
    REMOVE,
    REMOVE_IF,
    ITERATOR_REMOVE;

    void from(BlockingQueue<Integer> queue) {
      switch (this) {
        case DRAIN_TO -> queue.drainTo(new ArrayList<>(), 32);
        case CLEAR -> queue.clear();
        case REMOVE -> queue.remove(0);
        case REMOVE_IF -> queue.removeIf(message -> message < 32);
        case ITERATOR_REMOVE -> {
          Iterator<Integer> iterator = queue.iterator();
          if (iterator.hasNext()) {
            iterator.next();
            iterator.remove();
          }
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  default void aBlockedReceiverIsServedBeforeARacingRemoval(Removal removal) {
    Integer[] batch = numbers(0, 64).toArray(Integer[]::new);
    int[] rounds = {0};
    Race.repeat(
        () -> {
          int round = rounds[0]++;
          Channel<Integer> channel = channel(batch.length);
          ReceiveForm form = ReceiveForm.IN_TURN.get(round % ReceiveForm.IN_TURN.size());
          Call<Integer> receiver = Call.start(() -> form.receive(channel)).parked();
          AtomicBoolean removing = new AtomicBoolean();
          AtomicBoolean sent = new AtomicBoolean();
          Call<Void> remover =
              Call.run(
                  () -> {
                    do {
                      removal.from(channel.asQueue());
                      removing.set(true);
                    } while (!sent.get() && !Thread.interrupted());
                  });
          eventually("the removals begin", () -> removing.get() || remover.isDone());
          int length = round % 2 == 0 ? batch.length : 1;
          assertThat(channel.trySendSome(batch, 0, length)).isEqualTo(length);
          sent.set(true);
          remover.result();
          assertThat(receiver.result()).as("what %s got", form).isZero();
        });
  }
}
