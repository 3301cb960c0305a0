package io.bchan.explorer.internal.code;

import org.jspecify.annotations.Nullable;

/** The code under test cannot be judged. The message names the cause and the remedy. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The internal name of the class that could not be found, if that is the cause. */
  public final @Nullable String missing;

  /** What the explorer has no model of, if that is the cause. */
  public final @Nullable String feature;

  private boolean located;

  public Refusal(String message) {
    this(message, null, null);
  }

  private Refusal(String message, @Nullable String missing, @Nullable String feature) {
    super(message, null, false, false);
    this.missing = missing;
    this.feature = feature;
  }

  public static Refusal missing(String name) {
    return new Refusal(
        "class " + name.replace('/', '.') + " is not on the class path; add its folder or jar",
        name,
        null);
  }

  /** Refuses a feature that the explorer has no model of. */
  public static Refusal unsupported(String name) {
    String feature = name.replace('/', '.');
    return new Refusal(feature + " is unsupported", null, feature);
  }

  /** Returns this refusal with the place in the user's code, if it is of a feature and has none. */
  public Refusal at(@Nullable Insn source) {
    if (feature == null || source == null || located) {
      return this;
    }
    String place = ", at " + source.source() + "; docs/explorer.md lists what to use instead";
    Refusal result = new Refusal(getMessage() + place, null, feature);
    result.located = true;
    return result;
  }
}
