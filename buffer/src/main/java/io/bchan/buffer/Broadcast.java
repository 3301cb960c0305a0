package io.bchan.buffer;

import io.bchan.buffer.internal.Capacity;
import io.bchan.buffer.internal.broadcast.BroadcastReceiver;
import io.bchan.buffer.internal.broadcast.BroadcastSender;
import io.bchan.buffer.internal.broadcast.CheckedReceiver;
import io.bchan.buffer.internal.broadcast.CheckedSender;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.select.SenderFacade;
import io.bchan.channel.internal.waiting.Timeouts;
import java.time.Duration;

/**
 * Delivers each message to every one of several receivers, all in the same order. Each receiver has
 * a {@link Subscription}. A subscription can also follow others, so that it gets a message only
 * when they have finished with it, as the stages of the LMAX Disruptor do.
 *
 * <pre>{@code
 * Broadcast<String> orders = Broadcast.create(1024);
 * Broadcast.Subscription<String> journal = orders.subscribe();
 * Broadcast.Subscription<String> replica = orders.subscribe();
 * orders.send("two apples");
 * System.out.println(journal.receive()); // two apples
 * System.out.println(replica.receive()); // two apples
 * }</pre>
 *
 * <p>A subscription gets every message that is sent while it is open. A send waits while any
 * subscription is as many messages behind as the capacity, so <b>close a subscription that you no
 * longer read</b>. If there is no subscription, the message is discarded. Closing the broadcast
 * lets each subscription receive the rest of its messages, whereas {@link #cancel} stops them all
 * at once.
 *
 * <p>Each message is stored once, and a send costs the same for many subscriptions as for one,
 * apart from waking those that are parked. Other senders' messages may come between those of a
 * batch. The broadcast uses memory only for what it holds, and allocates about four bytes for each
 * message. It lets go of a message once every subscription has finished with it, as {@link
 * #subscribe} defines.
 *
 * <p>After a long run of messages in which no thread parks, waiting threads also check by
 * themselves at growing intervals, and show as {@code TIMED_WAITING} in a thread dump. A message
 * that is sent just as the first of them parks can be late by a fraction of a millisecond.
 *
 * @param <T> the type of the messages
 * @since 0.2.0
 */
@SuppressWarnings("exports") // The superclass has no member that a user can reach.
public final class Broadcast<T> extends SenderFacade<T> implements Sender<T> {
  /**
   * One receiver's view of a {@link Broadcast}. It is a full {@link Receiver}, so it supports
   * batches, streams, select and futures.
   *
   * <pre>{@code
   * Broadcast<String> news = Broadcast.create(16);
   * try (Broadcast.Subscription<String> mine = news.subscribe()) {
   *   news.send("hello");
   *   System.out.println(mine.receive()); // hello
   * }
   * }</pre>
   *
   * <p>One thread at a time may receive from it, but any thread may call {@link #size} and {@link
   * #close}. After the broadcast is closed, the subscription gets its remaining messages, and then
   * {@link ChannelClosedException}.
   *
   * <p>Its {@code receiveBatch} may wake for each message. If a later stage follows this
   * subscription, a batch gathers no more messages than the capacity.
   *
   * @param <T> the type of the messages
   * @since 0.2.0
   */
  public interface Subscription<T> extends Receiver<T>, AutoCloseable {
    /**
     * Returns how many messages this subscription could receive now. That leaves out any that an
     * earlier stage has not finished with.
     */
    int size();

    /**
     * Leaves the broadcast, and gives up the messages that have not been received. This
     * subscription then no longer holds up the senders, and its waiting and later receives throw
     * {@link ChannelClosedException}. Closing again does nothing.
     *
     * <p>Later stages go on without it. If they must not see a message that this stage failed to
     * handle, {@linkplain Broadcast#cancel cancel} the broadcast before you close the stage.
     */
    @Override
    void close();
  }

  private static final boolean CHECKED = Broadcast.class.desiredAssertionStatus();

  private final BroadcastSender<T> sender;

  private Broadcast(BroadcastSender<T> sender) {
    super(sender);
    this.sender = sender;
  }

