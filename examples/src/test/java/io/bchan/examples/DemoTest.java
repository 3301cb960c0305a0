package io.bchan.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.support.Jvm;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class DemoTest {
  @TempDir Path folder;

  private record Result(int status, String out, String err) {}

  private static Result demo(InputStream stdin, String... arguments) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Demo.run(
            arguments, stdin, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  private static Result demo(String... arguments) throws Exception {
    return demo(InputStream.nullInputStream(), arguments);
  }

  private static String sha256(byte[] bytes) throws Exception {
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
  }

  private void assertStreams(byte[] content, long lines) throws Exception {
    Result result = demo(Files.write(folder.resolve("a file"), content).toString());
    assertThat(result.out().lines())
        .contains(
            "Lines    " + lines + " (" + content.length + " bytes)", "SHA-256  " + sha256(content));
    assertThat(result.out()).containsPattern("Rate +\\d+ lines/s, \\d+\\.\\d MB/s");
    assertThat(result.err()).isEmpty();
    assertThat(result.status()).isZero();
  }

  @Test
  void countsAndHashesAnyFile() throws Exception {
    assertStreams(new byte[0], 0);
    assertStreams("\n\n".getBytes(UTF_8), 2);
    assertStreams("\uFEFFone\r\ntwo\rno final newline".getBytes(UTF_8), 2);
    assertStreams(("x".repeat(100_000) + "\n").getBytes(UTF_8), 1);
    byte[] binary = new byte[256 * 1000];
    for (int i = 0; i < binary.length; i++) {
      binary[i] = (byte) i;
    }
    assertStreams(binary, 1001);
  }

  @Test
  void endsWithTheVerdictsOfBothSearches() throws Exception {
    assertThat(demo("-").out())
        .containsSubsequence(
            "SHA-256",
            "BBuf refines BChan under chBar: holds",
            "distinct states",
            "FGBBuf refines BBuf under pBar/cBar: holds",
            "distinct states");
  }

  @Test
  void aDashMeansStandardInput() throws Exception {
    // The test vector of FIPS 180.
    assertThat(demo(new ByteArrayInputStream("abc".getBytes(UTF_8)), "-").out())
        .contains("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  }

  @Test
  void withNoFileItStreamsOneFromTheJdk() throws Exception {
    Path modules = Path.of(System.getProperty("java.home"), "lib", "modules");
    assertThat(demo().out()).contains(modules.toString(), "(" + Files.size(modules) + " bytes)");
  }

  @Test
  void onePipedLineFarLargerThanTheHeapFits() throws Exception {
    Process process =
        Jvm.likeThisOne()
            .withOptions(List.of("-Xmx16m"))
            .command(Demo.class, List.of("-"))
            .redirectErrorStream(true)
            .start();
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      byte[] megabyte = new byte[1_000_000];
      try (OutputStream pipe = process.getOutputStream()) {
        for (int i = 0; i < 100; i++) {
          Arrays.fill(megabyte, (byte) (' ' + i));
          digest.update(megabyte);
          pipe.write(megabyte);
        }
      }
      assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
          .contains("Lines    1 (100000000 bytes)", HexFormat.of().formatHex(digest.digest()));
      assertThat(process.waitFor()).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void badInputGetsOneLineAndStatusTwo() throws Exception {
    InputStream closed = InputStream.nullInputStream();
    closed.close();
    Map<String, Result> results =
        Map.of(
            "missing",
            demo(folder.resolve("missing").toString()),
            "two?lines",
            demo("two\nlines"),
            folder.toString(),
            demo(folder.toString()),
            "cannot read",
            demo(""),
            "Stream closed",
            demo(closed, "-"),
            "one FILE",
            demo("a", "b"));
    results.forEach(
        (cause, result) -> {
          assertThat(result.err()).startsWith("bchan: ").contains(cause).hasLineCount(1);
          assertThat(result.out()).isEmpty();
          assertThat(result.status()).isEqualTo(2);
        });
  }

  @Test
  void helpIsNotAFileName() throws Exception {
    assertThat(demo("--help").out()).startsWith("Usage: bchan demo [FILE]");
  }
}
