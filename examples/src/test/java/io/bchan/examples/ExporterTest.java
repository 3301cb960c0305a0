package io.bchan.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.channel.ChannelClosedException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ExporterTest {
  private static final Duration NEVER = Duration.ofDays(1);

  private final BlockingQueue<String> flushed = new LinkedBlockingQueue<>();
  private final Semaphore gate = new Semaphore(0);

  /** Reports each batch, and then waits at the gate. */
  private final Writer gated =
      new StringWriter() {
        @Override
        public void flush() {
          if (getBuffer().length() > 0) {
            flushed.add(toString());
            getBuffer().setLength(0);
            gate.acquireUninterruptibly();
          }
        }
      };

  @Test
  void aFullBatchIsWrittenAtOnceAndTheRestAtShutdown() throws Exception {
    gate.release(9);
    Exporter exporter = new Exporter(gated, 100, 3, NEVER);
    Stream.of("a", "b", "c", "d").forEach(exporter::log);
    assertThat(flushed.take()).isEqualTo("a\nb\nc\n");
    exporter.shutdown();
    assertThat(flushed).containsExactly("d\n");
    assertThat(exporter.log("late")).isFalse();
  }

  @Test
  void aShortBatchIsWrittenByAgeWithEachEntryOnOneLine() throws Exception {
    gate.release(9);
    Exporter exporter = new Exporter(gated, 100, 50, Duration.ofMillis(5));
    exporter.log("a\r\nb\\n");
    assertThat(flushed.take()).isEqualTo("a\\r\\nb\\\\n\n");
    exporter.shutdown();
  }

  @Test
  void behindAStuckWriterTheOldestAreDroppedAndCounted() throws Exception {
    Exporter exporter = new Exporter(gated, 2, 1, NEVER);
    exporter.log("a");
    assertThat(flushed.take()).isEqualTo("a\n");
    assertThat(Stream.of("b", "c", "d", "e", "f").allMatch(exporter::log)).isTrue();
    assertThat(exporter.dropped()).isEqualTo(3);
    gate.release(9);
    exporter.shutdown();
    assertThat(flushed).containsExactly("e\n", "f\n");
  }

  @Test
  void aShutdownInMidStreamLosesNothingThatWasAcceptedAndNotDropped() throws Exception {
    StringWriter out = new StringWriter();
    Exporter exporter = new Exporter(out, 8, 5, Duration.ofMillis(1));
    Set<String> accepted = ConcurrentHashMap.newKeySet();
    List<Thread> loggers = new ArrayList<>();
    for (String name : List.of("a", "b", "c", "d")) {
      Runnable log =
          () -> {
            for (int n = 0; exporter.log(name + n); n++) {
              accepted.add(name + n);
            }
          };
      loggers.add(new Thread(log));
    }
    loggers.forEach(Thread::start);
    while (accepted.size() < 20_000) {
      Thread.sleep(1);
    }
    exporter.shutdown();
    for (Thread logger : loggers) {
      logger.join();
    }
    List<String> written = out.toString().lines().toList();
    assertThat(accepted.containsAll(written)).isTrue();
    assertThat(Set.copyOf(written)).hasSize(written.size());
    assertThat(written.size() + exporter.dropped()).isEqualTo(accepted.size());
  }

  @Test
  void aFailedWriteOrCloseIsReportedAtShutdown() throws Exception {
    RuntimeException full = new ChannelClosedException(); // The writer's own, and no shutdown.
    Writer failing =
        new StringWriter() {
          @Override
          public void flush() {
            throw full;
          }
        };
    Exporter exporter = new Exporter(failing, 4, 1, NEVER);
    while (exporter.log("entry")) {
      Thread.sleep(1);
    }
    assertThatThrownBy(exporter::shutdown).hasRootCause(full);

    Writer failingToClose =
        new StringWriter() {
          @Override
          public void close() throws IOException {
            throw new IOException("the disk has gone");
          }
        };
    assertThatThrownBy(new Exporter(failingToClose, 4, 1, NEVER)::shutdown)
        .hasRootCauseMessage("the disk has gone");
  }

  @Test
  void badSizesAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Exporter(gated, 0, 1, NEVER));
    assertThatIllegalArgumentException().isThrownBy(() -> new Exporter(gated, 1, 0, NEVER));
    assertThatIllegalArgumentException().isThrownBy(() -> new Exporter(gated, 1, 1, Duration.ZERO));
  }

  @Test
  void mainAddsToTheFileAndAccountsForEveryEntry(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("a log"), "earlier\n");
    PrintStream standard = System.out;
    var printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      Exporter.main(new String[] {file.toString()});
    } finally {
      System.setOut(standard);
    }
    List<String> lines = Files.readAllLines(file);
    assertThat(lines.get(0)).isEqualTo("earlier");
    assertThat(printed.toString(UTF_8)).startsWith("Dropped " + (40_001 - lines.size()) + ",");
  }
}
