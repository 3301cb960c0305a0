package io.bchan.explorer;

import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.survey.ObjectScript;
import io.bchan.explorer.internal.survey.ObjectSubject;
import io.bchan.explorer.internal.survey.Repertoire;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/**
 * Tests whether any class is thread-safe, without a scenario or a specification from you. You name
 * some calls, and the explorer checks that making them concurrently gives results which the same
 * calls could give on one thread. Run a survey with {@link Explorer#survey(ObjectSurvey)}.
 *
 * <pre>{@code
 * ObjectSurvey<AtomicLong> survey = ObjectSurvey.of(() -> new AtomicLong())
 *     .call("next", AtomicLong::incrementAndGet)
 *     .call("get", AtomicLong::get);
 * Explorer.create().survey(survey.upTo(3)).assertHolds();
 * }</pre>
 *
 * <p>Surveys are immutable, so each method returns a new one. Data races, errors and failed
 * assertions are faults too.
 *
 * <h2>The scenarios</h2>
 *
 * <ol>
 *   <li>A few calls bring the object to one of several starting states, which the report lists. To
 *       start from any other state, such as a table that is about to grow, fill the object in the
 *       factory.
 *   <li>Up to three threads make up to three calls each.
 *   <li>Every call that has not been seen to wait is made once more, to show the state that the
 *       threads left.
 * </ol>
 *
 * <h2>Which results are right</h2>
 *
 * <p>The results must be those of some order of the same calls on one thread. In that order, a call
 * comes after its own thread's earlier calls, and after any call whose return happens-before its
 * start. Time alone orders nothing.
 *
 * <p>The threads need not all agree on one order. Each needs an order that explains its own
 * results, the results of the final calls, and those of every call that takes a lock or makes an
 * atomic write. So two threads that each make a release write and then read may both miss the
 * other's write. A class that needs a full fence there passes without one; check that with {@link
 * Scenario#of}.
 *
 * <p>A call may wait for ever only if it would also wait on one thread, after all the calls that
 * have returned. Where results vary even on one thread, through random numbers, timeouts or
 * spurious failures, any of them is accepted. Every call starts at the same virtual time.
 *
 * <p>Calls whose results depend on which thread makes them, such as a lock's, cannot be surveyed.
 * Nor can calls that succeed only together, such as a {@code SynchronousQueue}'s. No order on one
 * thread explains them, so they are reported as faults.
 *
 * <h2>How results are compared</h2>
 *
 * <ul>
 *   <li>Null, boxed primitives, character sequences, enum constants and classes are compared by
 *       value.
 *   <li>Arrays, collections, maps, entries, optionals, records and byte buffers are compared by
 *       their contents, in order unless they are sets or maps. The contents are read as part of the
 *       call, so return a copy and not a live view.
 *   <li>A thrown exception is compared by its class.
 *   <li>Another object whose class overrides {@code equals} is compared by its {@code toString}, or
 *       by its {@code hashCode} if it does not override {@code toString}.
 *   <li>Any other object, and the object under test, is compared only by which other results are
 *       the same object. The report names the calls that return such objects. Within a set or a map
 *       of several entries, only their classes are compared.
 * </ul>
 *
 * @param <S> the type of the object
 * @since 0.2.0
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

  /** Starts a survey of the object that the factory makes. Add its calls with {@link #call}. */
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

  /** Sets the time after which the survey stops. The default is about 30 seconds. */
  public ObjectSurvey<S> within(Duration limit) {
    return new ObjectSurvey<>(repertoire, source, effort.within(limit));
  }

  /**
   * Asks for every scenario in which the threads make up to this many calls in all, from 1 to 5.
   * The calls before and after the threads do not count. That lifts the default time limit, so the
   * findings are the same on any machine. A limit that you set with {@link #within} still applies.
   */
  public ObjectSurvey<S> upTo(int calls) {
    return new ObjectSurvey<>(repertoire, source, effort.upTo(calls));
  }

  /**
   * Returns one of the survey's scenarios, to explore or replay on its own. The report of the
   * {@link Findings} writes this call for each fault.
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
