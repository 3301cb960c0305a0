package io.bchan.examples;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.Consumer;

/** Counts and hashes the pieces that {@link LineStream} delivers. */
final class Tally implements Consumer<byte[]> {
  private final MessageDigest digest;
  private long lines;
  private long bytes;
  private boolean atLineStart = true;

  Tally() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JDK has SHA-256", e);
    }
  }

  @Override
  public void accept(byte[] piece) {
    digest.update(piece);
    bytes += piece.length;
    if (atLineStart) {
      lines++;
    }
    atLineStart = piece[piece.length - 1] == '\n';
  }

  /** Returns the report's lines for a transfer that has ended. */
  String report(double seconds) {
    return String.format(
        Locale.ROOT,
        "Lines    %d (%d bytes)%nRate     %.0f lines/s, %.1f MB/s, in %.3f s%nSHA-256  %s",
        lines,
        bytes,
        lines / seconds,
        bytes / seconds / 1e6,
        seconds,
        HexFormat.of().formatHex(digest.digest()));
  }
}
