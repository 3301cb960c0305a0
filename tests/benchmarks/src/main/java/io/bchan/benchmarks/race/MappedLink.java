package io.bchan.benchmarks.race;

import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import io.bchan.interprocess.MappedChannel;
import java.io.IOException;
import java.nio.file.Path;

/** A MappedChannel in each direction. */
final class MappedLink implements Link {
  private final Sender<Numbered> sender;
  private final Receiver<Numbered> receiver;
  private final boolean batched;
  private final Numbered message = new Numbered();
  private final Numbered[] batch = new Numbered[NumberedCodec.BATCH];
  private int next;
  private int count;

  MappedLink(Path out, Path in, Trial trial) throws IOException {
    var codec = new NumberedCodec(trial.choice("size", RecordSize.class));
    sender = MappedChannel.open(out, Scratch.RING_BYTES, 1).sender(codec);
    receiver = MappedChannel.open(in, Scratch.RING_BYTES, 1).receiver(codec);
    batched = trial.has("batched", true);
  }

  @Override
  public void send(long number) throws InterruptedException {
    sender.send(message.set(number));
  }

  @Override
  public void flush() {}

  @Override
  public long receive() throws InterruptedException {
    if (!batched) {
      return receiver.receive().number;
    }
    if (next == count) {
      count = receiver.receiveSome(batch, 0, batch.length);
      next = 0;
    }
    return batch[next++].number;
  }
}
