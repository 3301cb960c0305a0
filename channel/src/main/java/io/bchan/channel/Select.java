package io.bchan.channel;

import io.bchan.channel.internal.select.Selection;
import io.bchan.channel.internal.waiting.Timeouts;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Waits on several channels at once, and carries out exactly one operation. You add a <i>clause</i>
 * for each thing that you are willing to do, which is a receive, a send or a wait for a close. Then
 * {@link #await()} waits until one clause is ready, carries it out, and returns the result of its
 * action.
 *
 * <pre>{@code
 * Channel<String> orders = LockFreeChannels.mpmc(100);
 * Channel<Integer> refunds = LockFreeChannels.mpmc(100);
 * Select<String> next = Select.<String>create()
 *     .onReceive(orders, order -> "order " + order)
 *     .onReceive(refunds, cents -> "refund " + cents);
 * refunds.send(250);
 * System.out.println(next.await()); // refund 250
 * }</pre>
 *
 * <p>The action runs on the caller's thread after the message has moved, with no lock held. If the
 * action throws, {@code await} throws the same exception.
 *
 * <p>A select is for one thread at a time, and is meant to be kept and used again. When a clause is
 * ready, the select itself allocates nothing. It counts as a call on each clause's side, so where
 * that side is for one thread, no other thread may use it meanwhile. A waiting select parks after
 * at most a brief spin, whatever the wait strategies of its channels.
 *
 * <h2>Which clause is chosen</h2>
 *
 * <p>Clauses that are ready take turns, and a new select starts with one at random. Use {@link
 * #inOrder} for priorities instead. Among full channels whose senders are parked, one turn may last
 * for a bounded run of messages, so that a sender is not woken for each. The other clauses keep
 * their turns meanwhile.
 *
 * <h2>Channels that have ended</h2>
 *
 * <p>After a plain close, a channel's send clauses are skipped at once, and its receive clauses
 * once it is empty. When no clause is left, {@code await} throws {@link ChannelClosedException}. If
 * a clause's channel is cancelled, or a clause meets an {@linkplain Channel#closeExceptionally
 * exceptional close}, {@code await} throws that exception with the cause, even if other clauses
 * remain.
 *
 * <h2>Channels with a lock</h2>
 *
 * <p>On a side of {@code BakeryChannels} that is guarded by a lock, a select does not queue among
 * the blocked calls, and gets only what they leave. Like a timed call, it waits for that lock even
 * after its timeout. It watches its other clauses meanwhile, and stops waiting for the lock when
 * one of them is ready. So a clause may never get a turn if its lock takes longer than the gaps
 * between the other clauses' messages.
 *
 * <h2>Your own implementations</h2>
 *
 * <p>A select accepts your own {@link Sender} or {@link Receiver}, but such an object cannot wake
 * it, even if it wraps one of this library's channels. The select polls it with {@code trySend} or
 * {@code tryReceive}, which should not block. So it may notice a message some milliseconds late, or
 * later if it has long been waiting for another clause's lock. Once your object has reported a
 * close, a later cancel goes unseen.
 *
 * @param <R> the type of the actions' results
 */
public final class Select<R extends @Nullable Object> {
  private final Selection<R> selection = new Selection<>();

  private Select() {}

  /** Returns a select with no clause yet. */
  public static <R extends @Nullable Object> Select<R> create() {
    return new Select<>();
  }

  /**
   * Adds a clause that receives a message and passes it to {@code then}.
   *
   * @return this select
   */
  public <T> Select<R> onReceive(Receiver<T> from, Function<? super T, ? extends R> then) {
    Objects.requireNonNull(from, "from");
    Objects.requireNonNull(then, "then");
    selection.onReceive(from, then);
    return this;
  }

  /**
   * Adds a clause that sends {@code message} and then calls {@code then}. It sends the same message
   * each time that it is chosen.
   *
   * @return this select
   */
  public <T> Select<R> onSend(Sender<T> to, T message, Supplier<? extends R> then) {
    Objects.requireNonNull(to, "to");
    Objects.requireNonNull(message, "message");
    Objects.requireNonNull(then, "then");
    selection.onSend(to, message, then);
    return this;
  }

  /**
   * Adds a clause that calls {@code then} when the channel is closed and empty. It is chosen only
   * once, and receives nothing. If the channel has ended with a cause, {@code await} throws
   * instead.
   *
   * <p>On this library's channels the clause does not count as a call on the receiving side, so any
   * thread may use it. If other threads take the last messages, it may notice some milliseconds
   * late. Your own implementation is polled with an empty batch, which must throw {@link
   * ChannelClosedException} once the channel is closed and empty.
   *
   * @return this select
   * @since 0.2.0
   */
  public Select<R> onClose(Receiver<?> channel, Supplier<? extends R> then) {
    Objects.requireNonNull(channel, "channel");
    Objects.requireNonNull(then, "then");
    selection.onClose(channel, then);
    return this;
  }

  /**
   * Puts a condition on the clause that was added last. Each {@code await} evaluates the condition
   * once, at its start, and leaves the clause out if it is false. A clause with several conditions
   * needs them all to be true. If every clause is left out, {@code await} throws instead of waiting
   * for ever.
   *
   * <p>Once a close has made a clause impossible, its condition is no longer evaluated, and a later
   * cancel of its channel makes {@code await} throw.
   *
   * @return this select
   * @throws IllegalStateException if no clause has been added
   * @since 0.2.0
   */
  public Select<R> onlyIf(BooleanSupplier enabled) {
    selection.onlyIf(Objects.requireNonNull(enabled, "enabled"));
    return this;
  }

  /**
   * Gives the clauses priority in the order in which they were added, so that the first ready
   * clause always wins. Put the most urgent channel first. A clause that is always ready starves
   * the later ones, which also wait while an earlier clause waits for its side's lock.
   *
   * <p>If one thread makes an earlier clause ready and then a later one, the earlier wins. For
   * example, a message wins over a close that followed it on a later clause's channel. That is not
   * promised if the later clause is on your own implementation, or if another thread also uses its
   * side.
   *
   * @return this select
   * @since 0.2.0
   */
  public Select<R> inOrder() {
    selection.inOrder();
    return this;
  }

  /**
   * Waits until a clause can be carried out, and does so.
   *
   * @return the result of its action, which may be null
   * @throws IllegalStateException if no clause has been added, or if {@link #onlyIf} leaves out all
   *     that are not closed, so that it would wait for ever
   * @throws InterruptedException if the interrupt flag, which this clears, is set on entry or while
   *     waiting. No clause has then been carried out
   */
  public R await() throws InterruptedException {
    return selection.act(Objects.requireNonNull(selection.moveOne(Timeouts.FOREVER)));
  }

  /**
   * Waits as {@link #await()} does, but gives up when the timeout has passed. A timeout of zero or
   * less does not wait.
   *
   * @return the result of the action, or null if no clause was carried out
   * @throws NullPointerException if the action returns null, which would look like a timeout. Its
   *     clause has been carried out
   */
  public @Nullable R await(Duration timeout) throws InterruptedException {
    Object moved = selection.moveOne(Timeouts.nanos(timeout));
    if (moved == null) {
      return null;
    }
    R result = selection.act(moved);
    if (result == null) {
      throw new NullPointerException(
          "a clause was carried out, but its action returned null, which await(timeout) keeps for"
              + " a timeout: return a value");
    }
    return result;
  }
}
