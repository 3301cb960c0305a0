package io.bchan.explorer.internal.code;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The code under test cannot be judged. The message names the cause and the remedy. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What to do instead, by a pattern for the feature. The first that matches counts. */
  private static final List<Map.Entry<String, String>> REMEDIES =
      List.of(
          Map.entry(
              ".*\\.(net|nio\\.ch)\\..*",
              "the explorer has no sockets or channels, so give the class a fake one in memory"),
          Map.entry(
              ".*(\\.fs\\.|File).*",
              "the explorer can only read files, so give the class a stream or a buffer in memory"),
          Map.entry(
              ".*(Process|Shutdown\\.|Runtime\\.(exit|halt)).*",
              "the explorer starts and ends no process, so keep that call out of the scenario"),
          Map.entry(
              "java\\.lang\\.invoke\\..*",
              "call the method directly or by reflection, or use a VarHandle on a whole field"),
          Map.entry("java\\.lang\\.foreign\\..*", "keep the bytes in a direct ByteBuffer"),
          Map.entry(
              ".*(Thread|LockSupport)\\..*",
              "the explorer tries every timing itself, so drop the wait for another thread's state,"
                  + " or use a latch"),
          Map.entry(
              ".*(management|Library|Libraries).*",
              "turn off the library's monitoring or native code, which a system property often does"),
          Map.entry(".*", "put a fake written in Java in the place of whatever makes that call"));

  /** The internal name of the class that could not be found, if that is the cause. */
  public final @Nullable String missing;

  /** What the explorer has no model of, if that is the cause. */
  public final @Nullable String feature;

  /** Whether the program has only gone past a limit, so that there is no verdict. */
  public final boolean isLimit;

  private boolean located;

  public Refusal(String message) {
    this(message, null, null, false);
  }

  private Refusal(
      String message, @Nullable String missing, @Nullable String feature, boolean isLimit) {
    super(message, null, false, false);
    this.missing = missing;
    this.feature = feature;
    this.isLimit = isLimit;
  }

  public static Refusal missing(String name) {
    return new Refusal(
        "class " + name.replace('/', '.') + " is not on the class path; add its folder or jar",
        name,
        null,
        false);
  }

  public static Refusal limit(String message) {
    return new Refusal(message, null, null, true);
  }

  /** Refuses a feature that the explorer has no model of. */
  public static Refusal unsupported(String name) {
    String feature = name.replace('/', '.');
    return new Refusal(feature + " is unsupported", null, feature, false);
  }

  /** Returns this refusal with its place and its remedy, if it is of a feature and has none. */
  public Refusal at(@Nullable Insn source) {
    if (feature == null || source == null || located) {
      return this;
    }
    String named = feature;
    String remedy =
        REMEDIES.stream().filter(row -> named.matches(row.getKey())).findFirst().get().getValue();
    Refusal result =
        new Refusal(getMessage() + ", at " + source.source() + "; " + remedy, null, feature, false);
    result.located = true;
    return result;
  }
}
