package io.bchan.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code bchan check} and {@code bchan verify}. */
@Command(
    name = "bchan",
    subcommands = {CheckCommand.class, VerifyCommand.class})
public final class Main {
  static final int HOLDS = 0;
  static final int VIOLATED = 1;
  static final int BAD_USAGE = 2;
  static final int NO_VERDICT = 3;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  /** Runs a command and exits: 0 holds, 1 violated, 2 bad usage, 3 no verdict. */
  public static void main(String[] args) {
    Charset charset = Charset.defaultCharset();
    System.exit(
        run(
            new PrintWriter(System.out, true, charset),
            new PrintWriter(System.err, true, charset),
            args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    int status =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, ignored) -> refuse(err, withRemedy(e)))
            .setExecutionExceptionHandler(
                (e, command, parsed) ->
                    refuse(err, e instanceof UsageException ? e.getMessage() : e.toString()))
            .execute(args);
    out.flush();
    err.flush();
    return status;
  }

  private static String withRemedy(ParameterException e) {
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    return e.getMessage() + "; see '" + command + " --help'";
  }

  private static int refuse(PrintWriter err, @Nullable String message) {
    err.println("bchan: " + String.valueOf(message).replaceAll("\\s*\\R\\s*", " "));
    return BAD_USAGE;
  }
}
