package io.bchan.explorer.internal.search;

/**
 * How to search. Work is in the units of Machine.work.
 *
 * @param bound the most deviations to try; {@link #ALL} for no bound, or -1 for no systematic
 *     search
 * @param effort what to do on meeting a limit
 * @param walks how many random executions to follow if the search is not exhaustive
 * @param workAlone how much work to do before a second thread helps
 */
public record Plan(int bound, Effort effort, int walks, long seed, long workAlone) {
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

  /** Until then the JVM's compilers have a better use for the second core. */
  private static final long WORK_ALONE = 30_000_000;

  public static final Plan AUTOMATIC = new Plan(ALL, Effort.USUAL, 300, 0, WORK_ALONE);

  /** A plan that does not fall back. */
  public Plan(int bound, int walks, long seed) {
    this(bound, Effort.UNLIMITED, walks, seed, WORK_ALONE);
  }

  /** Returns this plan for one of a survey's scenarios, which have a core each. */
  public Plan inASurvey() {
    return fallBack()
        ? new Plan(bound, Effort.BRIEF, 0, seed, Long.MAX_VALUE)
        : new Plan(bound, effort, walks, seed, Long.MAX_VALUE);
  }

  /** Returns whether a search that meets a limit may settle for the bound that it covered. */
  boolean fallBack() {
    return effort != Effort.UNLIMITED;
  }

  long work() {
    return effort.work;
  }
}
