package io.bchan.stress;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bchan.cli.SubjectOptions;
import io.bchan.stress.Channels.Family;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.TestList;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * {@code bin/bchan stress}: runs the jcstress tests on the ring, on the lock-free channels, and on
 * the guarded channels and the lock; or those that apply on a user's queue or lock.
 */
@Command(
    name = "bchan stress",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Runs the jcstress tests on the shipped classes, and on weakened twins that must break. With --class, runs the queue or lock tests on your own class instead.",
    footer = "Exit status: 0 holds, 1 violated or hung, 2 bad usage, 3 no verdict.")
public final class Main implements Callable<Integer> {
  private static final String PREFIX = Main.class.getPackageName() + ".";

  /**
   * A twin's fault needs both actors on a processor at once, which a busy machine can deny for a
   * while.
   */
  private static final int TWIN_ATTEMPTS = 8;

  /** The twin that runs beside a user's class, to show that the actors really raced. */
  private static final String CONTROL = "Twins.EarlyPointerRing";

  @Parameters(
      arity = "0..1",
      paramLabel = "REGEX",
      description = "Run only the tests whose names match.")
  private Pattern filter = Pattern.compile("");

  @Option(
      names = "--length",
      paramLabel = "LENGTH",
      description = "short (as in mvn verify), long (the default) or full (hours).")
  private Length length = Length.LONG;

  @Option(
      names = "--results",
      paramLabel = "DIR",
      description = "Where to put jcstress's logs and reports. Default: the temporary folder.")
  private Path results = Path.of(System.getProperty("java.io.tmpdir"));

  @Option(names = "--list", description = "List the tests instead of running them.")
  private boolean list;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  @SuppressWarnings("UnusedVariable") // picocli reads it
  private boolean help;

  @ArgGroup(exclusive = false, heading = "%nTo test your own class, with options as for verify:%n")
  private @Nullable SubjectOptions subjectOptions;

  private @Nullable Subject subject;
  private final PrintWriter out;
  private final PrintWriter err;
  private final List<Verdict> verdicts = new ArrayList<>();

