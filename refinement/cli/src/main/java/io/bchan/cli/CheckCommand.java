package io.bchan.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Checks a module of the catalogue. */
@Command(name = "check", description = "Check a spec exhaustively.")
final class CheckCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new UsageException("this build has no modules to check");
  }
}
