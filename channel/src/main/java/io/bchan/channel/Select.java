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
 * Waits on several channels at once, and carries out exactly one receive or send.
 *
 * <pre>{@code
 * Select<String> next = Select.<String>create()
 *     .onReceive(orders, order -> "order " + order)
 *     .onReceive(refunds, refund -> "refund " + refund);
 * while (true) System.out.println(next.await());
 * }</pre>
 *
 * <p>Clauses that are ready take turns; a new select begins at one chosen at random. Among full
 * channels whose senders are parked, a turn lasts for up to 257 messages, so that one wake-up
 * serves many. The chosen clause's action runs on the caller's thread, after its message has moved,
 * with no lock held and nothing left registered. What the action throws, {@code await} throws.
 *
 * <p>A clause is skipped once a close has made it impossible: a send at once, and a receive after
 * the last message. When no clause is left, or when one's channel is cancelled, {@code await}
 * throws {@link ChannelClosedException}, in the second case with the cause. A clause that meets an
 * {@linkplain Channel#closeExceptionally exceptional close} is not skipped: it throws with the
 * cause too.
 *
 * <p>A select is for one thread at a time, and may be used again and again. With a clause ready
 * that allocates nothing. It counts as a call on each clause's side, so where that side is for one
 * thread, no other may use it meanwhile. On a side that serves its blocked calls in turn, a select
 * has no position in that order: it gets only what they leave. As a timed call does, it waits for
 * that side's lock even after its timeout, but it goes on looking at its other clauses. It leaves
 * the lock's queue for one of those that is ready, so a clause whose lock takes longer than the
 * gaps between their messages may get no turn.
 *
 * <p>A waiting select spins briefly, parks, and is woken. But it cannot ask <b>your own
 * implementation</b> of {@link Sender} or {@link Receiver} to wake it, even one that wraps a
 * channel of this library. It polls such a clause with its try form, at intervals that grow to 10
 * ms, or to an eighth of the time that it has waited for a lock. That try should not block. Once it
 * has reported a close, a later cancel goes unseen.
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
   * Adds a clause that sends {@code message}, each time that it is chosen, and calls {@code then}.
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
   * Adds a clause that calls {@code then} when the channel is closed and empty. It is chosen once,
   * and receives nothing. If the channel has ended with a cause, {@code await} throws instead.
   *
   * <p>On this library's channels it is not a receiving-side call. Where other threads take the
   * last messages, it may notice that up to 10 ms later. Your own implementation is polled with an
   * empty batch, which must throw as any receive does.
   *
   * @return this select
   */
  public Select<R> onClose(Receiver<?> channel, Supplier<? extends R> then) {
    Objects.requireNonNull(channel, "channel");
    Objects.requireNonNull(then, "then");
    selection.onClose(channel, then);
    return this;
  }

  /**
   * Puts a condition on the clause that was added last. Each {@code await} asks it once, at its
   * start, and if it is false leaves the clause out. A clause with several conditions needs them
   * all. Once a close has made a clause impossible, its condition is no longer asked, and a later
   * cancel of its channel throws.
   *
   * @return this select
   * @throws IllegalStateException if no clause has been added
   */
  public Select<R> onlyIf(BooleanSupplier enabled) {
    selection.onlyIf(Objects.requireNonNull(enabled, "enabled"));
    return this;
  }

  /**
   * Makes the first ready clause win, in the order in which they were added, in place of turns. A
   * clause that is always ready then starves the later ones. They also wait while an earlier one
   * waits for its side's lock. Each {@code await} looks at every clause.
   *
   * <p>If one thread makes an earlier clause ready and then a later one, the earlier wins, unless
   * the later is on your own implementation, or another thread uses its side too.
   *
   * @return this select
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
   * As {@link #await()}, until the timeout has passed. A timeout of zero or less does not wait.
   *
   * @return the result of the action, or null if no clause was carried out
   * @throws NullPointerException if the action returns null. Its clause has been carried out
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
