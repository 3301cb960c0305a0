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
 * A queue or a lock to be explored with no scenario given: see {@link Explorer#survey(Survey)}.
 * Surveys are immutable: each method returns a new one.
 *
 * <pre>{@code
 * Explorer.create().survey(Survey.queue(2, MyQueue::new).producers(2)).assertHolds();
 * }</pre>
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

  /** Starts a survey of a queue, blocking or not, that is asked for this capacity. */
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

  /** Sets the most threads that a queue allows to send. Without this it is one. */
  public Survey producers(int most) {
    return with(
        new Claims(
            Scenario.atLeastOne("producers", most),
            claims.consumers(),
            claims.unbounded(),
            claims.relaxed()));
  }

  /** Sets the most threads that a queue allows to receive or peek. Without this it is one. */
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

  /** Sets the time after which it stops. Without this, a survey takes about 30 s. */
  public Survey within(Duration limit) {
    return new Survey(learner, claims, origin, effort.within(limit));
  }

  /**
   * Asks for every scenario of up to so many calls in all, at most five. That replaces the usual
   * limit of time, so the findings are the same on any machine.
   */
  public Survey upTo(int calls) {
    return new Survey(learner, claims, origin, effort.upTo(calls));
  }

  /**
   * Returns one of the survey's scenarios, as {@link Findings} writes it.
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
