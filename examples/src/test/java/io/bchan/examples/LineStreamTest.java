package io.bchan.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class LineStreamTest {
  @Provide
  Arbitrary<List<Integer>> lineLengths() {
    int piece = LineStream.MAX_PIECE;
    return Arbitraries.of(
            0, 1, 80, piece - 2, piece - 1, piece, 2 * piece, 16 * piece - 1, 20 * piece)
        .list()
        .ofMaxSize(8);
  }

  @Property(tries = 100, seed = "1")
  void linesArriveWholeOrInFullPiecesHoweverTheReadsFall(
      @ForAll("lineLengths") List<Integer> lengths,
      @ForAll @IntRange(min = 1, max = 70_000) int readSize)
      throws Exception {
    String text = lengths.stream().map("x"::repeat).collect(Collectors.joining("\n"));
    InputStream input =
        new ByteArrayInputStream(text.getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] target, int offset, int length) {
            return super.read(target, offset, Math.min(length, readSize));
          }
        };
    List<String> expected = new ArrayList<>();
    for (String line : text.split("(?<=\n)", -1)) {
      for (int i = 0; i < line.length(); i += LineStream.MAX_PIECE) {
        expected.add(line.substring(i, Math.min(line.length(), i + LineStream.MAX_PIECE)));
      }
    }
    List<String> received = new ArrayList<>();
    LineStream.forEachLine(input, piece -> received.add(new String(piece, UTF_8)));
    assertThat(received).isEqualTo(expected);
  }

  /** Endless newlines, with a step to run before each read. */
  private static InputStream newlines(Callable<?> beforeRead) {
    return new InputStream() {
      @Override
      public int read() {
        throw new UnsupportedOperationException("reads are in bulk");
      }

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        try {
          beforeRead.call();
        } catch (Exception e) {
          throw new IOException(e.getMessage());
        }
        Arrays.fill(target, offset, offset + length, (byte) '\n');
        return length;
      }
    };
  }

  @Test
  void aFailureOfTheReaderEndsTheReceiver() {
    InputStream unreadable =
        newlines(
            () -> {
              throw new IOException("bad sector");
            });
    assertThatThrownBy(() -> LineStream.forEachLine(unreadable, line -> {}))
        .isInstanceOf(IOException.class)
        .hasMessage("bad sector");

    Error error = new OutOfMemoryError();
    InputStream broken =
        newlines(
            () -> {
              throw error;
            });
    assertThatThrownBy(() -> LineStream.forEachLine(broken, line -> {})).hasCause(error);
  }

  @Test
  void aFailureOfTheReceiverEndsTheReader() throws Exception {
    AtomicReference<Thread> reader = new AtomicReference<>();
    InputStream endless = newlines(() -> reader.getAndSet(Thread.currentThread()));
    Error error = new StackOverflowError();
    assertThatThrownBy(
            () ->
                LineStream.forEachLine(
                    endless,
                    line -> {
                      throw error;
                    }))
        .isSameAs(error);
    reader.get().join(60_000);
    assertThat(reader.get().isAlive()).isFalse();
  }
}
