package io.bchan.interprocess;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files of version 1 open in every later release. The three in the resources must never change.
 * Each was left by a process that was killed.
 */
class StoredFormatTest {
  @TempDir Path folder;

  private Path copyOf(String name) throws IOException {
    try (InputStream stored = getClass().getResourceAsStream("/version-1/" + name)) {
      Files.copy(stored, folder.resolve(name));
    }
    return folder.resolve(name);
  }

  /** Lane 0 has wrapped with a padding header, lane 1 without, and lane 2 has ended. */
  @Test
  void aChannelGivesAllItsMessagesAndGoesOn() throws Exception {
    try (MappedChannel channel = MappedChannel.open(copyOf("channel"), 100, 3)) {
      Receiver<String> receiver = channel.receiver(Codec.UTF_8);
      assertThat(receiver.asStream().limit(6))
          .containsExactly(
              "before the wrap", "x".repeat(36), "naïve", "after the wrap", "", "the end");
      for (String message : List.of("one", "two")) {
        try (Sender<String> sender = channel.sender(Codec.UTF_8)) {
          sender.send(message);
        }
      }
      assertThat(receiver.asStream()).containsExactly("one", "two");
    }
  }

  @Test
  void bothLocksKnowThatTheirHolderDied() throws Exception {
    try (FileBakeryLock mapped = FileBakeryLock.open(copyOf("lock"));
        FileBakeryLock disk = FileBakeryLock.onSharedDisk(copyOf("disk-lock"), 2, 1)) {
      for (FileBakeryLock lock : List.of(mapped, disk)) {
        assertThat(lock.tryLock()).isTrue();
        assertThat(lock.lastHolderDied()).isTrue();
        lock.unlock();
      }
    }
  }

  @Test
  void aNewChannelHasTheBytesThatTheManualGives() throws Exception {
    Path file = folder.resolve("new");
    try (MappedChannel channel = MappedChannel.open(file, 100, 2)) {
      channel.sender(Codec.UTF_8).send("hello");
      channel.sender(Codec.UTF_8).close();
      channel.receiver(Codec.UTF_8).receive();
    }
    byte[] bytes = Files.readAllBytes(file);
    long id = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(24);
    byte[] hello = "hello".getBytes(StandardCharsets.UTF_8);
    ByteBuffer expected =
        ByteBuffer.allocate(3 * 512 + 2 * 128 + 128).order(ByteOrder.LITTLE_ENDIAN);
    expected.put("bchan-ch".getBytes(StandardCharsets.UTF_8)).putInt(1).putInt(2).putInt(100);
    expected.putLong(24, id).putInt(32, (int) crc(expected.array(), 32));
    expected.putLong(512, 20).putLong(512 + 128, 20).putLong(1024, 1);
    expected.putInt(1536, 5).putLong(1540, id ^ (crc(hello, 5) << 32)).put(1548, hello);
    expected.putLong(expected.capacity() - 8, id);
    assertThat(bytes).isEqualTo(expected.array());
  }

  private static long crc(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return crc.getValue();
  }
}
