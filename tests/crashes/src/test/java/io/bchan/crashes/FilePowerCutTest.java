package io.bchan.crashes;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import io.bchan.interprocess.Codec;
import io.bchan.interprocess.MappedChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A power cut through the public API: a file is put together from snapshots of a real one. */
class FilePowerCutTest {
  private static final int LARGEST = 700;

  @TempDir Path folder;
  private long sent;
  private long received;

  @Test
  void whatWasForcedSurvivesAndNothingIsTorn() {
    Seeds.run(25, this::cut);
  }

  private void cut(SplittableRandom random) throws IOException {
    sent = 0;
    received = 0;
    Path file = folder.resolve("channel");
    List<byte[]> snapshots = new ArrayList<>();
    long forced;
    try (MappedChannel channel = MappedChannel.open(file, 10_000, 1)) {
      Sender<byte[]> sender = channel.sender(Codec.BYTES);
      Receiver<byte[]> receiver = channel.receiver(Codec.BYTES);
      traffic(sender, receiver, random, random.nextInt(200));
      channel.force();
      forced = sent;
      for (int left = 1 + random.nextInt(20); left > 0; left--) {
        snapshots.add(Files.readAllBytes(file));
        traffic(sender, receiver, random, 10);
      }
      snapshots.add(Files.readAllBytes(file));
    }
    Files.write(file, mix(snapshots, random.nextBoolean() ? 512 : 4096, random));
    try (MappedChannel channel = MappedChannel.open(file)) {
      Receiver<byte[]> receiver = channel.receiver(Codec.BYTES);
      assertThat(drain(receiver, file))
          .containsAll(LongStream.range(received, forced).boxed().toList());
      received = sent;
      traffic(channel.sender(Codec.BYTES), receiver, random, 200);
    }
    Files.delete(file);
  }

  private void traffic(
      Sender<byte[]> sender, Receiver<byte[]> receiver, SplittableRandom random, int calls) {
    for (int i = 0; i < calls; i++) {
      if (random.nextInt(3) > 0 && sender.trySend(Messages.numbered(sent, LARGEST))) {
        sent++;
      } else if (received < sent) {
        assertThat(receiver.tryReceive()).isEqualTo(Messages.numbered(received++, LARGEST));
      }
    }
  }

  private static byte[] mix(List<byte[]> snapshots, int unit, SplittableRandom random) {
    byte[] mixed = new byte[snapshots.get(0).length];
    for (int at = 0; at < mixed.length; at += unit) {
      byte[] snapshot = snapshots.get(random.nextInt(snapshots.size()));
      System.arraycopy(snapshot, at, mixed, at, Math.min(unit, mixed.length - at));
    }
    return mixed;
  }

  /** Returns the messages' numbers, which must rise, and by 1 unless a loss has been reported. */
  private static List<Long> drain(Receiver<byte[]> receiver, Path file) {
    List<Long> numbers = new ArrayList<>();
    boolean reported = false;
    for (int calls = 0; calls < 10_000; calls++) {
      try {
        byte[] message = receiver.tryReceive();
        if (message == null) {
          return numbers;
        }
        long number = Messages.numberOf(message, LARGEST);
        if (!numbers.isEmpty()) {
          long next = numbers.get(numbers.size() - 1) + 1;
          assertThat(number).isBetween(next, reported ? Long.MAX_VALUE : next);
        }
        numbers.add(number);
        reported = false;
      } catch (UncheckedIOException e) {
        assertThat(e).hasMessageContainingAll(file.getFileName().toString(), "skipped");
        reported = true;
      }
    }
    throw new AssertionError("the receiver never gets past the damage");
  }
}
