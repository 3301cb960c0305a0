package io.bchan.interprocess.internal.pipe;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/** Runs {@code pipe status} without ending the JVM. */
public final class PipeStatus {
  private PipeStatus() {}

  /** Throws what the command has printed, if it fails. */
  public static void run(Path file) throws IOException, InterruptedException {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        PipeCommand.run(
            List.of("status", file.toString()),
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new PrintStream(err, true, UTF_8));
    if (status != 0) {
      throw new IOException(err.toString(UTF_8));
    }
  }
}
