package io.bchan.contracts.interprocess;

import static io.bchan.contracts.fixtures.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Receiver;
import io.bchan.channel.Select;
import io.bchan.channel.Sender;
import io.bchan.contracts.fixtures.Call;
import io.bchan.interprocess.Codec;
import io.bchan.interprocess.MappedChannel;
import io.bchan.interprocess.internal.file.FileKind;
import io.bchan.interprocess.internal.file.MappedFile;
import io.bchan.interprocess.internal.wakeup.SocketFolder;
import io.bchan.interprocess.internal.wakeup.Waker;
import io.bchan.interprocess.internal.wakeup.WakeupListener;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A waiter is woken through its socket, and not by its recheck. */
@ExtendWith(Call.Cleanup.class)
class WakeupTest {
  @RegisterExtension final TestFiles files = new TestFiles();

  /** Its recheck is so far off that only a wake-up can end the sleep. */
  private static Call<Void> sleeping(WakeupListener listener) {
    return Call.run(() -> listener.sleep(listener.register(Thread.currentThread()))).parked();
  }

  private SocketFolder socketsIn(Path folder) throws IOException {
    Path file = Files.createDirectories(folder).resolve("file");
    files.add(MappedChannel.open(file, 64, 1));
    MappedFile mapped = MappedFile.open(file, FileKind.CHANNEL);
    mapped.release();
    return new SocketFolder(mapped);
  }

  private WakeupListener listener(SocketFolder sockets) {
    WakeupListener listener = new WakeupListener(sockets, 0, TimeUnit.HOURS.toNanos(1));
    files.add(listener::close);
    return listener;
  }

  private Waker waker(SocketFolder sockets) {
    Waker waker = new Waker(sockets, 1);
    files.add(waker::close);
    return waker;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 200})
  void aWakerReachesEachHolderOfASlotInAFolderOfAnyLength(int length) throws Exception {
    SocketFolder sockets = socketsIn(files.folder().resolve("x".repeat(length)));
    Waker waker = waker(sockets);
    waker.wake(0); // Nobody listens yet.
    for (int holder = 0; holder < 2; holder++) {
      WakeupListener listener = listener(sockets);
      for (int wait = 0; wait < 3; wait++) {
        Call<Void> sleeper = sleeping(listener);
        Thread.currentThread().interrupt();
        waker.wake(0);
        assertThat(Thread.interrupted()).isTrue();
        sleeper.result();
      }
      listener.close();
    }
  }

  /** The shared thread is held in the old listener's action, so it cannot finish closing that. */
  @Test
  void aSuccessorIsReachedBeforeTheSharedThreadHasDroppedTheOldSocket() throws Exception {
    SocketFolder sockets = socketsIn(files.folder());
    Waker waker = waker(sockets);
    WakeupListener old = listener(sockets);
    Semaphore held = new Semaphore(0);
    old.watch(held::acquireUninterruptibly);
    try {
      waker.wake(0);
      eventually("the shared thread has accepted", held::hasQueuedThreads);
      old.close();
      Call<Void> sleeper = sleeping(listener(sockets));
      waker.wake(0);
      sleeper.result();
    } finally {
      held.release(100);
    }
  }

  @Test
  void wakingNeverBlocksOnAListenerThatHasStopped() throws Exception {
    SocketFolder sockets = socketsIn(files.folder());
    listener(sockets).register(() -> {});
    Waker waker = waker(sockets);
    Call.run(() -> IntStream.range(0, 20_000).forEach(i -> waker.wake(0))).result();
  }

  @Test
  void aSocketIsSharedAsItsFileIs() throws Exception {
    SocketFolder sockets = socketsIn(files.folder());
    Set<PosixFilePermission> shared = PosixFilePermissions.fromString("rw-rw----");
    Files.setPosixFilePermissions(files.folder().resolve("file"), shared);
    listener(sockets).register(() -> {});
    try (Stream<Path> both = Files.list(files.folder())) {
      assertThat(both)
          .hasSize(2)
          .allSatisfy(path -> assertThat(Files.getPosixFilePermissions(path)).isEqualTo(shared));
    }
  }

  /** If each of these waits lasted until its recheck, they would outlast the test's patience. */
  @ParameterizedTest
  @ValueSource(strings = {"blocking", "select", "future"})
  void bothSidesAreWokenInEveryWayOfWaiting(String way) throws Exception {
    MappedChannel channel = files.add(MappedChannel.open(files.newFile(), 64, 1));
    Sender<byte[]> sender = channel.sender(Codec.BYTES);
    Receiver<byte[]> receiver = channel.receiver(Codec.BYTES);
    byte[] half = new byte[20];
    Executor pool = ForkJoinPool.commonPool();
    Callable<?> receive =
        switch (way) {
          case "blocking" -> receiver::receive;
          case "select" -> Select.create().onReceive(receiver, message -> 1)::await;
          default -> () -> receiver.receiveAsync(pool).get();
        };
    Callable<?> send =
        switch (way) {
          case "blocking" -> () -> sender.send(half, Duration.ofHours(1));
          case "select" -> Select.create().onSend(sender, half, () -> 1)::await;
          default -> () -> sender.sendAsync(half, pool).get();
        };
    Call.run(
            () -> {
              for (int round = 0; round < 150; round++) {
                Call<?> receiving = Call.start(receive).parked();
                sender.send(half);
                receiving.result();
                sender.sendSome(new byte[][] {half, half}, 0, 2);
                Call<?> sending = Call.start(send).parked();
                Thread.sleep(3); // Past the wait for ample room, which is timed.
                receiver.receive();
                sending.result();
                receiver.receiveSome(new byte[2][], 0, 2);
              }
            })
        .result();
    channel.close();
    eventually(
        "the shared thread ends",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals("bchan-wakeups")));
  }

  @Test
  void aChangeWhoseWakeupIsLostIsFoundByTheRecheck() throws Exception {
    Path file = files.newFile();
    MappedChannel channel = files.add(MappedChannel.open(file, 64, 1));
    Call<String> receiving = Call.start(channel.receiver(Codec.UTF_8)::receive).parked();
    try (DirectoryStream<Path> sockets = Files.newDirectoryStream(files.folder(), ".bchan-*")) {
      Files.delete(sockets.iterator().next());
    }
    channel.sender(Codec.UTF_8).send("found");
    assertThat(receiving.result()).isEqualTo("found");
  }
}
