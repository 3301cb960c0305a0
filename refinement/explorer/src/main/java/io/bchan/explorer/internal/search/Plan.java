package io.bchan.explorer.internal.search;

/**
 * How to search.
 *
 * @param bound the most deviations to try; {@link #ALL} for no bound, or -1 for no systematic
 *     search
 * @param fallBack whether a search that meets a limit may settle for the bound that it covered
 * @param work what a search that may fall back can spend, in the units of Machine.work
 * @param walks how many random executions to follow if the search is not exhaustive
 */
public record Plan(int bound, boolean fallBack, long work, int walks, long seed) {
  public static final int ALL = Integer.MAX_VALUE;
  public static final Plan AUTOMATIC = new Plan(ALL, true, 70_000_000, 300, 0);

  /** For one of a survey's many scenarios. */
  public static final Plan BRIEF = new Plan(ALL, true, 5_000_000, 0, 0);

  /** A plan that does not fall back. */
  public Plan(int bound, int walks, long seed) {
    this(bound, false, Long.MAX_VALUE, walks, seed);
  }
}
