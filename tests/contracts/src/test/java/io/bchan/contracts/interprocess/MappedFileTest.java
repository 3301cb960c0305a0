package io.bchan.contracts.interprocess;

import static io.bchan.contracts.fixtures.Checks.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.bchan.channel.Receiver;
import io.bchan.channel.Select;
import io.bchan.channel.Sender;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.lock.LockContract;
import io.bchan.interprocess.Codec;
import io.bchan.interprocess.FileBakeryLock;
import io.bchan.interprocess.MappedChannel;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How the files are made and refused, and what happens when one changes while in use. */
@ExtendWith(Call.Cleanup.class)
class MappedFileTest {
  @RegisterExtension final TestFiles files = new TestFiles();

  enum Opener {
    CHANNEL,
    LOCK,
    DISK_LOCK;

    Closeable open(Path file) throws IOException {
      return switch (this) {
        case CHANNEL -> MappedChannel.open(file, 10_000, 2);
        case LOCK -> FileBakeryLock.open(file);
        case DISK_LOCK -> FileBakeryLock.onSharedDisk(file, 2, 0);
      };
    }
  }

  enum Change {
    EMPTIED("truncated"),
    SHORTENED("truncated"),
    REPLACED("replaced"),
    DELETED("deleted");

    final String word;

    Change(String word) {
      this.word = word;
    }

    void apply(Path file) throws IOException {
      if (this == DELETED) {
        Files.delete(file);
      } else if (this == REPLACED) {
        Path copy = Files.copy(file, file.resolveSibling("copy"));
        Files.move(copy, file, StandardCopyOption.REPLACE_EXISTING);
      } else {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
          channel.truncate(this == EMPTIED ? 0 : channel.size() - 1);
        }
      }
    }

