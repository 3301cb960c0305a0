package io.bchan.explorer.internal.survey;

import io.bchan.explorer.Verdict;
import java.util.List;

/**
 * What a {@link Surveyor} found and covered.
 *
 * @param undecided the verdicts on the scripts that were refused, or that stopped at a limit
 * @param tooLarge how many more stopped at a limit, among the larger ones that time cut short
 * @param unknownFields the names of accepted races that no script had a field for
 * @param explored how many scripts were explored
 * @param exhaustive how many of those were explored in every schedule
 * @param mostCalls the size of the largest of them
 * @param allUpTo every script of up to so many calls was tried
 * @param threadsMet whether a script with more than one thread got a verdict
 */
public record Results(
    End end,
    List<Found> found,
    List<Verdict> undecided,
    int tooLarge,
    List<String> unknownFields,
    int explored,
    int exhaustive,
    int mostCalls,
    int allUpTo,
    boolean threadsMet) {
  /** Why the survey ended. */
  public enum End {
    FINISHED,
    TIME_UP,
    INTERRUPTED,
    ENOUGH_FAULTS
  }

  /** A fault, with the smallest script that showed it, and the races that were accepted by then. */
  public record Found(Script script, List<String> accepted, Verdict verdict) {}
}
