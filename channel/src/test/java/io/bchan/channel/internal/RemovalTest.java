package io.bchan.channel.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RemovalTest {
  private static final List<String> MESSAGES = List.of("a", "b", "c", "d", "e");

  @Test
  void olderMessagesMoveUpAndLaterOnesStay() {
    Removal log = Removal.none();
    Snapshot<String> snapshot = new Snapshot<>(MESSAGES, 10, log);
    assertThat(places(snapshot)).containsExactly(10, 11, 12, 13, 14);
    log = log.then(new long[] {11, 13});
    assertThat(places(snapshot)).containsExactly(12, -1, 13, -1, 14);
    log.then(new long[] {14});
    assertThat(places(snapshot)).containsExactly(13, -1, 14, -1, -1);
  }

  @Test
  void theHeadMayGoWithMessagesFromTheMiddle() {
    Snapshot<String> snapshot = new Snapshot<>(MESSAGES, 0, Removal.none());
    snapshot.lastRemoval().then(new long[] {0, 2});
    assertThat(places(snapshot)).containsExactly(-1, 2, -1, 3, 4);
  }

  @Test
  void aSnapshotIgnoresRemovalsFromBeforeIt() {
    Removal log = Removal.none().then(new long[] {2});
    assertThat(places(new Snapshot<>(MESSAGES, 1, log))).containsExactly(1, 2, 3, 4, 5);
  }

  private static long[] places(Snapshot<?> snapshot) {
    return IntStream.range(0, MESSAGES.size()).mapToLong(snapshot::placeNow).toArray();
  }
}
