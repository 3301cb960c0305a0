package io.bchan.explorer.internal.judge;

import io.bchan.checker.internal.Allowed;
import io.bchan.explorer.Fault;
import org.jspecify.annotations.Nullable;

/** An execution has gone wrong. The message says how, as the rest of a sentence. */
public final class Violation extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public final Fault fault;

  /** The location in a race that the user could accept, or the empty string. */
  public final String location;

  /**
   * The call or the class of exception at fault, or the empty string. It names no thread and no
   * message, so that a survey can tell one fault from another.
   */
  public final String culprit;

  /** What the abstract spec would have allowed instead, if the judge can say. */
  public final transient @Nullable Allowed allowed;

  public Violation(Fault fault, String message) {
    this(fault, message, "");
  }

  public Violation(Fault fault, String message, String location) {
    this(fault, message, location, "", null);
  }

  private Violation(
      Fault fault,
      @Nullable String message,
      String location,
      String culprit,
      @Nullable Allowed allowed) {
    super(message, null, false, false);
    this.fault = fault;
    this.location = location;
    this.culprit = culprit;
    this.allowed = allowed;
  }

  /** Returns this violation, with what would have been allowed instead. */
  public Violation allowing(Allowed instead) {
    return new Violation(fault, getMessage(), location, culprit, instead);
  }

  /** Returns this violation, with its {@link #culprit}. */
  public Violation blaming(String name) {
    return new Violation(fault, getMessage(), location, name, allowed);
  }
}
