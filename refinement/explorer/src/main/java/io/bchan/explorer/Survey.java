package io.bchan.explorer;

import io.bchan.channel.Channel;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.guest.QueueRig;
import io.bchan.explorer.internal.survey.LockSubject;
import io.bchan.explorer.internal.survey.OpScript;
import io.bchan.explorer.internal.survey.Programs.QueueMaker;
import io.bchan.explorer.internal.survey.QueueSubject;
import io.bchan.explorer.internal.survey.QueueSubject.Claims;
import io.bchan.explorer.internal.survey.Subject;
import io.bchan.explorer.internal.vm.Program;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tests a queue or a lock without a scenario from you. The explorer learns which calls the class
 * supports and how much it holds, and then makes up scenarios of up to three threads. Run a survey
 * with {@link Explorer#survey(Survey)}.
 *
 * <pre>{@code
 * Survey survey = Survey.queue(2, ArrayBlockingQueue::new).producers(2).upTo(2);
 * Explorer.create().survey(survey).assertHolds();
 * }</pre>
 *
 * <p>Surveys are immutable, so each method returns a new one. By default a survey stops after about
 * 30 seconds. On a class that spins before it parks, that may not be enough for scenarios of more
 * than two calls.
 *
 * <h2>Queues</h2>
 *
 * <p>The scenarios use {@code offer}, {@code poll}, {@code put}, {@code take}, their timed forms,
 * {@code peek}, {@code size}, {@code isEmpty}, {@code drainTo}, {@code remove}, {@code clear},
 * iteration and interrupts. The queue starts empty, with one message, or full, and also empty or
 * full just before its indices wrap. Say how many threads the queue allows on each side, with
 * {@link #producers} and {@link #consumers}. Beside the usual {@link Fault}s, the survey checks the
 * following.
 *
 * <ul>
 *   <li>{@code size} is between 0 and the capacity, and is exact when no other call is in progress.
 *   <li>A sole receiver that has just seen a message, through {@code size}, {@code isEmpty} or
 *       {@code peek}, gets one from {@code poll}.
 *   <li>{@code peek} shows a message that was the head at some time during the call.
 *   <li>{@code clear} leaves no message that was accepted before it began. It need not be atomic.
 *   <li>An iterator shows every message that was there throughout, none twice, and none that was
 *       never there during the call. On a first-in, first-out queue, it shows them in order.
 *   <li>A thread waits for ever only if the queue is empty, or full, and it has not been
 *       interrupted.
 * </ul>
 *
 * <p>It does not check that a timed call waits.
 *
 * <h2>Locks</h2>
 *
 * <p>The scenarios use {@code lock}, {@code lockInterruptibly}, both forms of {@code tryLock},
 * reentry, a condition's waits and signals, and interrupts. The calls that can give up are also
 * tried against a thread that never unlocks.
 */
public final class Survey {
  private static final Claims MODEST = new Claims(1, 1, false, false);

  /** Stands for a survey whose Java is not known. */
  static final String UNKNOWN = "theSameSurvey";

  private interface Learner {
    Subject<OpScript> learn(Claims claims, Function<Program, Verdict> runner);
  }

  private final Learner learner;
  private final Claims claims;
  private final String origin;
  final Effort effort;

  private Survey(Learner learner, Claims claims, String origin, Effort effort) {
    this.learner = learner;
    this.claims = claims;
    this.origin = origin;
    this.effort = effort;
  }

  /**
   * Starts a survey of a queue, blocking or not. The factory is given this capacity, and the survey
   * finds out how many messages the queue really holds.
   *
   * @throws IllegalArgumentException unless {@code capacity} is from 1 to 100
   */
  public static Survey queue(int capacity, SizedFactory<? extends Queue<? super Integer>> factory) {
    return of(new QueueScenario.Subject(capacity, factory, false, 'I', null), UNKNOWN);
  }

  /** Starts a survey of a channel, through {@code asQueue}. */
  public static Survey channel(
      int capacity, SizedFactory<? extends Channel<? super Integer>> factory) {
    return of(new QueueScenario.Subject(capacity, factory, true, 'I', null), UNKNOWN);
  }

  /** Starts a survey of a lock. */
  public static Survey lock(Factory<? extends Lock> factory) {
    return of(factory, null, UNKNOWN);
  }

  static Survey of(QueueScenario.Subject queue, String origin) {
    if (queue.capacity() > QueueRig.MOST_CAPACITY) {
      throw new IllegalArgumentException(
          "a capacity of "
              + queue.capacity()
              + " is too large to survey; use at most "
              + QueueRig.MOST_CAPACITY);
    }
    QueueMaker maker =
        new QueueMaker(queue.factory(), queue.capacity(), queue.type(), queue.loader());
    return new Survey(
        (claims, runner) -> new QueueSubject(maker, claims, runner), MODEST, origin, Effort.USUAL);
  }

  static Survey of(Factory<?> lock, @Nullable ClassLoader loader, String origin) {
    return new Survey(
        (claims, runner) -> new LockSubject(lock, loader, runner), MODEST, origin, Effort.USUAL);
  }

  /** Sets the most threads that the queue allows to send. The default is one. */
  public Survey producers(int most) {
    return with(
        new Claims(
            Scenario.atLeastOne("producers", most),
            claims.consumers(),
            claims.unbounded(),
            claims.relaxed()));
  }

  /**
   * Sets the most threads that the queue allows to receive. Peeking and iterating count as
   * receiving. The default is one.
   */
  public Survey consumers(int most) {
    return with(
        new Claims(
            claims.producers(),
            Scenario.atLeastOne("consumers", most),
            claims.unbounded(),
            claims.relaxed()));
  }

  /** Says that a queue never refuses a message. */
  public Survey unbounded() {
    return with(new Claims(claims.producers(), claims.consumers(), true, claims.relaxed()));
  }

  /** Lets an offer or a poll fail for no reason while another call is in flight. */
  public Survey relaxed() {
    return with(new Claims(claims.producers(), claims.consumers(), claims.unbounded(), true));
  }

  /** Sets the time after which the survey stops. The default is about 30 seconds. */
  public Survey within(Duration limit) {
    return new Survey(learner, claims, origin, effort.within(limit));
  }

  /**
   * Asks for every scenario of up to this many calls in all, from 1 to 5. That lifts the default
   * time limit, so the findings are the same on any machine. A limit that you set with {@link
   * #within} still applies.
   */
  public Survey upTo(int calls) {
    return new Survey(learner, claims, origin, effort.upTo(calls));
  }

  /**
   * Returns one of the survey's scenarios, to explore or replay on its own. The report of the
   * {@link Findings} writes this call for each fault.
   *
   * @param passed how many messages go through a queue before the threads start
   * @param held how many it then holds
   * @param threads each thread's calls, such as {@code "offer size"}
   */
  public Scenario scenario(int passed, int held, String... threads) {
    OpScript script = OpScript.parse(passed, held, List.of(threads));
    try {
      return new Scenario.Fixed(learn(Explorer.create()).program(script));
    } catch (Refusal refusal) {
      throw new IllegalArgumentException(refusal.getMessage(), refusal);
    }
  }

  Subject<OpScript> learn(Explorer explorer) {
    return learner.learn(claims, explorer::probe);
  }

  /** Returns Java that makes this survey. */
  String source() {
    if (origin.equals(UNKNOWN)) {
      return origin;
    }
    return origin
        + (claims.producers() > 1 ? ".producers(" + claims.producers() + ")" : "")
        + (claims.consumers() > 1 ? ".consumers(" + claims.consumers() + ")" : "")
        + (claims.unbounded() ? ".unbounded()" : "")
        + (claims.relaxed() ? ".relaxed()" : "");
  }

  private Survey with(Claims changed) {
    return new Survey(learner, changed, origin, effort);
  }
}
