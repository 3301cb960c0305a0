package io.bchan.explorer;

import io.bchan.explorer.internal.calls.Forms;
import java.util.Objects;

/**
 * A piece of one thread's work in a {@link QueueScenario}. The thread moves a number of messages
 * with one kind of call, and calls again after each refusal or timeout.
 *
 * <pre>{@code
 * Scenario scenario = Scenario.queue(1, ArrayBlockingQueue::new)
 *     .thread(new Call(Call.Kind.OFFER, 1), new Call(Call.Kind.PUT, 1))
 *     .thread(new Call(Call.Kind.TAKE, 2));
 * Explorer.create().explore(scenario).assertHolds();
 * }</pre>
 *
 * @param kind the call to make
 * @param messages how many messages to move, at least 1
 */
public record Call(Kind kind, int messages) {
  /**
   * The methods that a thread can call on a queue or a channel. They are named as in {@code
   * BlockingQueue}, where that has them.
   *
   * <pre>{@code
   * Call threePuts = Call.Kind.PUT.times(3);
   * }</pre>
   */
  public enum Kind {
    /** {@code offer}, or a channel's {@code trySend}. */
    OFFER(Forms.TRY),
    /** {@code put}, or a channel's {@code send}. */
    PUT(Forms.WAIT),
    /** {@code offer} or {@code send} with a timeout. */
    TIMED_OFFER(Forms.TIMED),
    /** A channel's {@code trySendSome}, of all the messages that are left. */
    OFFER_SOME(Forms.TRY_SOME),
    /** A channel's {@code sendSome}, of all the messages that are left. */
    PUT_SOME(Forms.WAIT_SOME),
    /** {@code poll}, or a channel's {@code tryReceive}. */
    POLL(Forms.RECEIVES + Forms.TRY),
    /** {@code take}, or a channel's {@code receive}. */
    TAKE(Forms.RECEIVES + Forms.WAIT),
    /** {@code poll} or {@code receive} with a timeout. */
    TIMED_POLL(Forms.RECEIVES + Forms.TIMED),
    /** A channel's {@code tryReceiveSome}, of all the messages that are left. */
    POLL_SOME(Forms.RECEIVES + Forms.TRY_SOME),
    /** A channel's {@code receiveSome}, of all the messages that are left. */
    TAKE_SOME(Forms.RECEIVES + Forms.WAIT_SOME);

    final int form;

    Kind(int form) {
      this.form = form;
    }

    /** Returns whether this is a call of the sending side. */
    public boolean sends() {
      return form < Forms.RECEIVES;
    }

    /** Returns the work of moving this many messages with this kind of call. */
    public Call times(int messages) {
      return new Call(this, messages);
    }
  }

  /** Checks the number of messages. */
  public Call {
    Objects.requireNonNull(kind);
    Scenario.atLeastOne("messages", messages);
  }

  @Override
  public String toString() {
    return kind + " x" + messages;
  }
}
