package io.bchan.contracts.sides;

import static io.bchan.contracts.fixtures.Checks.failureOf;
import static io.bchan.contracts.fixtures.Checks.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.bchan.channel.Channel;
import io.bchan.contracts.channel.Subject;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.ReceiveForm;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A receiving side for one thread. */
public interface OneReceiverContract extends Subject {
  @Test
  @Tag("assertions")
  default void aSecondReceiverIsToldWhichFactoryToUse() throws Exception {
    for (ReceiveForm first : ReceiveForm.WAITING) {
      Channel<Integer> channel = channel(1);
      Call<Integer> receiver = Call.start(() -> first.receive(channel)).parked();
      List<Call.Action> seconds = new ArrayList<>();
      Stream.of(ReceiveForm.values()).forEach(form -> seconds.add(() -> form.receive(channel)));
      seconds.add(() -> channel.asQueue().remove(1));
      seconds.add(() -> channel.asQueue().drainTo(new ArrayList<>()));
      seconds.add(() -> channel.asQueue().clear());
      for (Call.Action second : seconds) {
        assertThatIllegalStateException()
            .isThrownBy(second::run)
            .withMessageContaining("BakeryChannels.")
            .withMessageContaining(kind() == Kind.FGBBUF ? "spmc" : "mpmc");
      }
      channel.send(7);
      assertThat(receiver.result()).isEqualTo(7);
    }
  }

  @Test
  @Tag("assertions")
  default void twoRacingReceiversAreCaught() {
    Misuse.assertCaught(channel(1)::tryReceive);
  }

  @Test
  @Tag("assertions")
  default void aPendingFutureCountsAsACallOnASideForOneThread() {
    Channel<Integer> channel = channel(1);
    CompletableFuture<Integer> first = channel.receiveAsync(ForkJoinPool.commonPool());
    assertThatIllegalStateException()
        .isThrownBy(channel::tryReceive)
        .withMessageContaining("a pending future");
    assertThat(failureOf(channel.receiveAsync(ForkJoinPool.commonPool())))
        .hasMessageContaining("a pending future");
    channel.trySend(7);
    assertThat(resultOf(first)).isEqualTo(7);
    assertThat(channel.tryReceive()).isNull();
  }
}
