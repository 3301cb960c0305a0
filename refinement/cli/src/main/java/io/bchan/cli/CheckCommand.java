package io.bchan.cli;

import io.bchan.checker.Checker;
import io.bchan.checker.Result;
import io.bchan.checker.Result.Verdict;
import io.bchan.checker.SpecException;
import io.bchan.checker.Trace;
import io.bchan.specs.Catalog;
import io.bchan.specs.Model;
import io.bchan.specs.SpecModule;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Checks a module of the catalogue. */
@Command(
    name = "check",
    sortOptions = false,
    description = "Check every behaviour of a spec. With no MODULE, list the modules.",
    footer = "%nExit status: 0 holds, 1 violated, 2 bad usage, 3 no verdict.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CheckCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    TSV
  }

  @Spec CommandSpec command;

  @Parameters(index = "0", arity = "0..1", paramLabel = "MODULE", description = "Such as FGBBuf.")
  @Nullable String module;

  @Parameters(
      index = "1..*",
      paramLabel = "NAME=VALUE",
      description = "Parameters; each has a small default.")
  List<String> parameters = new ArrayList<>();

  @Option(
      names = "--check",
      paramLabel = "CHECK",
      description = {
        "'invariant I', 'inductive I [from STATES]', 'nodeadlock' or 'SPEC => PROPERTY', each"
            + " perhaps with 'under CONSTRAINT'. May be repeated. Default: the main checks."
      })
  List<String> checks = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "text|tsv",
      description = "A report, or a row for each check.")
  Format format = Format.TEXT;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write a page that steps through the first counterexample, or a sample.")
  @Nullable Path html;

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description = "Stop after N distinct states. Default: when memory is full.")
  @Nullable Integer maxStates;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "Threads. Default: one for each core.")
  @Nullable Integer workers;

  @Override
  public Integer call() {
    if (module == null) {
      return list();
    }
    PageFile page = html == null ? null : new PageFile(html);
    try {
      SpecModule found = Catalog.module(module);
      List<String> wanted = checks.isEmpty() ? found.mainChecks() : checks;
      Model<?> model = found.model(parameters.toArray(String[]::new));
      List<? extends Result<?>> results;
      try (ProgressLine progress = new ProgressLine(command.commandLine().getErr())) {
        results = model.check(checker().onProgress(progress::show), wanted);
      }
      print(found, wanted, results);
      Result<?> worst = Collections.min(results, Comparator.comparing(CheckCommand::urgency));
      if (page != null) {
        page.write(worst.page());
      }
      return switch (worst.verdict()) {
        case HOLDS -> Main.HOLDS;
        case VIOLATED -> Main.VIOLATED;
        case NO_VERDICT -> Main.NO_VERDICT;
      };
    } catch (IllegalArgumentException | SpecException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      command
          .commandLine()
          .getErr()
          .println(
              "bchan: no verdict, as the model reached the memory limit; use smaller parameters");
      return Main.NO_VERDICT;
    }
  }

  private int list() {
    if (!checks.isEmpty() || html != null) {
      throw new UsageException("name the MODULE to check; 'bchan check' alone lists them");
    }
    String row = format == Format.TSV ? "%s\t%s\t%s" : "%-18s %-34s %s";
    for (SpecModule each : Catalog.modules()) {
      out().println(row.formatted(each.name(), each.summary(), each.defaults()).stripTrailing());
    }
    return Main.HOLDS;
  }

  private Checker checker() {
    Checker checker = new Checker();
    if (workers != null) {
      checker = checker.threads(inRange("--workers", workers, 1024));
    }
    return maxStates == null
        ? checker
        : checker.stateLimit(inRange("--max-states", maxStates, Integer.MAX_VALUE));
  }

  private void print(SpecModule found, List<String> wanted, List<? extends Result<?>> results) {
    String given = oneLine(parameters.isEmpty() ? found.defaults() : String.join(" ", parameters));
    for (int i = 0; i < results.size(); i++) {
      Result<?> result = results.get(i);
      if (format == Format.TEXT) {
        out().println((i == 0 ? "" : "\n") + result);
        continue;
      }
      out()
          .println(
              String.join(
                  "\t",
                  found.name(),
                  given.isEmpty() ? "-" : given,
                  oneLine(wanted.get(i)),
                  figures(result)));
      if (result.verdict() == Verdict.NO_VERDICT || !result.untested().isEmpty()) {
        command.commandLine().getErr().println("bchan: " + oneLine(result.toString()));
      }
    }
  }

  /** Returns the verdict, distinct states, depth and the length of a safety counterexample. */
  private static String figures(Result<?> result) {
    return switch (result.verdict()) {
      case HOLDS -> "PASS\t" + result.distinctStates() + "\t" + result.depth() + "\t-";
      case NO_VERDICT -> "NO_VERDICT\t-\t-\t-";
      case VIOLATED -> {
        Trace<?> trace = result.trace().orElseThrow();
        yield "FAIL\t-\t-\t" + (trace.cycleStart() < 0 ? trace.states().size() : "-");
      }
    };
  }

  /** Orders results for the page and the exit status: a violation is final, whatever the rest. */
  private static int urgency(Result<?> result) {
    return List.of(Verdict.VIOLATED, Verdict.NO_VERDICT, Verdict.HOLDS).indexOf(result.verdict());
  }

  private static int inRange(String option, int value, int max) {
    if (value < 1 || value > max) {
      throw new UsageException("%s %d is not valid; give 1 to %d".formatted(option, value, max));
    }
    return value;
  }

  private static String oneLine(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }

  private PrintWriter out() {
    return command.commandLine().getOut();
  }
}