  /**
   * Returns a broadcast for any number of senders, whose waiters spin briefly and then park.
   *
   * @throws IllegalArgumentException if {@code capacity} is less than 1
   */
  public static <T> Broadcast<T> create(int capacity) {
    return create(capacity, WaitStrategy.SPIN_THEN_PARK);
  }

  /** Returns a broadcast as {@link #create(int)} does, whose threads wait in the given way. */
  public static <T> Broadcast<T> create(int capacity, WaitStrategy strategy) {
    return new Broadcast<>(new BroadcastSender<>(Capacity.positive(capacity), strategy, false));
  }

  /**
   * Returns a faster broadcast, on which one thread at a time sends and closes. With assertions on,
   * two threads that send at once get an {@link IllegalStateException}.
   *
   * @throws IllegalArgumentException if {@code capacity} is less than 1
   */
  public static <T> Broadcast<T> forOneSender(int capacity) {
    return forOneSender(capacity, WaitStrategy.SPIN_THEN_PARK);
  }

  /**
   * Returns a broadcast as {@link #forOneSender(int)} does, whose threads wait in the given way.
   */
  public static <T> Broadcast<T> forOneSender(int capacity, WaitStrategy strategy) {
    int n = Capacity.positive(capacity);
    return new Broadcast<>(
        CHECKED ? new CheckedSender<>(n, strategy) : new BroadcastSender<>(n, strategy, true));
  }

  /**
   * Returns a new subscription. Any thread may call this at any time. The subscription gets each
   * message whose send begins after this call returns, and none whose send had returned before this
   * call began.
   *
   * <p>If you name earlier stages in {@code after}, the new subscription gets a message only when
   * each of them has finished with it. A stage has finished with a message when it asks for a later
   * one, in any way, or is closed. A stage that takes a batch finishes with the whole batch at its
   * next call.
   *
   * <pre>{@code
   * Broadcast<String> orders = Broadcast.create(1024);
   * Broadcast.Subscription<String> journal = orders.subscribe();
   * Broadcast.Subscription<String> engine = orders.subscribe(journal);
   * orders.send("two apples");
   * journal.receive();
   * System.out.println(engine.tryReceive()); // null, as the journal may still be at work
   * journal.tryReceive();
   * System.out.println(engine.tryReceive()); // two apples
   * }</pre>
   *
   * <p>Whatever a stage did until it finished with a message happens-before the later stage's
   * receive, so an earlier stage may write to a message for a later one to read. If a stage is
   * closed, its own earlier stages still hold the later one back.
   *
   * @throws IllegalArgumentException if one of {@code after} belongs to another broadcast
   */
  public Subscription<T> subscribe(Subscription<?>... after) {
    return CHECKED ? new CheckedReceiver<>(sender, after) : new BroadcastReceiver<>(sender, after);
  }

  /**
   * Stops the senders and every subscription at once, from any thread. Their waiting and later
   * calls throw {@link ChannelClosedException} with the cause of the first cancel. Messages that a
   * subscription has not received are lost to it. A call that overlaps this one may still succeed.
   */
  public void cancel(Throwable cause) {
    sender.cancel(cause);
  }

  @Override
  public boolean trySend(T message) {
    return sender.trySend(message);
  }

  @Override
  public void send(T message) throws InterruptedException {
    sender.sendWithin(message, Timeouts.FOREVER);
  }

  @Override
  public boolean send(T message, Duration timeout) throws InterruptedException {
    return sender.sendWithin(message, Timeouts.nanos(timeout));
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    return sender.trySendSome(source, offset, length);
  }

  @Override
  public int sendSome(T[] source, int offset, int length) throws InterruptedException {
    return sender.sendSomeWithin(source, offset, length, Timeouts.FOREVER);
  }

  @Override
  public int sendSome(T[] source, int offset, int length, Duration timeout)
      throws InterruptedException {
    return sender.sendSomeWithin(source, offset, length, Timeouts.nanos(timeout));
  }

  @Override
  public boolean isClosed() {
    return sender.isClosed();
  }

  @Override
  public void close() {
    sender.close();
  }

  @Override
  public String toString() {
    return "a broadcast whose slowest subscription is "
        + sender.size()
        + " of "
        + sender.capacity()
        + " messages behind";
  }
}