    void assertReported(Throwable thrown, Path file) {
      assertThat(thrown)
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContainingAll(file.getFileName().toString(), word);
    }
  }

  private void assertRefused(Opener opener, byte[] content, String... words) throws IOException {
    Path file = Files.write(files.newFile(), content);
    assertThatIOException()
        .isThrownBy(() -> opener.open(file))
        .withMessageContaining(file.toString())
        .withMessageContainingAll(words);
    assertThat(file).hasBinaryContent(content);
  }

  private byte[] contentOf(Opener opener) throws IOException {
    Path file = files.newFile();
    opener.open(file).close();
    return Files.readAllBytes(file);
  }

  @ParameterizedTest
  @EnumSource
  void anotherFileIsRefusedAndLeftAsItWas(Opener opener) throws IOException {
    byte[] good = contentOf(opener);
    assertRefused(opener, new byte[0], "not a file of");
    assertRefused(
        opener, "Dear diary\n".repeat(99).getBytes(StandardCharsets.UTF_8), "not a file of");
    assertRefused(opener, Arrays.copyOf(good, 20), "truncated");
    assertRefused(opener, Arrays.copyOf(good, good.length - 1), "truncated", "" + good.length);
    assertRefused(opener, Arrays.copyOf(good, good.length + 1), "extended");
    Opener other = opener == Opener.CHANNEL ? Opener.LOCK : Opener.CHANNEL;
    assertRefused(other, good, "but of");
    good[24] ^= 2;
    assertRefused(opener, good, "damaged");
    good[8] = 7;
    assertRefused(opener, good, "version 7", "version 1");
  }

  @Test
  void anotherShapeIsRefused() throws IOException {
    Path channel = files.newFile();
    Path lock = files.newFile();
    Opener.CHANNEL.open(channel).close();
    Opener.DISK_LOCK.open(lock).close();
    assertThatIOException()
        .isThrownBy(() -> MappedChannel.open(channel, 9999, 2))
        .withMessageContaining("has 2 lanes of 10000 bytes, not 2 lanes of 9999 bytes");
    assertThatIOException()
        .isThrownBy(() -> FileBakeryLock.onSharedDisk(lock, 3, 0))
        .withMessageContaining("has 2 participants, not 3");
    assertThatIOException()
        .isThrownBy(() -> MappedChannel.open(files.newFile()))
        .withMessageContaining("no such file");
    assertThatIOException()
        .isThrownBy(() -> MappedChannel.open(files.folder()))
        .withMessageContaining("not a regular file");
  }

  @ParameterizedTest
  @EnumSource
  void aNewFileIsPrivateAndIsNotMadeThroughALink(Opener opener) throws IOException {
    Path target = files.newFile();
    Path link = Files.createSymbolicLink(files.newFile(), target);
    assertThatIOException()
        .isThrownBy(() -> opener.open(link))
        .withMessageContaining("symbolic link");
    assertThat(target).doesNotExist();
    opener.open(target).close();
    assertThat(Files.getPosixFilePermissions(target))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptedThreadCanMakeAFileOfTheLongestName(Opener opener) throws IOException {
    Path file = files.folder().resolve("x".repeat(255));
    Thread.currentThread().interrupt();
    try (Closeable opened = opener.open(file)) {
      if (opened instanceof MappedChannel channel) {
        channel.force();
      }
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aChangeEndsEveryKindOfWait(Change change) throws Exception {
    Path file = files.newFile();
    MappedChannel channel = files.add(MappedChannel.open(file, 10_000, 2));
    Receiver<String> receiver = channel.receiver(Codec.UTF_8);
    Call<String> receiving = Call.start(receiver::receive).parked();
    Call<Object> closing = Call.start(Select.create().onClose(receiver, () -> 1)::await).parked();
    Path other = files.newFile();
    Sender<String> sender = files.add(MappedChannel.open(other, 10_000, 1)).sender(Codec.UTF_8);
    while (sender.trySend("")) {}
    CompletableFuture<Void> sending = sender.sendAsync("", ForkJoinPool.commonPool());
    change.apply(file);
    change.apply(other);
    change.assertReported(receiving.failure(), file);
    change.assertReported(closing.failure(), file);
    change.assertReported(failureOf(sending), other);
    assertThatIOException().isThrownBy(channel::force).withMessageContaining(change.word);
    assertThatIOException()
        .isThrownBy(() -> channel.sender(Codec.UTF_8))
        .withMessageContaining(change.word);
  }

  /** The calls have been compiled by then, which changes how the JVM reports a fault. */
  @ParameterizedTest
  @EnumSource
  void aChangeEndsTrafficThatNeverWaits(Change change) throws Exception {
    Path file = files.newFile();
    MappedChannel channel = files.add(MappedChannel.open(file, 10_000, 1));
    Sender<String> sender = channel.sender(Codec.UTF_8);
    Receiver<String> receiver = channel.receiver(Codec.UTF_8);
    Call.Action step =
        () -> {
          sender.trySend("hello");
          assertThat(receiver.tryReceive()).isEqualTo("hello");
        };
    change.assertReported(failureAfter(change, file, step), file);
  }

  @ParameterizedTest
  @EnumSource
  void aChangeIsReportedByBothLocks(Change change) throws Exception {
    for (Opener opener : List.of(Opener.LOCK, Opener.DISK_LOCK)) {
      Path file = files.newFile();
      Lock lock = (Lock) files.add(opener.open(file));
      change.assertReported(
          failureAfter(change, file, () -> LockContract.locked(lock, () -> {})), file);
    }
  }

  private static Throwable failureAfter(Change change, Path file, Call.Action step)
      throws Exception {
    for (int i = 0; i < 10_000; i++) {
      step.run();
    }
    change.apply(file);
    return Call.run(
            () -> {
              while (!Thread.interrupted()) {
                step.run();
              }
            })
        .failure();
  }

  @Test
  void whatADeletedFileHoldsIsStillReceived() throws Exception {
    Path file = files.newFile();
    MappedChannel channel = files.add(MappedChannel.open(file, 100, 1));
    Receiver<String> receiver = channel.receiver(Codec.UTF_8);
    try (Sender<String> sender = channel.sender(Codec.UTF_8)) {
      sender.send("last");
    }
    Files.delete(file);
    Thread.sleep(150);
    Select<String> select =
        Select.<String>create()
            .inOrder()
            .onClose(receiver, () -> "the end")
            .onReceive(receiver, message -> message);
    assertThat(List.of(select.await(), select.await())).containsExactly("last", "the end");
  }

  @Test
  void closingTheSenderOfADeletedFileSaysSo() throws Exception {
    Path file = files.newFile();
    Sender<String> sender = files.add(MappedChannel.open(file, 100, 1)).sender(Codec.UTF_8);
    Files.delete(file);
    Change.DELETED.assertReported(catchThrowable(sender::close), file);
    assertThat(sender.isClosed()).isTrue();
  }
}
