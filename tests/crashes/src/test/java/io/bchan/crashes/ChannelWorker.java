package io.bchan.crashes;

import io.bchan.channel.Sender;
import io.bchan.crashes.Tally.Count;
import io.bchan.interprocess.Codec;
import io.bchan.interprocess.MappedChannel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A child that sends or receives until it is killed. Number 0 receives, and checks each message.
 */
final class ChannelWorker {
  private ChannelWorker() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Child.listen(command -> {});
    Path folder = Path.of(args[0]);
    int self = Integer.parseInt(args[1]);
    Tally tally = new Tally(folder);
    try (MappedChannel channel = MappedChannel.open(folder.resolve("channel"))) {
      int largest = channel.largestMessage();
      if (self == 0) {
        var receiver = channel.receiver(Codec.BYTES);
        System.out.println("ready");
        receiver.receiveEach(message -> account(Messages.numberOf(message, largest), tally));
      } else {
        var sender = channel.sender(Codec.BYTES);
        System.out.println("ready");
        send(sender, self, largest, tally);
      }
    }
  }

  private static void send(Sender<byte[]> sender, int self, int largest, Tally tally)
      throws InterruptedException {
    for (long sent = 0; ; tally.rest()) {
      long first = (long) self << Integer.SIZE | sent;
      byte[][] batch = new byte[sent % 3 == 0 ? 4 : 1][];
      Arrays.setAll(batch, i -> Messages.numbered(first + i, largest));
      tally.set(Count.OFFERED, self, sent + batch.length);
      if (batch.length == 1) {
        sender.send(batch[0]);
        sent++;
      } else {
        sent += sender.sendSome(batch, 0, batch.length);
      }
      tally.set(Count.SENT, self, sent);
    }
  }

  private static void account(long number, Tally tally) {
    int sender = (int) (number >> Integer.SIZE);
    int sequence = (int) number;
    long expected = tally.get(Count.RECEIVED, sender);
    if (sequence == expected) {
      tally.set(Count.RECEIVED, sender, expected + 1);
    } else {
      tally.add(Count.REPEATS, 0, 1);
      assert sequence == expected - 1 : "message " + sequence + " came in place of " + expected;
      assert tally.get(Count.REPEATS, 0) <= tally.get(Count.KILLS, 0) : "more repeats than kills";
    }
  }
}
