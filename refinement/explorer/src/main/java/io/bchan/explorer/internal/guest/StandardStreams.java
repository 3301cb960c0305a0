package io.bchan.explorer.internal.guest;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** System's streams. They are the JDK's own, with their locks, but what is written goes nowhere. */
final class StandardStreams {
  static volatile InputStream in = InputStream.nullInputStream();
  static volatile PrintStream out = silent();
  static volatile PrintStream err = silent();

  private StandardStreams() {}

  private static PrintStream silent() {
    return new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
  }

  static void setIn(InputStream stream) {
    in = stream;
  }

  static void setOut(PrintStream stream) {
    out = stream;
  }

  static void setErr(PrintStream stream) {
    err = stream;
  }
}
