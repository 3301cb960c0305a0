package io.bchan.explorer.internal.vm;

import org.jspecify.annotations.Nullable;

/** Asks the interpreter to throw an exception in the code that it runs. */
final class Thrown extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final String className;

  Thrown(Class<? extends Throwable> type, @Nullable String message) {
    super(message, null, false, false);
    className = type.getName().replace('.', '/');
  }

  static Thrown nullPointer() {
    return new Thrown(NullPointerException.class, null);
  }
}
