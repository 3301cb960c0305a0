package io.bchan.explorer.internal.code;

/** The code under test cannot be judged. The message names the cause and the remedy. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Refusal(String message) {
    super(message, null, false, false);
  }

  /** Refuses a feature that the explorer has no model of. */
  public static Refusal unsupported(String feature) {
    return new Refusal(feature.replace('/', '.') + " is unsupported");
  }
}
