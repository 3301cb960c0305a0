package io.bchan.benchmarks;

/** A mistake on the command line. The message is one line, with the cause and the remedy. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UsageException(String message) {
    super(message);
  }
}
