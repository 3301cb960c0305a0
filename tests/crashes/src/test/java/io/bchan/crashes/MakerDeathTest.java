package io.bchan.crashes;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.interprocess.MappedChannel;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Whatever happens to its makers, there is one whole file or none. */
class MakerDeathTest extends WithChildren {
  /** Two such lanes take long enough to write that a signal mostly comes in the middle. */
  private static final int LANE = 16 << 20;

  private Path home;
  private Path file;

  @BeforeEach
  void makeAFolder() throws IOException {
    home = Files.createDirectory(folder.resolve("home"));
    file = home.resolve("channel");
  }

  @Test
  void aMakerIsKilled() {
    Seeds.run(2, this::killAMaker);
  }

  @Test
  @Tag("long")
  void aHundredMakersAreKilled() {
    Seeds.run(100, this::killAMaker);
  }

  private void killAMaker(SplittableRandom random) throws Exception {
    Child maker = start(Puppet.class, file);
    makeUpTo(maker, random.nextInt(2 * LANE));
    maker.kill();
    if (Files.exists(file)) { // It was quicker than the signal.
      MappedChannel.open(file, LANE, 2).close();
      Files.delete(file);
    }
    MappedChannel.open(file, 64, 1).close();
    assertThat(home.toFile().list()).containsExactly("channel");
    Files.delete(file);
  }

  @Test
  void aStoppedMakerJoinsTheFileOfOneThatOvertakesIt() throws Exception {
    Child stopped = start(Puppet.class, file);
    makeUpTo(stopped, 0);
    stopped.stop();
    Child other = start(Puppet.class, file).run("make " + LANE);
    other.run("sender", "send hello");
    stopped.resume();
    assertThat(stopped.reply()).isEqualTo("ok");
    assertOneFile(stopped);
  }

  @Test
  void twoMakersAtOnce() throws Exception {
    Child first = start(Puppet.class, file).run("ping");
    Child second = start(Puppet.class, file).run("ping");
    first.tell("make " + LANE);
    second.run("make " + LANE, "sender", "send hello");
    assertThat(first.reply()).isEqualTo("ok");
    assertOneFile(first);
  }

  private void assertOneFile(Child receiver) throws Exception {
    assertThat(home.toFile().list()).containsExactly("channel");
    assertThat(receiver.run("receiver").ask("receive")).isEqualTo("hello");
  }

  private void makeUpTo(Child maker, int bytes) throws Exception {
    maker.tell("make " + LANE);
    await(
        "it has written that much",
        () -> Stream.of(home.toFile().listFiles()).mapToLong(File::length).sum() > bytes);
  }
}
