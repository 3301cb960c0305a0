package io.bchan.explorer.internal.search;

/**
 * How to search.
 *
 * @param bound the most deviations to try; {@link #ALL} for no bound, or -1 for no systematic
 *     search
 * @param fallBack whether a search that meets a limit may settle for the bound that it covered
 * @param walks how many random executions to follow if the search is not exhaustive
 */
public record Plan(int bound, boolean fallBack, int walks, long seed) {
  public static final int ALL = Integer.MAX_VALUE;
  public static final Plan AUTOMATIC = new Plan(ALL, true, 300, 0);
}
