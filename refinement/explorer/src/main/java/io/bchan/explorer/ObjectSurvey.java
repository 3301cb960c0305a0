package io.bchan.explorer;

import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.survey.ObjectScript;
import io.bchan.explorer.internal.survey.ObjectSubject;
import io.bchan.explorer.internal.survey.Repertoire;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/**
 * Any object, and some calls on it, to be explored with no scenario given: see {@link
 * Explorer#survey(ObjectSurvey)}. Surveys are immutable: each method returns a new one.
 *
 * <pre>{@code
 * ObjectSurvey<Counter> survey =
 *     ObjectSurvey.of(Counter::new).call("next", Counter::next).call("get", Counter::get);
 * Explorer.create().survey(survey.upTo(3)).assertHolds();
 * }</pre>
 *
 * <p>The object is its own specification. The results of concurrent calls must be those of some
 * order of the same calls on one thread. In that order a call comes after every call whose return
 * happens-before its start. A call that writes nothing and takes no lock has to fit only with its
 * own thread's calls and with all those that do write or lock.
 *
 * <p>Results are compared as follows.
 *
 * <ul>
 *   <li>Arrays, collections, maps, entries and optionals are compared by their contents, which are
 *       read as part of the call. Return a copy, and not a live view.
 *   <li>An exception is compared by its class.
 *   <li>An object whose class overrides {@code equals} is compared by its {@code toString}, or by
 *       its {@code hashCode} if it has none.
 *   <li>Any other object is compared by which other results are the same object.
 * </ul>
 *
 * @param <S> the type of the object
 */
public final class ObjectSurvey<S> {
  private final Repertoire repertoire;
  final String source;
  final Effort effort;

  /** {@code source} is Java that makes this survey. */
  ObjectSurvey(Repertoire repertoire, String source, Effort effort) {
    this.repertoire = repertoire;
    this.source = source;
    this.effort = effort;
  }

  /** Starts a survey, with no calls yet, of what the factory makes. */
  public static <S> ObjectSurvey<S> of(Factory<S> factory) {
    return new ObjectSurvey<>(
        new Repertoire(Objects.requireNonNull(factory, "factory"), null, List.of()),
        Survey.UNKNOWN,
        Effort.USUAL);
  }

  /**
   * Adds a call, which any thread may make at any time.
   *
   * @param name what reports call it, such as {@code "put(1, 2)"}
   * @throws IllegalArgumentException if the name is blank, or is that of another call
   */
  public ObjectSurvey<S> call(String name, Operation<S> operation) {
    Objects.requireNonNull(operation, "operation");
    return new ObjectSurvey<>(
        repertoire.plus(new Repertoire.Call(name, operation, true)), Survey.UNKNOWN, effort);
  }

  /** Sets the time after which it stops. Without this, a survey takes about 30 s at most. */
  public ObjectSurvey<S> within(Duration limit) {
    return new ObjectSurvey<>(repertoire, source, effort.within(limit));
  }

  /**
   * Asks for every scenario in which the threads make up to so many calls in all, at most five. The
   * calls before and after the threads do not count. That replaces the usual limit of time, so the
   * findings are the same on any machine.
   */
  public ObjectSurvey<S> upTo(int calls) {
    return new ObjectSurvey<>(repertoire, source, effort.upTo(calls));
  }

  /**
   * Returns one of the survey's scenarios, as {@link Findings} writes it.
   *
   * @param before the names of the calls that are made before the threads start
   * @param threads the names of each thread's calls
   * @throws IllegalArgumentException if a name is unknown, if there are more than three threads or
   *     more than three calls in one, or if the object cannot be made
   */
  public Scenario scenario(List<String> before, List<List<String>> threads) {
    ObjectScript script = ObjectScript.parse(repertoire.names(), before, threads);
    try {
      return new Scenario.Fixed(learn(Explorer.create()).program(script));
    } catch (Refusal refusal) {
      throw new IllegalArgumentException(refusal.getMessage(), refusal);
    }
  }

  ObjectSubject learn(Explorer explorer) {
    if (repertoire.calls().isEmpty()) {
      throw new IllegalArgumentException("the survey has no call; add one with call(...)");
    }
    return new ObjectSubject(repertoire, explorer::probe, explorer::exploreAlone);
  }
}
