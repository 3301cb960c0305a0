package io.bchan.benchmarks.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.benchmarks.queues.Message;
import io.bchan.buffer.LockFreeChannels;
import io.bchan.channel.Channel;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jctools.queues.MessagePassingQueue;
import org.jctools.queues.SpscArrayQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The lanes must count truly, and give no figure to a subject that cheats. */
@Timeout(60)
@SuppressWarnings("serial")
class LaneTest {
  private static final String FLOW =
      "Flow kind=ABQ form=PUT traffic=FRESH pace=FLAT_OUT senders=3 receivers=2";
  private static final String POLLING = "Polling receivers=3 micros=1000";

  private static Lane lane(String trial, Supplier<Object> queues) throws ClassNotFoundException {
    return new Contestant(Trial.parse(trial)).open(queues);
  }

  private static Totals slice(Lane lane) throws InterruptedException {
    try (var crew = new Crew()) {
      return crew.run(lane, 1);
    }
  }

  /** Returns a queue that puts other messages in the place of its first. */
  private static Object tampering(UnaryOperator<List<Message>> fault) {
    var puts = new AtomicInteger();
    return new ArrayBlockingQueue<Message>(16) {
      @Override
      public void put(Message message) throws InterruptedException {
        List<Message> one = List.of(message);
        for (Message each : puts.getAndIncrement() == 0 ? fault.apply(one) : one) {
          super.put(each);
        }
      }
    };
  }

  @Test
  void aFlowCountsEveryMessageButTheEndMarks() throws Exception {
    var takes = new AtomicInteger();
    var queue =
        new ArrayBlockingQueue<Message>(16) {
          @Override
          public Message take() throws InterruptedException {
            takes.incrementAndGet();
            return super.take();
          }
        };
    assertThat(slice(lane(FLOW, () -> queue)).delivered()).isPositive().isEqualTo(takes.get() - 2);
    assertThat(queue).isEmpty();
  }

  @Test
  void aLostRepeatedOrChangedMessageFailsAFlow() {
    List<UnaryOperator<List<Message>>> faults =
        List.of(
            one -> List.of(),
            one -> List.of(one.get(0), one.get(0)),
            one -> List.of(new Message(7)));
    for (var fault : faults) {
      assertThatThrownBy(() -> slice(lane(FLOW, () -> tampering(fault))))
          .hasMessageContaining("lost, repeated or changed");
    }
  }

  @Test
  void anIteratingFlowKeepsOneIteratorForAllSlices() throws Exception {
    Channel<Message> channel = LockFreeChannels.mpmc(16);
    var calls = new ConcurrentHashMap<String, Integer>();
    InvocationHandler counting =
        (proxy, method, arguments) -> {
          calls.merge(method.getName(), 1, Integer::sum);
          return method.invoke(channel, arguments);
        };
    Object counted =
        Proxy.newProxyInstance(
            Channel.class.getClassLoader(), new Class<?>[] {Channel.class}, counting);
    Lane lane =
        lane(FLOW + " kind=LOCK_FREE_MPMC form=SEND receivers=1 iterating=true", () -> counted);
    assertThat(slice(lane).delivered()).isPositive();
    assertThat(slice(lane).delivered()).isPositive();
    assertThat(calls).containsOnlyKeys("send", "untilClosed").containsEntry("untilClosed", 1);
  }

  @Test
  void aDroppingLaneCountsEachSendOnce() throws Exception {
    var accepted = new AtomicInteger();
    var queue =
        new ArrayBlockingQueue<Message>(1) {
          @Override
          public boolean offer(Message message) {
            boolean sent = super.offer(message);
            accepted.addAndGet(sent ? 1 : 0);
            return sent;
          }
        };
    assertThat(slice(lane("Dropping", () -> queue)).delivered()).isEqualTo(accepted.get() - 1);
    assertThat(queue).isEmpty();
  }

  @Test
  void aDropThatIsNotReportedFails() {
    var offers = new AtomicInteger();
    var queue =
        new ArrayBlockingQueue<Message>(16) {
          @Override
          public boolean offer(Message message) {
            return offers.getAndIncrement() == 0 || super.offer(message);
          }
        };
    assertThatThrownBy(() -> slice(lane("Dropping", () -> queue)))
        .hasMessageContaining("lost, repeated or changed");
  }

  @Test
  void aResultOutOfOrderFailsAndIsNotCounted() {
    var tally = new Tally();
    Steps.deliver(new Parcel(0, 0), tally);
    for (int wrong : List.of(0, 2)) {
      assertThatThrownBy(() -> Steps.deliver(new Parcel(wrong, 0), tally))
          .hasMessageContaining("out of order");
    }
    assertThat(tally.received).isOne();
  }

  @Test
  void aBroadcastMessageCountsOnceWhenTheLastReceiverHasHadIt() {
    var deliveries = new Deliveries(3);
    for (int count : List.of(4, 5)) {
      List<Tally> tallies = List.of(new Tally(), new Tally(), new Tally());
      tallies.forEach(tally -> deliveries.report(count, 10, tally));
      assertThat(tallies).extracting(tally -> (int) tally.received).containsExactly(0, 0, count);
    }
  }

  @Test
  void receiversThatGotDifferentMessagesFailABroadcast() {
    var deliveries = new Deliveries(3);
    deliveries.report(4, 10, new Tally());
    assertThatThrownBy(() -> deliveries.report(3, 10, new Tally()))
        .hasMessageContaining("different messages");
    assertThatThrownBy(() -> deliveries.report(4, 9, new Tally()))
        .hasMessageContaining("different messages");
  }

