package io.bchan.contracts.interprocess;

import static io.bchan.contracts.fixtures.Checks.assertClosed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Receiver;
import io.bchan.channel.Select;
import io.bchan.channel.Sender;
import io.bchan.contracts.fixtures.Allocation;
import io.bchan.contracts.fixtures.Call;
import io.bchan.interprocess.Codec;
import io.bchan.interprocess.MappedChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a mapped channel adds to the contract: lanes, codecs, and leaving. */
@ExtendWith(Call.Cleanup.class)
class MappedChannelTest {
  @RegisterExtension final TestFiles files = new TestFiles();

  private Path file;

  private MappedChannel make(int bytes, int senders) throws IOException {
    file = files.newFile();
    return files.add(MappedChannel.open(file, bytes, senders));
  }

  private MappedChannel join() throws IOException {
    return files.add(MappedChannel.open(file));
  }

  private static void assertLeft(Throwable thrown) {
    assertThat(thrown)
        .isExactlyInstanceOf(IllegalStateException.class)
        .hasMessageContaining("closed");
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 65, 71, 72, 100, 1000})
  void anEmptyLaneTakesEveryLengthAtEveryPosition(int bytes) throws IOException {
    MappedChannel channel = make(bytes, 1);
    Sender<byte[]> sender = channel.sender(Codec.BYTES);
    Receiver<byte[]> receiver = channel.receiver(Codec.BYTES);
    int largest = channel.largestMessage();
    assertThat(4 * largest).isGreaterThanOrEqualTo(bytes);
    Random random = new Random(bytes);
    for (int i = 0; i < 5000; i++) {
      byte[] message = new byte[i % 3 == 0 ? largest : random.nextInt(largest + 1)];
      random.nextBytes(message);
      assertThat(sender.trySend(message)).isTrue();
      assertThat(receiver.tryReceive()).isEqualTo(message);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sender.send(new byte[largest + 1]))
        .withMessageContaining("to " + largest);
    assertThat(receiver.tryReceive()).isNull();
  }

  @ParameterizedTest
  @CsvSource({"63,1", "-1,1", "1073741825,1", "64,0", "64,1025", "1073741824,2"})
  void aShapeOutOfRangeIsRefusedWithTheRange(int bytes, int senders) throws IOException {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> make(bytes, senders))
        .withMessageContaining("from 1 to 1024 lanes of 64 to 2^30 bytes");
    assertThat(files.folder()).isEmptyDirectory();
  }

  @Test
  void theReceiverTakesLanesInTurnAndEndsWithTheLast() throws Exception {
    MappedChannel channel = make(256, 3);
    Sender<String> a = channel.sender(Codec.UTF_8);
    Sender<String> b = join().sender(Codec.UTF_8);
    Receiver<String> receiver = join().receiver(Codec.UTF_8);
    a.sendSome(new String[] {"a1", "a2", "a3"}, 0, 3);
    b.sendSome(new String[] {"b1", "b2 é😀"}, 0, 2);
    a.close();
    b.close();
    assertThat(receiver.asStream().limit(5)).containsExactly("a1", "b1", "a2", "b2 é😀", "a3");
    Call<String> waiting = Call.start(receiver::receiveOrNull).parked();
    channel.sender(Codec.UTF_8).close();
    assertThat(waiting.result()).isNull();
    assertThatIOException()
        .isThrownBy(() -> channel.sender(Codec.UTF_8))
        .withMessageContainingAll(file.toString(), "no free lane", "3 ended");
  }

  @Test
  void aLaneAndTheReceiverPassToTheNextHandle() throws Exception {
    MappedChannel first = make(256, 1);
    MappedChannel second = join();
    first.sender(Codec.UTF_8).sendSome(new String[] {"1", "2"}, 0, 2);
    assertThat(first.receiver(Codec.UTF_8).receive()).isEqualTo("1");
    assertThatIOException()
        .isThrownBy(() -> second.sender(Codec.UTF_8))
        .withMessageContaining("1 in use");
    assertThatIOException()
        .isThrownBy(() -> second.receiver(Codec.UTF_8))
        .withMessageContainingAll(file.toString(), "a receiver already");
    first.close();
    try (Sender<String> sender = second.sender(Codec.UTF_8)) {
      sender.send("3");
    }
    assertThat(second.receiver(Codec.UTF_8).asStream()).containsExactly("2", "3");
  }

  @Test
  void closeEndsEveryCallAndEveryWait() throws Exception {
    MappedChannel full = make(64, 1);
    Sender<byte[]> sender = full.sender(Codec.BYTES);
    while (sender.trySend(new byte[20])) {}
    MappedChannel empty = make(64, 1);
    Receiver<byte[]> receiver = empty.receiver(Codec.BYTES);
    Call<Void> sending = Call.run(() -> sender.send(new byte[20])).parked();
    Call<Void> receiving = Call.run(() -> receiver.receiveEach(message -> {})).parked();
    full.close();
    empty.close();
    empty.close();
    assertLeft(sending.failure());
    assertLeft(receiving.failure());
    for (Call.Action call :
        List.<Call.Action>of(
            () -> sender.trySend(new byte[0]),
            sender::close,
            receiver::tryReceive,
            () -> Select.create().onClose(receiver, () -> 1).await(),
            () -> empty.sender(Codec.BYTES),
            () -> empty.receiver(Codec.BYTES),
            empty::force,
            empty::largestMessage)) {
      assertLeft(catchThrowable(call::run));
    }
    try (Stream<Path> left = Files.list(files.folder())) {
      assertThat(left).as("the two files, and no socket").hasSize(2);
    }
  }

  @Test
  void aSendThatACloseOvertakesNeverTouchesItsSuccessorsLane() throws Exception {
    MappedChannel first = make(256, 1);
    Semaphore resume = new Semaphore(0);
    Sender<String> slow = first.sender(whileCoding(message -> resume.acquireUninterruptibly()));
    Call<Void> sending = Call.run(() -> slow.send("late")).parked();
    first.close();
    MappedChannel second = join();
    second.sender(Codec.UTF_8).send("next");
    resume.release();
    assertLeft(sending.failure());
    Receiver<String> receiver = second.receiver(Codec.UTF_8);
    assertThat(receiver.tryReceive()).isEqualTo("next");
    assertThat(receiver.tryReceive()).isNull();
  }

  @Test
  void whenCloseRacesWithTrafficEachMessageArrivesOnce() throws Exception {
    make(256, 1);
    int[] next = {0, 0};
    for (int round = 0; round < 300; round++) {
      MappedChannel channel = join();
      Sender<String> sender = channel.sender(Codec.UTF_8);
      Receiver<String> receiver = channel.receiver(Codec.UTF_8);
      Call<Void> traffic =
          Call.run(
              () -> {
                while (!Thread.interrupted()) {
                  next[0] += sender.trySend(Integer.toString(next[0])) ? 1 : 0;
                  assertThat(receiver.receive()).isEqualTo(Integer.toString(next[1]));
                  next[1]++;
                }
              });
      LockSupport.parkNanos(round * 1000L);
      channel.close();
      assertLeft(traffic.failure());
    }
    assertThat(next[1]).isPositive();
  }

  private static Codec<String> whileCoding(Consumer<String> action) {
    return new Codec<>() {
      @Override
      public int size(String message) {
        return Codec.UTF_8.size(message);
      }

      @Override
      public void write(String message, ByteBuffer to) {
        assertThat(to.position()).isZero();
        assertThat(to.remaining()).isEqualTo(to.capacity()).isEqualTo(size(message));
        assertThat(to.order()).isEqualTo(ByteOrder.BIG_ENDIAN);
        Codec.UTF_8.write(message, to.order(ByteOrder.LITTLE_ENDIAN));
        action.accept(message);
      }

      @Override
      public String read(ByteBuffer from) {
        String message = Codec.UTF_8.read(from);
        action.accept(message);
        return message;
      }
    };
  }

  @Test
  void aCodecThatThrowsHasMovedNothing() throws Exception {
    MappedChannel channel = make(256, 1);
    Set<String> refused = new HashSet<>(Set.of("b"));
    Codec<String> codec = whileCoding(message -> assertThat(refused).doesNotContain(message));
    Sender<String> sender = channel.sender(codec);
    Receiver<String> receiver = channel.receiver(codec);
    String[] batch = {"a", "b"};
    assertThatThrownBy(() -> sender.send("b")).isInstanceOf(AssertionError.class);
    assertThatThrownBy(() -> sender.sendSome(batch, 0, 2)).isInstanceOf(AssertionError.class);
    assertThat(receiver.tryReceive()).isNull();
    refused.clear();
    sender.sendSome(batch, 0, 2);
    sender.close();
    refused.add("b");
    assertThatThrownBy(() -> receiver.receiveSome(batch, 0, 2)).isInstanceOf(AssertionError.class);
    assertThat(receiver.receive()).isEqualTo("a");
    assertThatThrownBy(receiver::receive).isInstanceOf(AssertionError.class);
    refused.clear();
    assertThat(receiver.asStream()).containsExactly("b");
  }

  @Test
  void aCodecMayNotCallItsOwnSender() throws Exception {
    List<Sender<String>> sender = new ArrayList<>();
    sender.add(make(256, 1).sender(whileCoding(message -> sender.get(0).trySend("inner"))));
    assertThatIllegalStateException()
        .isThrownBy(() -> sender.get(0).send("outer"))
        .withMessageContaining("its codec");
  }

  @Test
  void receiveEachFreesAMessageOnlyAfterItsAction() throws Exception {
    MappedChannel channel = make(256, 1);
    try (Sender<String> sender = channel.sender(Codec.UTF_8)) {
      sender.sendSome(new String[] {"1", "2", "3", "4"}, 0, 4);
    }
    Receiver<String> receiver = channel.receiver(Codec.UTF_8);
    List<String> seen = new ArrayList<>();
    Consumer<String> failsAtTwo =
        message -> {
          seen.add(message);
          if (message.equals("2")) {
            throw new ChannelClosedException();
          }
        };
    assertClosed(() -> receiver.receiveEach(failsAtTwo));
    receiver.receiveEach(
        message -> seen.add(message + (message.equals("2") ? receiver.tryReceive() : "")));
    assertThat(seen).containsExactly("1", "2", "23", "4");
  }

  @Test
  void aReceiveWithinAnActionFreesTheActionsMessageFirst() throws Exception {
    MappedChannel channel = make(256, 1);
    try (Sender<String> sender = channel.sender(Codec.UTF_8)) {
      sender.sendSome(new String[] {"a", "b", "c"}, 0, 3);
    }
    Receiver<String> receiver = channel.receiver(Codec.UTF_8);
    List<String> pairs = new ArrayList<>();
    receiver.receiveEach(
        first -> {
          pairs.add(first + receiver.asStream().findFirst().orElse("-"));
          assertThat(pairs).hasSizeLessThan(3);
        });
    assertThat(pairs).containsExactly("ab", "c-");
  }

  @Test
  void aLingeringBatchReturnsWhatItHasIfTheCodecFails() throws Exception {
    MappedChannel channel = make(256, 1);
    Sender<String> sender = channel.sender(Codec.UTF_8);
    Receiver<String> receiver =
        channel.receiver(whileCoding(message -> assertThat(message).isEqualTo("good")));
    sender.send("good");
    Call<Integer> batch =
        Call.start(() -> receiver.receiveBatch(new String[2], 0, 2, Duration.ofHours(1))).parked();
    sender.send("bad");
    assertThat(batch.result()).isOne();
  }

  @Test
  void aSecondThreadOnASideIsReported() throws Exception {
    Receiver<String> receiver = make(256, 1).receiver(Codec.UTF_8);
    Call<String> first = Call.start(receiver::receive).parked();
    if (MappedChannel.class.desiredAssertionStatus()) {
      assertThatIllegalStateException()
          .isThrownBy(receiver::tryReceive)
          .withMessageContaining("one thread");
    }
    join().sender(Codec.UTF_8).send("still works");
    assertThat(first.result()).isEqualTo("still works");
  }

  @Test
  void aCodecThatReusesItsObjectAllocatesNothing() throws Exception {
    int[] reused = new int[1];
    Codec<int[]> codec =
        new Codec<>() {
          @Override
          public int size(int[] message) {
            return 4 + message[0] % 100;
          }

          @Override
          public void write(int[] message, ByteBuffer to) {
            to.putInt(message[0]);
          }

          @Override
          public int[] read(ByteBuffer from) {
            reused[0] = from.getInt() + 1;
            return reused;
          }
        };
    MappedChannel channel = make(1000, 1);
    Sender<int[]> sender = channel.sender(codec);
    Receiver<int[]> receiver = channel.receiver(codec);
    Allocation.assertNone(
        10_000,
        () -> {
          sender.send(reused);
          receiver.receive();
        });
    assertThat(reused[0]).isEqualTo(30_000);
  }
}