  private Main(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  /** Runs the command and exits with its status. */
  public static void main(String[] arguments) {
    System.exit(
        run(
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            arguments));
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    Main main = new Main(out, err);
    return new CommandLine(main)
        .setOut(out)
        .setErr(err)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(
            (e, given) ->
                main.refuse(
                    String.valueOf(e.getMessage()).replaceFirst("^Error: ", "")
                        + "; see bchan stress --help"))
        .execute(arguments);
  }

  private int refuse(String reason) {
    err.println("bchan: " + reason.replaceAll("\\s+", " "));
    return 2;
  }

  @Override
  public Integer call() throws InterruptedException {
    try {
      return subjectOptions == null ? testShippedClasses() : testUsersClass(subjectOptions);
    } catch (IOException e) {
      return refuse(
          "cannot keep results in "
              + results
              + " ("
              + e
              + "); give a writable folder with --results");
    }
  }

  private int testShippedClasses() throws IOException, InterruptedException {
    List<String> tests =
        TestList.tests().stream()
            .map(test -> test.substring(PREFIX.length()))
            .filter(filter.asPredicate())
            .sorted()
            .toList();
    if (tests.isEmpty()) {
      return refuse("no test matches '" + filter + "'; bchan stress --list names them");
    }
    if (list) {
      tests.forEach(out::println);
      return 0;
    }
    Path folder = newFolder();
    run("FGBBuf", among(tests, "Segment|Transfer|WakeUp"), Family.RING, folder.resolve("ring"));
    String lockFree = length == Length.SHORT ? "Chain|Guarded" : "Chain|Guarded|Transfer|WakeUp";
    run("LockFreeChannels", among(tests, lockFree), Family.LOCK_FREE, folder.resolve("lock-free"));
    // The transfers are the ring's own work, so the short run does not repeat them under locks.
    String guarded =
        length == Length.SHORT
            ? "Guarded|Lock|WakeUp"
            : "(?!Broadcast|Chain|Drop|End|Future|Segment|Select|Twins)";
    run(
        "Guarded channels and BakeryLock",
        among(tests, guarded),
        Family.GUARDED,
        folder.resolve("guarded"));
    run(
        "Selects, futures, ends of streams and dropping, on a mix of channels; and Broadcast",
        among(tests, "Broadcast|Drop|End|Future|Select"),
        Family.RING,
        folder.resolve("mixed"));
    run("Weakened twins", among(tests, "Twins"), Family.RING, folder.resolve("twins"));
    return conclude();
  }

  private int testUsersClass(SubjectOptions options) throws IOException, InterruptedException {
    Plan plan;
    try {
      subject = options.subject();
      plan = Plan.of(subject, Probe.fork(subject), filter.asPredicate());
    } catch (IllegalArgumentException e) {
      return refuse(String.valueOf(e.getMessage()));
    } catch (IOException | RuntimeException e) {
      return refuse("cannot load the class (" + e + "); build it again, and check --classpath");
    }
    if (plan.tests().isEmpty()) {
      return refuse(
          plan.leftOut().entrySet().stream()
              .findFirst()
              .map(
                  test ->
                      "no test applies; " + test.getKey() + " is left out, as " + test.getValue())
              .orElse("no test matches '" + filter + "'; --list with this --class names them"));
    }
    if (list) {
      plan.tests().forEach(out::println);
      return 0;
    }
    Path folder = newFolder();
    out.println();
    out.println(subject);
    plan.leftOut().forEach((test, reason) -> printRow("left out", test, reason));
    if (length != Length.SHORT) {
      // Most faults show at once, and a hang would be waited out in every fork of a longer run.
      run("A short run first", plan.tests(), Length.SHORT, Family.USER, folder.resolve("first"));
      if (Verdict.exitStatus(verdicts) == 1) {
        return conclude();
      }
      verdicts.clear();
    }
    List<String> tests = Stream.concat(plan.tests().stream(), Stream.of(CONTROL)).toList();
    String title =
        "The " + length.name().toLowerCase(Locale.ROOT) + " run, with a twin that must break";
    run(title, tests, Family.USER, folder.resolve("class"));
    return conclude();
  }

  private Path newFolder() throws IOException {
    Path folder = Files.createTempDirectory(Files.createDirectories(results), "bchan-stress-");
    out.println("Logs and reports: " + folder);
    return folder;
  }

  private int conclude() {
    int status = Verdict.exitStatus(verdicts);
    out.println();
    out.println(
        switch (status) {
          case 0 -> "No forbidden outcome in " + verdicts.size() + " tests.";
          case 1 -> "Violated: see the failed tests above.";
          default ->
              "No verdict: a test was skipped or a twin did not break. Two free processors are needed.";
        });
    return status;
  }

  private static List<String> among(List<String> tests, String start) {
    return tests.stream().filter(Pattern.compile("^(" + start + ")").asPredicate()).toList();
  }

  private void run(String title, List<String> tests, Family family, Path folder)
      throws IOException, InterruptedException {
    run(title, tests, length, family, folder);
  }

  private void run(String title, List<String> tests, Length length, Family family, Path folder)
      throws IOException, InterruptedException {
    if (tests.isEmpty()) {
      return;
    }
    out.println();
    out.println(title);
    Map<String, Verdict> found = new TreeMap<>();
    List<String> pending = tests;
    for (int attempt = 1; attempt <= TWIN_ATTEMPTS && !pending.isEmpty(); attempt++) {
      Path place = Files.createDirectory(attempt == 1 ? folder : Path.of(folder + "-" + attempt));
      if (subject != null) {
        subject.writeTo(Files.newOutputStream(place.resolve(Subject.FILE)));
      }
      Map<String, TestResult> byName = Harness.run(pending, length, family, place);
      pending.forEach(
          test -> found.put(test, Verdict.of(byName.get(PREFIX + test), test.startsWith("Twins"))));
      pending =
          pending.stream()
              .filter(
                  test -> Objects.requireNonNull(found.get(test)).kind() == Verdict.Kind.UNBROKEN)
              .toList();
    }
    found.forEach(
        (test, verdict) ->
            printRow(verdict.kind().name().toLowerCase(Locale.ROOT), test, verdict.detail()));
    verdicts.addAll(found.values());
  }

  private void printRow(String kind, String test, String detail) {
    out.printf("  %-9s %-36s %s%n", kind, test, detail);
  }
}