  @Test
  void aBroadcastLaneGoesOnInItsNextSliceAndLeavesNoProcessorRunning() throws Exception {
    for (String subject : List.of("Broadcasting", "Broadcasting batched=true", "Disrupting")) {
      for (Shape shape : Shape.values()) {
        Lane lane = lane(subject + " capacity=1024 yielding=true shape=" + shape, Object::new);
        try (var crew = new Crew()) {
          for (int i = 0; i < 3; i++) {
            assertThat(crew.run(lane, 1).delivered()).isPositive();
            assertThat(Thread.getAllStackTraces().values().stream().flatMap(Arrays::stream))
                .noneMatch(frame -> frame.getClassName().startsWith("com.lmax."));
          }
        }
      }
    }
  }

  @Test
  void aPublisherCountsEachSlicesOwnMessagesAndFailsIfOneIsLost() throws Exception {
    Channel<Message> channel = LockFreeChannels.mpmc(16);
    var loseNext = new AtomicBoolean();
    InvocationHandler losing =
        (proxy, method, arguments) ->
            loseNext.getAndSet(false) ? null : method.invoke(channel, arguments);
    Object lossy =
        Proxy.newProxyInstance(
            Channel.class.getClassLoader(), new Class<?>[] {Channel.class}, losing);
    Lane lane = lane("Publishing builtIn=true", () -> lossy);
    assertThat(slice(lane).delivered()).isPositive();
    assertThat(slice(lane).delivered()).isPositive();
    loseNext.set(true);
    assertThatThrownBy(() -> slice(lane)).hasMessageContaining("lost, repeated or changed");
  }

  @Test
  void aWrongAnswerFailsARoundTripThoughTheEchoIsStranded() {
    Supplier<Object> queues = () -> tampering(one -> List.of(new Message(0)));
    assertThatThrownBy(() -> slice(lane("PingPong kind=ABQ form=PUT", queues)))
        .hasMessageContaining("another request");
  }

  @Test
  void aBatchThatIsClaimedButNotSentFails() {
    var queue =
        new SpscArrayQueue<Message>(1024) {
          @Override
          public int fill(MessagePassingQueue.Supplier<Message> supplier, int limit) {
            return super.fill(supplier, limit) + 1;
          }
        };
    assertThatThrownBy(
            () ->
                slice(lane("Batches senders=1 kind=JCTOOLS form=TRY reaction=YIELD", () -> queue)))
        .hasMessageContaining("lost, repeated or changed");
  }

  @Test
  void aLockMustAccountForEveryEntry() throws Exception {
    Lane lane =
        new Contestant(Trial.parse("Locking kind=FAIR_LOCK capacity=1 form=TRY threads=2")).open();
    long entries = slice(lane).delivered();
    assertThatThrownBy(() -> lane.figures(new Totals(entries + 1, 1, 0, 0, 0, 0)))
        .hasMessageContaining("at once");
    assertThat(lane.figures(new Totals(entries, entries, 0, 0, 0, 0)))
        .containsEntry(Metric.RATE, 1e3);
  }

  /**
   * Returns a queue whose timed poll parks this many times, and if at all, outlasts its timeout.
   */
  private static Object parking(int parks) {
    return new ArrayBlockingQueue<Message>(1) {
      @Override
      public Message poll(long timeout, TimeUnit unit) {
        long end = System.nanoTime() + unit.toNanos(timeout);
        for (int i = 0; i < parks; i++) {
          LockSupport.parkNanos(1000);
        }
        while (parks > 0 && System.nanoTime() - end < 0) {
          Thread.onSpinWait();
        }
        return null;
      }
    };
  }

  @Test
  void parksAreCountedForEachPoll() throws Exception {
    Lane lane = lane(POLLING, () -> parking(3));
    try (var crew = new Crew()) {
      crew.run(lane, 1); // Its parks must not count towards the next slice.
      assertThat(lane.figures(crew.run(lane, 1))).containsEntry(Metric.PARKS, 3.0);
    }
  }

  @Test
  void aPollThatGivesUpEarlyFails() {
    assertThatThrownBy(() -> slice(lane("Polling receivers=1 micros=60000000", () -> parking(0))))
        .hasMessageContaining("did not wait");
  }

  @Test
  void processorTimeIsSharedAmongTheMessagesDelivered() throws Exception {
    var sender = new Tally();
    sender.sent(4, 10);
    var receiver = new Tally();
    receiver.received(4, 10);
    Totals totals =
        Totals.of(
            List.of(
                new Shift(sender, 1000, 7000, 12_000, 0, 0),
                new Shift(receiver, 2000, 9000, 4000, 0, 0)));
    assertThat(lane(FLOW, Object::new).figures(totals))
        .isEqualTo(
            Map.of(Metric.RATE, 0.5, Metric.TIME, 2.0, Metric.CPU, 4.0, Metric.RECEIVER_CPU, 1.0));
  }

  @Test
  void percentilesAreOfThisSlicesCallsAlone() {
    var samples = new Samples();
    samples.set(200, 9999);
    for (int i = 0; i < 200; i++) {
      samples.set(i, 200 - i);
    }
    assertThat(samples.percentiles(200)).isEqualTo(Map.of(Metric.P50, 100.0, Metric.P99, 198.0));
  }
}
