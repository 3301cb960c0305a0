package io.bchan.explorer.internal.search;

/**
 * How to search. Work is in the units of Machine.work.
 *
 * @param bound the most deviations to try; {@link #ALL} for no bound, or -1 for no systematic
 *     search
 * @param effort what to do on meeting a limit
 * @param walks how many random executions to follow if the search is not exhaustive
 */
public record Plan(int bound, Effort effort, int walks, long seed) {
  /** How much a search may spend. */
  public enum Effort {
    /** For one of a survey's many scenarios. */
    BRIEF(5_000_000),
    USUAL(70_000_000),
    /** It never settles for a smaller bound than it was given. */
    UNLIMITED(Long.MAX_VALUE);

    final long work;

    Effort(long work) {
      this.work = work;
    }
  }

  public static final int ALL = Integer.MAX_VALUE;

  public static final Plan AUTOMATIC = new Plan(ALL, Effort.USUAL, 300, 0);

  /** A plan that does not fall back. */
  public Plan(int bound, int walks, long seed) {
    this(bound, Effort.UNLIMITED, walks, seed);
  }

  /** Returns this plan for one of a survey's scenarios. */
  public Plan inASurvey() {
    return fallBack() ? new Plan(bound, Effort.BRIEF, 0, seed) : this;
  }

  /** Returns whether a search that meets a limit may settle for the bound that it covered. */
  boolean fallBack() {
    return effort != Effort.UNLIMITED;
  }

  long work() {
    return effort.work;
  }
}
