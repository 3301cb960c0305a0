package io.bchan.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bchan.benchmarks.race.Lifetime;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command line of {@code bin/bchan bench}. */
@Command(
    name = Main.NAME,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = {
      "Measures the channels and the lock beside their peers, which take turns in each forked JVM.",
      "The full run takes about an hour, and needs an otherwise idle machine.",
      "In the cold-* rows each subject has a JVM of its own, and --time and --warmup do not apply.%n"
    },
    footer = {
      "%nExample: bchan bench --rows try-1024 --subjects FGBBuf/yield,JCTools/yield",
      "Exit status: 0 measured, whether or not targets were met; 1 a fork failed; 2 bad usage."
    })
public final class Main implements Callable<Integer> {
  static final String NAME = "bchan bench";

  private static final int MOST_ROUNDS = 1000;
  private static final int LEAST_MILLIS = 10;
  private static final int MOST_MILLIS = 300_000;

  @Option(names = "--quick", description = "Only rows with targets, in roughly 12 minutes.")
  boolean quick;

  @Option(
      names = "--rows",
      split = ",",
      paramLabel = "ROW",
      description = "Only these rows. * stands for any text.")
  List<String> rows = new ArrayList<>();

  @Option(
      names = "--subjects",
      split = ",",
      paramLabel = "NAME",
      description = "Only these subjects, as in JCTools, or settings, as in JCTools/spin.")
  List<String> subjects = new ArrayList<>();

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "JVMs for each row. Default: 5 for rows with targets, else 3; quick: 2.")
  @Nullable Integer rounds;

  @Option(
      names = "--time",
      paramLabel = "MS",
      description = "Measured time of each setting in each JVM. Default: 250; quick: 105.")
  @Nullable Integer time;

  @Option(
      names = "--warmup",
      paramLabel = "MS",
      description =
          "Warm-up time of each setting in each JVM, which spends at least 6 times that. Default: 240; quick: 120. Rows that need long slices take about 3 times both.")
  @Nullable Integer warmup;

  @Option(
      names = "--jvm",
      paramLabel = "PATH",
      description = "The JDK folder or java program to measure on.")
  @Nullable Path jvm;

  @Option(
      names = "--jvm-arg",
      paramLabel = "ARG",
      description =
          "An option for the forks. Unless one sets the heap, all but the cold ones also get -Xms1g -Xmx1g -XX:+AlwaysPreTouch.")
  List<String> jvmArguments = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description =
          "Where raw.tsv, results.md, chart.svg and jmh.log go. Default: ${DEFAULT-VALUE}.")
  Path folder = Path.of("target", "bench");

  @Option(names = "--list", description = "List the chosen rows and subjects, and run nothing.")
  boolean list;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private @Nullable String leftOut;

  private final PrintWriter out;
  private final PrintWriter err;

  private Main(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  /** Runs the benchmarks and exits. */
  public static void main(String[] arguments) {
    Runtime.getRuntime().addShutdownHook(new Thread(Lifetime::endChildren));
    System.exit(
        run(
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            arguments));
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    int status =
        new CommandLine(new Main(out, err))
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((e, all) -> refuse(err, e.getMessage() + "; see --help"))
            .execute(arguments);
    out.flush();
    err.flush();
    return status;
  }

  private static int refuse(PrintWriter err, @Nullable String reason) {
    err.println(("bench: " + reason).replaceAll("\\R", " "));
    return 2;
  }

  @Override
  public Integer call() {
    try {
      List<Row> chosen = Selection.subjects(Selection.rows(Catalogue.rows(quick), rows), subjects);
      ForkJvm java = list ? null : ForkJvm.choose(jvm, jvmArguments);
      if (java != null) {
        chosen = runnable(chosen, java);
      }
      var schedule =
          rounds == null
              ? new Schedule(chosen, quick ? 2 : 5, quick ? 1 : 3)
              : new Schedule(chosen, within("--rounds", rounds, 1, MOST_ROUNDS), rounds);
      int millis = time == null ? (quick ? 105 : 250) : time;
      int warmupMillis = warmup == null ? (quick ? 120 : 240) : warmup;
      within("--time", millis, LEAST_MILLIS, MOST_MILLIS);
      within("--warmup", warmupMillis, LEAST_MILLIS, MOST_MILLIS);
      return java == null ? list(schedule) : measure(schedule, warmupMillis, millis, java);
    } catch (UsageException e) {
      return refuse(err, e.getMessage());
    } catch (IOException e) {
      String cause = e.getClass().getSimpleName();
      return refuse(err, "cannot write to " + folder + " (" + cause + "); choose another --out");
    }
  }

  private List<Row> runnable(List<Row> chosen, ForkJvm java) {
    if (chosen.stream().allMatch(row -> row.leastJava() == Row.OLDEST_JAVA)) {
      return chosen;
    }
    int release = java.release();
    List<Row> plain = chosen.stream().filter(row -> row.leastJava() <= release).toList();
    if (plain.size() == chosen.size()) {
      return chosen;
    }
    String reason =
        chosen.stream()
            .filter(row -> row.leastJava() > release)
            .map(row -> row.name() + " needs Java " + row.leastJava())
            .collect(Collectors.joining(", ", "", "; give a later JDK with --jvm"));
    if (plain.isEmpty()) {
      throw new UsageException(reason);
    }
    leftOut = "Left out: " + reason;
    return plain;
  }

  private static int within(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw new UsageException(option + " is " + value + "; give " + least + " to " + most);
    }
    return value;
  }

  private int list(Schedule schedule) {
    var table = new Table("lll", "Row", "Target", "Subjects");
    for (Row row : schedule.rows()) {
      String names = row.subjects().stream().map(Subject::name).collect(Collectors.joining(", "));
      table.add(row.section(), row.name(), row.target() == null ? "" : row.target().text(), names);
    }
    out.print(table.text());
    out.println(
        "\nSettings, where a subject retries: bare, spin, yield; for JCTools also relaxed-spin etc.");
    out.println(
        "In pipeline-* they are windows, as in 256, or split-256 with a collecting thread.");
    out.println(
        "In interprocess-* they are spin, yield, park, or batch-yield; or receive, receiveSome.");
    out.println("JVMs to fork: " + schedule.forkCount());
    return 0;
  }

  private int measure(Schedule schedule, int warmupMillis, int millis, ForkJvm java)
      throws IOException {
    Files.createDirectories(folder);
    try (Writer raw = Files.newBufferedWriter(folder.resolve("raw.tsv"));
        var log = new PrintStream(Files.newOutputStream(folder.resolve("jmh.log")), true, UTF_8)) {
      var forks = new Forks(java, warmupMillis, millis, log);
      var session = new Session(forks::run, raw, err, Machine.errorIsTerminal());
      List<Outcome> outcomes = session.run(schedule);
      var report =
          new Report(
              conditions(forks.version() + ", " + java.describeArguments(), warmupMillis, millis),
              outcomes);
      out.print(report.text());
      Files.writeString(folder.resolve("results.md"), report.markdown());
      Files.writeString(folder.resolve("chart.svg"), Chart.svg(outcomes));
      out.flush();
      err.println("Wrote raw.tsv, results.md, chart.svg and jmh.log to " + folder);
      return session.failures() == 0 ? 0 : 1;
    }
  }

  private List<String> conditions(String java, int warmupMillis, int millis) {
    List<String> lines = new ArrayList<>();
    lines.add(Machine.describe());
    lines.add(java);
    lines.add(
        "In each JVM a setting warms up for "
            + warmupMillis
            + " ms and is measured for "
            + millis
            + " ms (more in some rows)");
    if (leftOut != null) {
      lines.add(leftOut);
    }
    if (quick) {
      lines.add("Quick run: round trips are compared with the two closest peers only");
    }
    if (!subjects.isEmpty()) {
      lines.add("Verdicts hold only among these subjects: " + String.join(", ", subjects));
    }
    return lines;
  }
}
