package io.bchan.checker;

import org.jspecify.annotations.Nullable;

/**
 * A spec or property cannot be checked as written: a state is mutable or lacks {@code equals}, or a
 * function throws or is not repeatable. The message says which, and how the state was reached.
 */
public final class SpecException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SpecException(String message) {
    super(message);
  }

  SpecException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Blames {@code who} for what it threw, unless the failure already explains itself. */
  static SpecException blaming(String who, Throwable thrown) {
    return thrown instanceof SpecException explained
        ? explained
        : new SpecException(who + " threw " + thrown, thrown);
  }
}
