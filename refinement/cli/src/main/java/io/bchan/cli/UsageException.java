package io.bchan.cli;

/** Bad or unsupported input. Its message, cause then remedy, is printed as one line; exit 2. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UsageException(String message) {
    super(message);
  }
}
