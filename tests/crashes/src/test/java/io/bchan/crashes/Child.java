package io.bchan.crashes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.bchan.support.Processes;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A child JVM, which takes commands on its standard input, and replies on its standard output. */
final class Child {
  static final long PATIENCE_SECONDS = Long.getLong("crashes.patience", 60);

  private static final int KILLED = 128 + 9;

  private final Process process;
  private final Path errors;

  /** An empty one marks the end. */
  private final BlockingQueue<Optional<String>> replies = new LinkedBlockingQueue<>();

  private String lastReply = "";

  /** The shell that keeps it stopped, or null. */
  private Process stopper;

  Child(ProcessBuilder command, Path errors) throws IOException {
    this.errors = errors;
    process = command.redirectError(errors.toFile()).start();
    Thread reader = new Thread(this::readReplies);
    reader.setDaemon(true);
    reader.start();
  }

  /** For the child's side. It halts when its input ends, so it cannot outlive the test's JVM. */
  static void listen(Consumer<String> commands) {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          failure.printStackTrace();
          Runtime.getRuntime().halt(1);
        });
    Thread listener =
        new Thread(
            () -> {
              new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(commands);
              Runtime.getRuntime().halt(1);
            });
    listener.setDaemon(true);
    listener.start();
  }

  private void readReplies() {
    try {
      process.inputReader(UTF_8).lines().forEach(line -> replies.add(Optional.of(line)));
    } catch (UncheckedIOException e) {
      // The child has been killed.
    }
    replies.add(Optional.empty());
  }

  void tell(String command) throws IOException {
    process.getOutputStream().write((command + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  String reply() throws IOException, InterruptedException {
    Optional<String> reply = replies.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
    if (reply == null || reply.isEmpty()) {
      throw failure(reply == null ? "hangs" : "has ended");
    }
    lastReply = reply.get();
    return lastReply;
  }

  String ask(String command) throws IOException, InterruptedException {
    tell(command);
    return reply();
  }

  /** Gives each command in turn, and expects it to succeed. */
  Child run(String... commands) throws IOException, InterruptedException {
    for (String command : commands) {
      assertEquals("ok", ask(command), command);
    }
    return this;
  }

  /** Sends SIGSTOP. The shell sends SIGCONT when its input ends, as it does if this JVM dies. */
  void stop() throws IOException {
    String script = "trap '' INT TERM HUP PIPE; kill -STOP $0; echo; read line; kill -CONT $0";
    stopper = new ProcessBuilder("sh", "-c", script, Long.toString(process.pid())).start();
    assertEquals('\n', stopper.getInputStream().read());
  }

  void resume() throws IOException, InterruptedException {
    stopper.getOutputStream().close();
    assertTrue(stopper.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS));
    stopper = null;
  }

  /** Sends SIGKILL, and waits for the death. It must not have failed before. */
  void kill() throws IOException, InterruptedException {
    destroy();
    awaitExit(KILLED);
  }

  void destroy() throws InterruptedException {
    Processes.kill(process);
    if (stopper != null) {
      Processes.kill(stopper);
    }
    process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  void awaitExit(int status) throws IOException, InterruptedException {
    if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      throw failure("does not end");
    } else if (process.exitValue() != status) {
      throw failure("has ended with status " + process.exitValue());
    }
  }

  void checkNotFailed() throws IOException {
    if (!process.isAlive() && process.exitValue() != KILLED && process.exitValue() != 0) {
      throw failure("has ended with status " + process.exitValue());
    }
  }

  private AssertionError failure(String what) throws IOException {
    return new AssertionError(
        "a child %s, after replying '%s'%n%s".formatted(what, lastReply, Files.readString(errors)));
  }
}
