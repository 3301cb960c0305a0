package io.bchan.checker;

import org.jspecify.annotations.Nullable;

/**
 * Thrown when a spec or a claim cannot be checked as it is written. That happens if a state lacks
 * {@code equals} or is changed in place, or if one of your functions throws, returns null or is not
 * repeatable. The message says which, and how the state was reached.
 *
 * <pre>{@code
 * Spec<Integer> broken = Spec.of("Broken", 0).action("divide", n -> true, n -> 1 / n);
 * try {
 *   broken.check(Claim.noDeadlock());
 * } catch (SpecException e) {
 *   System.out.println(e.getMessage()); // Names the action, and the exception that it threw.
 * }
 * }</pre>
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
