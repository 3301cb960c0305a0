package io.bchan.cli;

import io.bchan.explorer.CompiledClass;
import io.bchan.explorer.Explorer;
import io.bchan.explorer.Findings;
import io.bchan.explorer.LockScenario;
import io.bchan.explorer.ObjectSurvey;
import io.bchan.explorer.QueueScenario;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.Survey;
import io.bchan.explorer.Verdict;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Explores a compiled queue or lock, or surveys a map or a set. */
@Command(
    name = "verify",
    sortOptions = false,
    description =
        "Check a compiled Queue, Lock, Map or Set under every schedule and Java's access modes.",
    footer = "Exit status: 0 holds, 1 violated, 2 bad usage or unsupported, 3 no verdict.")
final class VerifyCommand implements Callable<Integer> {
  private static final int CAPACITY = 2;

  @Spec
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  CommandSpec spec;

  @Parameters(
      paramLabel = "CLASS",
      description =
          "A Queue whose constructor takes the capacity or nothing, or a Lock. With --survey, also a Map or a Set.")
  String className = "";

  @Option(
      names = {"--classpath", "--class-path", "-cp"},
      paramLabel = "PATH",
      description = "Its folders and jars, as for java (default: the current folder).")
  String classPath = ".";

  @Option(
      names = "--factory",
      paramLabel = "METHOD",
      description = "A static method of CLASS, or Other.method, that makes the subject.")
  @Nullable String factory;

