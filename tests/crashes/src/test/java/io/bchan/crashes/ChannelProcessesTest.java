package io.bchan.crashes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import io.bchan.interprocess.Codec;
import io.bchan.interprocess.MappedChannel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A sender or a receiver is killed or stopped at a chosen point. */
class ChannelProcessesTest extends WithChildren {
  private Path file;
  private MappedChannel channel;

  @BeforeEach
  void open() throws IOException {
    file = folder.resolve("channel");
    channel = MappedChannel.open(file, 64, 2);
  }

  @AfterEach
  void close() throws IOException {
    channel.close();
  }

  @Test
  void aSenderThatIsKilledHalfWayLeavesNothing() throws Exception {
    Receiver<String> receiver = channel.receiver(Codec.UTF_8);
    Child victim = start(Puppet.class, file).run("join", "sender", "send first");
    assertThat(victim.ask("send " + Puppet.HALTING)).isEqualTo("half way");
    victim.kill();
    channel.sender(Codec.UTF_8).send("next");
    assertThat(receiver.tryReceive()).isEqualTo("first");
    assertThat(receiver.tryReceive()).isEqualTo("next");
    assertThat(receiver.tryReceive()).isNull();
  }

  @Test
  void aStoppedSenderStopsNobodyAndCanStillFinish() throws Exception {
    Receiver<String> receiver = channel.receiver(Codec.UTF_8);
    Child stopped = start(Puppet.class, file).run("join", "sender");
    assertThat(stopped.ask("send " + Puppet.HALTING)).isEqualTo("half way");
    stopped.stop();
    Sender<String> other = channel.sender(Codec.UTF_8);
    for (int i = 0; i < 100; i++) {
      assertThat(other.trySend("message " + i)).isTrue();
      assertThat(receiver.tryReceive()).isEqualTo("message " + i);
    }
    assertThatIOException()
        .isThrownBy(() -> channel.sender(Codec.UTF_8))
        .withMessageContaining("no free lane");
    stopped.resume();
    stopped.run("go on");
    assertThat(receiver.tryReceive()).isEqualTo(Puppet.HALTING);
  }

  @Test
  void aReceiverThatIsKilledInItsActionHasNotTakenTheMessage() throws Exception {
    Sender<String> sender = channel.sender(Codec.UTF_8);
    sender.send("first");
    sender.send("second");
    Child victim = start(Puppet.class, file).run("join", "receiver");
    assertThat(victim.ask("receiveEachHalting")).isEqualTo("first");
    assertThat(victim.ask("go on")).isEqualTo("second");
    victim.kill();
    Receiver<String> receiver = channel.receiver(Codec.UTF_8);
    assertThat(receiver.tryReceive()).isEqualTo("second");
    assertThat(receiver.tryReceive()).isNull();
  }

  @Test
  void aWaitingReceiverIsKilled() throws Exception {
    Sender<String> sender = channel.sender(Codec.UTF_8);
    Child victim = start(Puppet.class, file).run("join", "receiver");
    killAsleep(victim, "receive");
    sender.send("first");
    Child successor = start(Puppet.class, file).run("join", "receiver");
    assertThat(successor.ask("receive")).isEqualTo("first");
    successor.tell("receive");
    sender.send("second");
    assertThat(successor.reply()).isEqualTo("second");
  }

  @Test
  void aWaitingSenderIsKilled() throws Exception {
    Receiver<String> receiver = channel.receiver(Codec.UTF_8);
    String half = "x".repeat(channel.largestMessage());
    Child victim = start(Puppet.class, file).run("join", "sender", "send " + half, "send " + half);
    killAsleep(victim, "send lost");
    assertThat(receiver.tryReceive()).isEqualTo(half);
    assertThat(channel.sender(Codec.UTF_8).trySend("next")).isTrue();
    assertThat(receiver.tryReceive()).isEqualTo(half);
    assertThat(receiver.tryReceive()).isEqualTo("next");
    assertThat(receiver.tryReceive()).isNull();
  }

  /** A side makes its socket when it first sleeps. */
  private void killAsleep(Child victim, String command) throws Exception {
    victim.tell(command);
    await(
        "it sleeps",
        () -> {
          try (Stream<Path> files = Files.list(folder)) {
            return files.anyMatch(found -> !Files.isRegularFile(found));
          }
        });
    Thread.sleep(50); // It then asks to be woken. The result must be the same if it has not.
    victim.kill();
  }
}
