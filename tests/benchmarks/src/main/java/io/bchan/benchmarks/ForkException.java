package io.bchan.benchmarks;

/** A fork gave no figures. The message is one line, and the log has the rest. */
final class ForkException extends Exception {
  private static final long serialVersionUID = 1;

  ForkException(String message) {
    super(message);
  }
}
