package io.bchan.stress;

import static io.bchan.stress.Channels.filledWith;
import static io.bchan.stress.Channels.rest;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.channel.Channel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueueChannelTest {
  private static Channel<Integer> full(String subject) throws Exception {
    return filledWith(new QueueChannel<>(PlanTest.maker(subject), 1, 3), 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"~ring --capacity 1", "~ring --capacity 300", "~OfLongs", "~OfStrings"})
  void aPaddedQueueIsAsFullAsTheTestAsks(String subject) throws Exception {
    Channel<Integer> channel = full(subject);
    assertThat(channel.trySend(2)).isFalse();
    assertThat(channel.tryReceive()).isOne();
    assertThat(channel.trySend(3)).isTrue();
    assertThat(rest(channel)).isEqualTo("3");
  }

  @ParameterizedTest
  @CsvSource({
    "~overfills, took more than 4 messages",
    "~wastesASlot, though the queue had room",
    "~neverAdvances, -2 came out as -1",
    "~lastInFirstOut, lost or out of order"
  })
  void paddingHidesNoFault(String subject, String message) {
    assertThatThrownBy(() -> rest(full(subject))).hasMessageContaining(message);
  }
}
