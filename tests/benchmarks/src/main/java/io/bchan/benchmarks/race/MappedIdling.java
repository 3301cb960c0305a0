package io.bchan.benchmarks.race;

import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import io.bchan.interprocess.Codec;
import io.bchan.interprocess.MappedChannel;
import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;

/** A receiver that is blocked on an empty MappedChannel, until one message ends the slice. */
public final class MappedIdling implements Lane {
  /** Long enough to include the receiver's recheck, which comes every 500 ms. */
  private static final int SLICE_MILLIS = 550;

  private final Sender<String> sender;
  private final Receiver<String> receiver;

  MappedIdling(Supplier<Object> unused) throws IOException {
    MappedChannel channel = MappedChannel.open(Scratch.newPath(), Scratch.RING_BYTES, 1);
    sender = channel.sender(Codec.UTF_8);
    receiver = channel.receiver(Codec.UTF_8);
  }

  @Override
  public int threads() {
    return 2;
  }

  @Override
  public int sliceMillis() {
    return SLICE_MILLIS;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws InterruptedException {
    if (thread == 0) {
      tally.received(1, receiver.receive().length());
      return;
    }
    while (!slice.isOver()) {
      Thread.sleep(SHORT_MILLIS);
    }
    sender.send("");
    tally.sent(1, 0);
  }

  @Override
  public Map<Metric, Double> figures(Totals totals) {
    return Map.of(Metric.LOAD, 100.0 * totals.receiverCpuNanos() / totals.nanos());
  }
}
