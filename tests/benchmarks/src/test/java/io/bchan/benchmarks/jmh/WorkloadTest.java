package io.bchan.benchmarks.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The adapters must be true queues, and the crew must count truly and end cleanly. */
@Timeout(60)
class WorkloadTest {
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "DISRUPTOR_PARK")
  void everyTryAdapterIsABoundedFifoQueue(Kind kind) {
    for (boolean relaxed : List.of(false, kind.hasRelaxedForms())) {
      TryPipe pipe = kind.trying(4, Reaction.BARE, relaxed);
      for (int lap = 0; lap < 3; lap++) {
        var messages = List.of(new Message(), new Message(), new Message(), new Message());
        messages.forEach(message -> assertThat(pipe.offer(message)).isTrue());
        assertThat(pipe.offer(new Message())).isFalse();
        messages.forEach(message -> assertThat(pipe.poll()).isSameAs(message));
        assertThat(pipe.poll()).isNull();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FGBBUF", "DISRUPTOR", "DISRUPTOR_PARK", "CONVERSANT", "ABQ"})
  void aBlockedEchoEnds(Kind kind) throws InterruptedException {
    var pingPong = new PingPong();
    pingPong.kind = kind;
    pingPong.capacity = 4;
    pingPong.reaction = Reaction.BLOCK;
    Crew crew = Crew.start(List.of(pingPong.echo()));
    for (int i = 0; i < 10; i++) {
      pingPong.ping();
    }
    crew.stop();
    assertThat(crew.count()).isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource({"MPMC,BLOCK", "ABQ_FAIR,BLOCK", "JCTOOLS_MPMC,YIELD"})
  void messagesThatNobodyReceivesAreNotCounted(Kind kind, Reaction reaction)
      throws InterruptedException {
    var flow = new Flow();
    flow.kind = kind;
    flow.reaction = reaction;
    flow.capacity = 1024;
    flow.senders = 1;
    flow.receivers = 1;
    List<Crew.Task> tasks = flow.tasks();
    assertThat(tasks.get(0).run()).isZero();
    assertThat(tasks.get(1).run()).isPositive();
    Crew senders = Crew.start(List.of(tasks.get(0), tasks.get(0)));
    Thread.sleep(20);
    senders.stop();
    assertThat(senders.count()).isZero();
  }

  @Test
  void theCrewsAllocationIsSeen() throws InterruptedException {
    var kept = new byte[1][];
    var allocated = new CountDownLatch(1);
    Crew crew =
        Crew.start(
            List.of(
                () -> {
                  kept[0] = new byte[1 << 20];
                  allocated.countDown();
                  new CountDownLatch(1).await();
                  return 0;
                }));
    allocated.await();
    assertThat(crew.allocatedBytes()).isBetween(1L << 20, 2L << 20);
    crew.stop();
  }

  @Test
  void aThreadsFailureFailsTheBenchmark() throws InterruptedException {
    var running = new CountDownLatch(1);
    Crew crew =
        Crew.start(
            List.of(
                () -> {
                  running.countDown();
                  throw new IllegalStateException("broken");
                }));
    running.await();
    assertThatThrownBy(crew::stop).hasMessageContaining("broken");
  }
}
