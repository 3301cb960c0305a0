package io.bchan.interprocess.internal.pipe;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.interprocess.Codec;
import io.bchan.interprocess.MappedChannel;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipeCommandTest {
  @TempDir Path folder;

  private record Outcome(int status, String out, String err) {}

  private String file() {
    return folder.resolve("lines").toString();
  }

  /** Each character stands for one byte. */
  private static Outcome pipe(String input, String... args) throws InterruptedException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.ISO_8859_1));
    int status =
        PipeCommand.run(List.of(args), in, out, new PrintStream(err, true, StandardCharsets.UTF_8));
    return new Outcome(
        status, out.toString(StandardCharsets.ISO_8859_1), err.toString(StandardCharsets.UTF_8));
  }

  private static void assertRefused(Outcome outcome, String cause) {
    assertThat(outcome.status).isEqualTo(2);
    assertThat(outcome.err).startsWith("bchan: ").contains(cause).hasLineCount(1);
  }

  @Test
  void linesPassByteForByte() throws Exception {
    String lines = "one\r\n\n\u00ff\u0000 not text\nno end";
    assertThat(pipe(lines, "send", file())).isEqualTo(new Outcome(0, "", ""));
    assertThat(pipe("", "receive", file())).isEqualTo(new Outcome(0, lines + "\n", ""));
    assertRefused(pipe("more\n", "send", file()), "no free lane");
  }

  @Test
  void statusShowsEachLanesBacklogAndHolder() throws Exception {
    pipe("four\n", "send", file(), "--senders", "3");
    try (MappedChannel channel = MappedChannel.open(Path.of(file()))) {
      channel.sender(Codec.BYTES).send(new byte[88]);
      assertThat(pipe("", "status", file()).out.lines())
          .containsExactly(
              "lanes of 1048576 bytes",
              "receiver: free",
              "lane  backlog (bytes)  sender",
              "   0               16  ended",
              "   1              100  held",
              "   2                0  free");
    }
  }

  @Test
  void aLineThatIsTooLongLeavesTheLaneOpen() throws Exception {
    assertRefused(pipe("first\n" + "x".repeat(1 << 19), "send", file()), "line 2 is over");
    assertThat(pipe("second\n", "send", file()).status).isZero();
    assertThat(pipe("", "receive", file()).out).isEqualTo("first\nsecond\n");
  }

  @Test
  void aLineThatCannotBeWrittenStaysInTheChannel() throws Exception {
    pipe("kept\n", "send", file());
    OutputStream broken = OutputStream.nullOutputStream();
    broken.close();
    PrintStream quiet = new PrintStream(OutputStream.nullOutputStream());
    assertThat(PipeCommand.run(List.of("receive", file()), System.in, broken, quiet)).isEqualTo(2);
    assertThat(pipe("", "receive", file()).out).isEqualTo("kept\n");
  }

  @Test
  void badUsageGetsOneLine() throws Exception {
    assertRefused(pipe(""), "use pipe send FILE");
    assertRefused(pipe("", "jump", file()), "use pipe send FILE");
    assertRefused(pipe("", "send", "--senders"), "use pipe send FILE");
    assertRefused(pipe("", "send", file(), "--senders", "many"), "takes a number");
    assertRefused(pipe("", "send", file(), "--senders", "0"), "from 1 to 1024");
    assertRefused(pipe("", "status", file()), "no such file");
    Files.writeString(Path.of(file()), "some text");
    assertRefused(pipe("", "receive", file()), "not a file of MappedChannel");
    assertThat(pipe("", "--help").out).startsWith("Usage: bchan pipe");
  }
}
