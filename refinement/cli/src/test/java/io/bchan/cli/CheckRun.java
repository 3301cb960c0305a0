package io.bchan.cli;

import java.io.PrintWriter;
import java.io.StringWriter;

/** The outcome of {@code bchan check}. */
record CheckRun(int status, String out, String err) {
  /** Runs it with arguments that are separated by semicolons. */
  static CheckRun of(String arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(new PrintWriter(out), new PrintWriter(err), ("check;" + arguments).split(";"));
    return new CheckRun(status, out.toString().replace("\r\n", "\n"), err.toString());
  }
}
