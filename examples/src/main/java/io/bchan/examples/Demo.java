package io.bchan.examples;

import io.bchan.checker.Result;
import io.bchan.specs.Catalog;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;

/** {@code bin/bchan demo [FILE]}. The use of the channel is in {@link LineStream}. */
public final class Demo {
  private static final String USAGE =
      """
      Usage: bchan demo [FILE]

      Sends FILE's lines through FGBBuf to another thread, which prints their count, rate and SHA-256.
      Then checks the ring's refinement mappings. FILE may be a pipe, or - for standard input.
      The default is this JDK's lib/modules.
      """;

  private Demo() {}

  /** Runs the demo and exits with its status. */
  public static void main(String[] arguments) throws InterruptedException {
    System.exit(run(arguments, System.in, System.out, System.err));
  }

  static int run(String[] arguments, InputStream stdin, PrintStream out, PrintStream err)
      throws InterruptedException {
    if (arguments.length > 1) {
      err.println(
          "bchan: demo takes one FILE, not " + arguments.length + "; quote a name with spaces");
      return 2;
    }
    String file =
        arguments.length == 1
            ? arguments[0]
            : Path.of(System.getProperty("java.home"), "lib", "modules").toString();
    if (file.equals("--help") || file.equals("-h")) {
      out.print(USAGE);
      return 0;
    }

    try (InputStream input = file.equals("-") ? stdin : new FileInputStream(file)) {
      Tally tally = new Tally();
      long start = System.nanoTime();
      LineStream.forEachLine(input, tally);
      double seconds = Math.max(1, System.nanoTime() - start) / 1e9;
      out.println("File     " + oneLine(file));
      out.println(tally.report(seconds));
    } catch (IOException e) {
      // A failure to open already reads "name (reason)".
      String what =
          e instanceof FileNotFoundException ? e.getMessage() : file + " (" + e.getMessage() + ")";
      err.println(
          oneLine("bchan: cannot read " + what + "; give a readable file, or none for a sample"));
      return 2;
    }

    boolean chBar = check("chBar", "BBuf", "BChan", out);
    boolean pBarAndCBar = check("pBar/cBar", "FGBBuf", "BBuf", out);
    return chBar && pBarAndCBar ? 0 : 1;
  }

  /** Searches every behaviour of one specification for a step that the other does not allow. */
  private static boolean check(
      String mapping, String concrete, String abstraction, PrintStream out) {
    Result<?> result = Catalog.module(concrete).model().check("Spec => Refines" + abstraction);
    out.println();
    String verdict = result.holds() ? "holds" : "does not hold";
    out.printf("%s refines %s under %s: %s%n", concrete, abstraction, mapping, verdict);
    out.print(result.toString().indent(2));
    return result.holds();
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cntrl}", "?");
  }
}
