package io.bchan.explorer.internal.code;

import org.jspecify.annotations.Nullable;

/** The code under test cannot be judged. The message names the cause and the remedy. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The internal name of the class that could not be found, if that is the cause. */
  public final @Nullable String missing;

  public Refusal(String message) {
    this(message, null);
  }

  private Refusal(String message, @Nullable String missing) {
    super(message, null, false, false);
    this.missing = missing;
  }

  public static Refusal missing(String name) {
    return new Refusal(
        "class " + name.replace('/', '.') + " is not on the class path; add its folder or jar",
        name);
  }

  /** Returns the feature, if this refuses one that the explorer has no model of. */
  public @Nullable String feature() {
    String message = String.valueOf(getMessage());
    int end = message.indexOf(" is unsupported");
    return end < 0 ? null : message.substring(0, end);
  }

  /** Refuses a feature that the explorer has no model of. */
  public static Refusal unsupported(String feature) {
    return new Refusal(feature.replace('/', '.') + " is unsupported");
  }
}
