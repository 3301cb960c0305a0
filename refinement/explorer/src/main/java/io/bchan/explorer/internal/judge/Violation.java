package io.bchan.explorer.internal.judge;

import io.bchan.explorer.Fault;

/** An execution has gone wrong. The message says how, as the rest of a sentence. */
public final class Violation extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public final Fault fault;

  /** The location in a race that the user could accept, or the empty string. */
  public final String location;

  public Violation(Fault fault, String message) {
    this(fault, message, "");
  }

  public Violation(Fault fault, String message, String location) {
    super(message, null, false, false);
    this.fault = fault;
    this.location = location;
  }
}
