package io.bchan.benchmarks.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.benchmarks.queues.Kind;
import io.bchan.buffer.LockFreeChannels;
import io.bchan.channel.Channel;
import io.bchan.channel.Receiver;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicReference;
import javax.management.JMException;
import org.junit.jupiter.api.Test;

class BytesTest {
  /** A linked queue makes every slot on first need. */
  @Test
  void aFootprintIncludesWhatFillingMakes() throws InterruptedException {
    var footprint = new Footprint();
    footprint.kind = Kind.LBQ;
    var sizes = new Footprint.Sizes();
    footprint.weigh(sizes);
    assertThat(sizes.slot).isBetween(16.0, 32.0);
    assertThat(sizes.size).isEqualTo(sizes.fixed + 16 * sizes.slot);
  }

  /** A bare CompletableFuture takes 24 bytes, or 32 without compressed references. */
  @Test
  void aFuturesFootprintLeavesOutGarbage() throws JMException {
    var latest = new AtomicReference<byte[]>();
    InvocationHandler wasteful =
        (proxy, method, arguments) -> {
          latest.set(new byte[100]);
          return new CompletableFuture<>();
        };
    var receiver =
        (Receiver<?>)
            Proxy.newProxyInstance(
                Receiver.class.getClassLoader(), new Class<?>[] {Receiver.class}, wasteful);
    assertThat(FutureFootprint.bytesEach(receiver, ForkJoinPool.commonPool()))
        .isBetween(16.0, 40.0);
  }

  @Test
  void aReceiveThatIsNotPendingGetsNoFootprint() throws InterruptedException {
    Channel<String> channel = LockFreeChannels.mpmc(1);
    channel.send("ready");
    assertThatThrownBy(() -> FutureFootprint.bytesEach(channel, ForkJoinPool.commonPool()))
        .hasMessageContaining("not pending");
  }

  @Test
  void aParcelIsSeenToTakeAboutAHundredBytes() throws Exception {
    var allocation = new Allocation();
    allocation.of =
        "Flow kind=JCTOOLS capacity=1024 form=TRY reaction=YIELD traffic=PARCELS pace=FLAT_OUT"
            + " senders=1 receivers=1";
    allocation.open();
    var counts = new Allocation.Counts();
    try {
      allocation.count(new Allocation.Counts()); // Loading classes allocates too.
      allocation.count(counts);
    } finally {
      allocation.close();
    }
    assertThat((double) counts.allocated / counts.delivered).isBetween(96.0, 112.0);
  }
}
