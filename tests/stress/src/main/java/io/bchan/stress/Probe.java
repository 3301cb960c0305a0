package io.bchan.stress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.bchan.support.Jvm;
import io.bchan.support.Processes;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/**
 * Tries a user's class before any test does, in a JVM of its own: whether it can be made, and which
 * optional calls it refuses. Wrong answers and hangs in those calls are left for the tests to find.
 */
final class Probe {
  // The probe's answers are lines that start with these, since the user's class may print too.
  private static final String LACKS = "bchan lacks: ";
  private static final String REFUSES = "bchan refuses: ";
  private static final String DONE = "bchan done";

  private static final int CALL_SECONDS = 2;
  private static final int LIMIT_SECONDS = 90;

  private interface Call {
    void run() throws Exception;
  }

  private final Maker maker;
  private final Subject subject;
  private final Set<Need> lacks = EnumSet.noneOf(Need.class);

  Probe(Maker maker) {
    this.maker = maker;
    this.subject = maker.subject;
  }

  /**
   * Forks a probe, and returns what the class lacks.
   *
   * @throws IllegalArgumentException with the cause and the remedy, if the class cannot be made
   */
  static Set<Need> fork(Subject subject) throws IOException, InterruptedException {
    List<String> lines = outputFor(subject);
    Optional<String> refusal = after(REFUSES, lines).findFirst();
    if (refusal.isPresent()) {
      throw new IllegalArgumentException(refusal.get());
    }
    if (!lines.contains(DONE)) {
      throw new IllegalArgumentException(
          "cannot make "
              + subject.name()
              + " ("
              + after(HangWatch.REPORT, lines).findFirst().orElse("the JVM that tried it ended")
              + "); give a constructor or --factory that returns");
    }
    Set<Need> lacks = EnumSet.noneOf(Need.class);
    after(LACKS, lines).map(Need::valueOf).forEach(lacks::add);
    return lacks;
  }

  private static List<String> outputFor(Subject subject) throws IOException, InterruptedException {
    Path output = Files.createTempFile("bchan-probe", ".out");
    try {
      Process process =
          Jvm.likeThisOne()
              .command(Probe.class, List.of())
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
      try {
        subject.writeTo(process.getOutputStream());
        process.waitFor(LIMIT_SECONDS, SECONDS);
      } finally {
        Processes.kill(process);
      }
      return new String(Files.readAllBytes(output), UTF_8).lines().toList();
    } finally {
      Files.delete(output);
    }
  }

  private static Stream<String> after(String start, List<String> lines) {
    return lines.stream()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()));
  }

  /** Reads the subject from standard input, and answers on standard output. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    Subject subject = Subject.readFrom(System.in);
    HangWatch.start();
    List<String> answers;
    try {
      answers = new Probe(new Maker(subject)).lacks().stream().map(need -> LACKS + need).toList();
    } catch (IllegalArgumentException e) {
      answers = List.of(REFUSES + e.getMessage());
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      answers = List.of(REFUSES + Maker.cannotMake(subject, e));
    }
    answers.forEach(answer -> out.print("\n" + answer.replaceAll("\\s+", " ") + "\n"));
    out.print("\n" + DONE + "\n");
    Runtime.getRuntime().halt(0);
  }

  @SuppressWarnings({"ReferenceEquality", "IdentityBinaryExpression"})
  Set<Need> lacks() throws InterruptedException {
    Object first = maker.make();
    if (first == maker.make()) {
      throw new IllegalArgumentException(
          "the factory returned the same object twice; name one that makes a new one each time");
    }
    if (subject.isLock()) {
      attempt(Need.TRY_LOCK, () -> maker.lock().tryLock());
      attempt(Need.TIMED_TRY_LOCK, () -> maker.lock().tryLock(1, NANOSECONDS));
      attempt(Need.CONDITIONS, () -> maker.lock().newCondition());
      return lacks;
    }
    attempt(Need.ANY_MESSAGE, this::passAnArray);
    if (!(first instanceof BlockingQueue)) {
      lacks.add(Need.BLOCKING);
      return lacks;
    }
    attempt(Need.PUT_AND_TAKE, () -> holding(1).take());
    attempt(Need.PUT_AND_TAKE, () -> putInterrupted(holding(1)));
    attempt(Need.TIMED_POLL, () -> holding(0).poll(1, NANOSECONDS));
    if (subject.isBounded() && subject.capacity() <= Need.MOST_TO_FILL) {
      int full = subject.capacity();
      attempt(Need.PUT_WHEN_FULL, () -> putInterrupted(holding(full)));
      attempt(Need.TIMED_OFFER, () -> holding(full).offer(message(0), 1, NANOSECONDS));
    }
    return lacks;
  }

  private void passAnArray() {
    Queue<Object> queue = maker.queue();
    try {
      queue.offer(new int[0]);
      queue.poll();
    } catch (ClassCastException | ArrayStoreException | IllegalArgumentException e) {
      throw new UnsupportedOperationException(e);
    }
  }

  private BlockingQueue<Object> holding(int count) {
    BlockingQueue<Object> queue = (BlockingQueue<Object>) maker.queue();
    for (int i = 1; i <= count; i++) {
      queue.offer(message(i));
    }
    return queue;
  }

  /** The interrupt makes a put that would wait end at once. */
  private void putInterrupted(BlockingQueue<Object> queue) throws InterruptedException {
    Thread.currentThread().interrupt();
    queue.put(message(0));
  }

  private Object message(int number) {
    return QueueChannel.message(subject, number);
  }

  private void attempt(Need need, Call call) throws InterruptedException {
    FutureTask<Need> task =
        new FutureTask<>(
            () -> {
              call.run();
              return need;
            });
    Thread thread = new Thread(task, "probe");
    thread.setDaemon(true);
    thread.start();
    try {
      task.get(CALL_SECONDS, SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      if (e.getCause() instanceof UnsupportedOperationException) {
        lacks.add(need);
      }
    }
  }
}