  @Option(
      names = "--survey",
      description =
          "Make up scenarios over the whole interface. P and C are then the most threads that the class allows.")
  boolean survey;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "The time for --survey (default: about 30).")
  @Nullable Integer seconds;

  @Option(
      names = "--up-to",
      paramLabel = "CALLS",
      description =
          "Survey every scenario of up to so many calls, at most 5, however long it takes. The result is then the same on any machine.")
  @Nullable Integer upTo;

  @Option(
      names = "--capacity",
      paramLabel = "N",
      description = "The queue's capacity (default: 2).")
  @Nullable Integer capacity;

  @Option(names = "--producers", paramLabel = "P", description = "Threads that offer (default: 1).")
  @Nullable Integer producers;

  @Option(names = "--consumers", paramLabel = "C", description = "Threads that poll (default: 1).")
  @Nullable Integer consumers;

  @Option(
      names = "--messages",
      paramLabel = "M",
      description = "Messages from each producer (default: enough to overfill a small queue).")
  @Nullable Integer messages;

  @Option(names = "--blocking", description = "Call put and take, not offer and poll.")
  boolean blocking;

  @Option(names = "--unbounded", description = "The queue never refuses a message.")
  boolean unbounded;

  @Option(
      names = "--relaxed",
      description = "An offer or a poll may fail while another call is in flight.")
  boolean relaxed;

  @Option(names = "--threads", paramLabel = "T", description = "Threads that lock (default: 2).")
  @Nullable Integer threads;

  @Option(
      names = "--rounds",
      paramLabel = "R",
      description =
          "Times that each locks (default: 2; from three threads on, 1 for all but the first).")
  @Nullable Integer rounds;

  @Option(
      names = "--accept-race",
      paramLabel = "FIELD",
      description = "Accept races on a field, and check what its stale values lead to. Repeatable.")
  List<String> benign = new ArrayList<>();

  @Option(names = "--accept-races", description = "The same for every field.")
  boolean allBenign;

  @Option(names = "--assertions", description = "Enable assert in the code under test.")
  boolean assertions;

  @Option(
      names = "--timeouts-last",
      description = "Let a timeout fire only when no thread can run, and report lost wake-ups.")
  boolean timeoutsLast;

  @Option(
      names = "--exhaustive",
      description = "Give no verdict rather than stop at a number of deviations.")
  boolean exhaustive;

  @Option(
      names = "--bound",
      paramLabel = "K",
      description = "Try only schedules with up to K switches out of turn and stale reads.")
  @Nullable Integer bound;

  @Option(
      names = "--random",
      paramLabel = "RUNS",
      description = "Try only so many random schedules.")
  @Nullable Integer random;

  @Option(names = "--seed", paramLabel = "S", description = "The seed for --random (default: 0).")
  long seed;

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description = "Search up to N states (default: a few seconds' work).")
  @Nullable Integer maxStates;

  @Option(
      names = "--replay",
      paramLabel = "TOKEN",
      description = "Run the schedule of an earlier verdict.")
  @Nullable String token;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write a page that steps through the trace.")
  @Nullable Path html;

  @Override
  public Integer call() throws IOException {
    PageFile page = html == null ? null : new PageFile(html);
    try (URLClassLoader loader = ClassPath.open(classPath)) {
      if (survey) {
        return survey(loader, page);
      }
      if (seconds != null) {
        throw new UsageException("--seconds is the time for --survey; give both or neither");
      }
      if (upTo != null) {
        throw new UsageException("--up-to is the size of a --survey; give both or neither");
      }
      Verdict verdict =
          run(
              loader,
              "states",
              (explorer, subject) ->
                  token == null
                      ? explorer.explore(scenario(subject))
                      : explorer.replay(scenario(subject), token));
      requireKnown(verdict.unknownFields());
      if (verdict.status() == Verdict.Status.UNSUPPORTED) {
        throw new UsageException(verdict.summary());
      }
      PrintWriter out = spec.commandLine().getOut();
      verdict.toString().lines().forEach(out::println);
      if (token == null && verdict.token().isPresent()) {
        out.println("To run this schedule again, add --replay and that token.");
      }
      verdict
          .racyField()
          .ifPresent(field -> out.println("If the race is meant, add --accept-race " + field));
      if (page != null) {
        page.write(verdict.page());
      }
      return exitStatus(verdict.status());
    }
  }

  private int survey(ClassLoader loader, @Nullable PageFile page) throws IOException {
    if (blocking || given(messages, rounds, threads, token) > 0) {
      throw new UsageException(
          "--survey makes its own scenarios; leave out --blocking, --messages, --threads, --rounds and --replay");
    }
    Findings findings =
        run(
            loader,
            "scenarios",
            (explorer, subject) ->
                isForCollection(subject)
                    ? explorer.survey(collectionSurvey(subject))
                    : explorer.survey(survey(subject)));
    if (findings.status() == Verdict.Status.UNSUPPORTED) {
      throw new UsageException(findings.toString());
    }
    requireKnown(findings.unknownFields());
    findings.toString().lines().forEach(spec.commandLine().getOut()::println);
    if (page != null && !findings.faults().isEmpty()) {
      page.write(findings.faults().get(0).page());
    } else if (page != null) {
      spec.commandLine().getOut().println("No page was written, since there is no fault to show.");
    }
    return exitStatus(findings.status());
  }

  private Survey survey(CompiledClass subject) {
    Survey made =
        isForLock(subject)
            ? subject.surveyAsLock()
            : subject.surveyAsQueue(capacity == null ? CAPACITY : capacity);
    made = producers == null ? made : made.producers(producers);
    made = consumers == null ? made : made.consumers(consumers);
    made = unbounded ? made.unbounded() : made;
    made = relaxed ? made.relaxed() : made;
    made = upTo == null ? made : made.upTo(upTo);
    return seconds == null ? made : made.within(Duration.ofSeconds(seconds));
  }

  private static boolean isForCollection(CompiledClass subject) {
    return subject.isMapOrSet() && !subject.isQueue() && !subject.isLock();
  }

  private ObjectSurvey<?> collectionSurvey(CompiledClass subject) {
    if (unbounded || relaxed || given(capacity, producers, consumers) > 0) {
      throw new UsageException(
          className
              + " is not a Queue; leave out --capacity, --producers, --consumers, --unbounded and --relaxed");
    }
    ObjectSurvey<?> made = subject.surveyAsMapOrSet();
    made = upTo == null ? made : made.upTo(upTo);
    return seconds == null ? made : made.within(Duration.ofSeconds(seconds));
  }

  private static int exitStatus(Verdict.Status status) {
    return switch (status) {
      case HOLDS -> Main.HOLDS;
      case VIOLATED -> Main.VIOLATED;
      default -> Main.NO_VERDICT;
    };
  }

  private static void requireKnown(List<String> unknown) {
    if (!unknown.isEmpty()) {
      throw new UsageException(
          "--accept-race "
              + unknown.get(0)
              + " names no field; give the name that the verdict on the race gave");
    }
  }

  private <T> T run(ClassLoader loader, String unit, BiFunction<Explorer, CompiledClass, T> work) {
    try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr())) {
      Explorer explorer =
          explorer()
              .onProgress(
                  count -> progress.show(String.format(Locale.ROOT, "%,d %s", count, unit)));
      CompiledClass subject = CompiledClass.find(loader, className);
      return work.apply(explorer, factory == null ? subject : subject.madeBy(factory));
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    } catch (IndexOutOfBoundsException
        | ClassCastException
        | StackOverflowError
        | OutOfMemoryError e) {
      throw new UsageException(
          "the explorer failed (" + e + "); build the classes again, or make the scenario smaller");
    }
  }

  private Explorer explorer() {
    if (given(exhaustive ? Boolean.TRUE : null, bound, random, token) > 1) {
      throw new UsageException(
          "--exhaustive, --bound, --random and --replay exclude each other; give one");
    }
    Explorer explorer = Explorer.create();
    explorer = exhaustive ? explorer.exhaustive() : explorer;
    explorer = bound == null ? explorer : explorer.bounded(bound);
    explorer = random == null ? explorer : explorer.random(random, seed);
    explorer = maxStates == null ? explorer : explorer.maxStates(maxStates);
    for (String field : benign) {
      explorer = explorer.acceptingRacesOn(field);
    }
    explorer = allBenign ? explorer.acceptingRaces() : explorer;
    explorer = timeoutsLast ? explorer.timeoutsLast() : explorer;
    return assertions ? explorer.withAssertions() : explorer;
  }

  Scenario scenario(CompiledClass subject) {
    return isForLock(subject) ? lock(subject) : queue(subject);
  }

  private boolean isForLock(CompiledClass subject) {
    boolean forQueue =
        blocking || unbounded || relaxed || given(capacity, producers, consumers, messages) > 0;
    boolean forLock = given(threads, rounds) > 0;
    if (isForCollection(subject)) {
      throw new UsageException(
          className + " is a Map or a Set, which only a survey checks; add --survey");
    }
    if (!subject.isQueue() && !subject.isLock()) {
      throw new UsageException(
          className
              + " is neither a Queue nor a Lock, nor a Map or a Set; name a class that is one");
    }
    if (forLock && (forQueue || !subject.isLock())) {
      throw new UsageException(
          subject.isLock()
              ? className + " is a Lock, not a Queue; give only --threads and --rounds"
              : className + " is a Queue, not a Lock; give --producers and --consumers instead");
    }
    if (forQueue && !subject.isQueue()) {
      throw new UsageException(className + " is a Lock, not a Queue; give --threads instead");
    }
    return forLock || !subject.isQueue();
  }

  private Scenario lock(CompiledClass subject) {
    LockScenario lock = subject.asLock();
    lock = threads == null ? lock : lock.threads(threads);
    return rounds == null ? lock : lock.rounds(rounds);
  }

  private Scenario queue(CompiledClass subject) {
    if (blocking && !subject.isBlocking()) {
      throw new UsageException(className + " is not a BlockingQueue; leave out --blocking");
    }
    QueueScenario queue = subject.asQueue(capacity == null ? CAPACITY : capacity);
    queue = producers == null ? queue : queue.producers(producers);
    queue = consumers == null ? queue : queue.consumers(consumers);
    queue = messages == null ? queue : queue.messages(messages);
    queue = unbounded || (capacity == null && !subject.takesCapacity()) ? queue.unbounded() : queue;
    queue = relaxed ? queue.relaxed() : queue;
    return blocking ? queue.blocking() : queue;
  }

  private static long given(@Nullable Object... options) {
    return Stream.of(options).filter(Objects::nonNull).count();
  }
}
