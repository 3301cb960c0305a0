package io.bchan.frameworks;

import static io.bchan.frameworks.Checks.assertIsChannel;
import static io.bchan.frameworks.Checks.await;
import static io.bchan.frameworks.Checks.awaitNoThreadNamed;
import static io.bchan.frameworks.Checks.queueIn;
import static io.bchan.frameworks.Checks.threadsNamed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.stream.IntStream;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.FileAppender;
import org.apache.logging.log4j.core.config.ConfigurationSource;
import org.apache.logging.log4j.core.config.xml.XmlConfiguration;
import org.apache.logging.log4j.status.StatusConsoleListener;
import org.apache.logging.log4j.status.StatusLogger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("thorough")
@Timeout(30)
class Log4jTest {
  private static final String DISPATCHER = "Log4j2-AsyncAppenderEventDispatcher";

  private final LoggerContext context = new LoggerContext("frameworks");

  @TempDir Path folder;

  private static String configuration() throws IOException {
    try (InputStream in = Log4jTest.class.getResourceAsStream("/async.xml")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** Returns the queue of the appender that this configuration makes. */
  private Queue<?> start(String xml) throws IOException {
    byte[] bytes = xml.replace("LOG_FILE", folder.resolve("log").toString()).getBytes(UTF_8);
    var source = new ConfigurationSource(new ByteArrayInputStream(bytes));
    context.start(new XmlConfiguration(context, source));
    return queueIn(context.getConfiguration().getAppender("async"), "queue");
  }

  @AfterEach
  @Timeout(30)
  void stoppingEndsTheAppendersThread() throws InterruptedException {
    assertThat(threadsNamed(DISPATCHER)).hasSize(context.isStarted() ? 1 : 0);
    context.stop();
    awaitNoThreadNamed(DISPATCHER);
  }

  @Test
  void eventsWaitInTheChannelWhileTheFileIsBusy() throws Exception {
    Queue<?> queue = start(configuration());
    assertIsChannel(queue, 1024);

    FileAppender file = context.getConfiguration().getAppender("file");
    synchronized (file.getManager()) { // Each write takes this lock.
      context.getLogger("test").info("first");
      await(queue::isEmpty);
      context.getLogger("test").info("second");
      assertThat(queue).hasSize(1);
    }
    context.stop();
    assertThat(Files.readAllLines(folder.resolve("log"))).containsExactly("first", "second");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, Integer.MAX_VALUE})
  void everyEventIsWrittenInOrderByTheTimeItStops(int capacity) throws Exception {
    String xml = configuration().replace("<Async ", "<Async bufferSize=\"" + capacity + "\" ");
    assertIsChannel(start(xml), capacity);

    List<String> lines = IntStream.range(0, 500).mapToObj(i -> "line " + i).toList();
    lines.forEach(context.getLogger("test")::info);
    context.stop();
    assertThat(Files.readAllLines(folder.resolve("log"))).isEqualTo(lines);
  }

  @Test
  void aPluginThatIsNotFoundLeavesTheDefaultQueue() throws Exception {
    String xml = configuration().replace("<ChannelQueue/>", "<NotInTheIndex/>");
    var printed = new ByteArrayOutputStream();
    StatusConsoleListener console = StatusLogger.getLogger().getFallbackListener();
    console.setStream(new PrintStream(printed, true, UTF_8));
    try {
      assertThat(start(xml)).isInstanceOf(ArrayBlockingQueue.class);
    } finally {
      console.setStream(System.err);
    }
    assertThat(printed.toString(UTF_8)).contains("ERROR", "NotInTheIndex");
  }
}
