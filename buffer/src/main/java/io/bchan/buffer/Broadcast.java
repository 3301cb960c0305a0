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
 * Sends each message to every subscription, and lets some subscriptions follow others.
 *
 * <pre>{@code
 * Broadcast<Order> orders = Broadcast.create(1024);
 * Broadcast.Subscription<Order> journal = orders.subscribe();
 * Broadcast.Subscription<Order> replica = orders.subscribe();
 * Broadcast.Subscription<Order> engine = orders.subscribe(journal, replica);
 * }</pre>
 *
 * <p>A subscription gets every message that is sent while it is open, and all see the messages in
 * one order. A send waits while any subscription is as many messages behind as the capacity, so
 * <b>close a subscription that you no longer read</b>. With no subscription, a message is
 * discarded.
 *
 * <p>The messages are stored once, and a send costs the same for many subscriptions as for one,
 * apart from waking those that are parked. A message is not kept reachable once every subscription
 * has received it and has asked for the next. Memory follows the contents, and about four bytes are
 * allocated for each message. The messages of a batch may be interleaved with other senders'.
 *
 * @param <T> the type of the messages
 */
@SuppressWarnings("exports") // The superclass has no member that a user can reach.
public final class Broadcast<T> extends SenderFacade<T> implements Sender<T> {
  /**
   * One receiver's view of a broadcast. It is for one thread at a time, as the receiving side of
   * {@link FGBBuf} is, but any thread may call the two methods declared here.
   *
   * <p>After the broadcast is closed, it gets its remaining messages and then {@link
   * ChannelClosedException}. Its {@code receiveBatch} may wake for each message, and if a later
   * stage follows it, gathers no more than the capacity.
   *
   * @param <T> the type of the messages
   */
  public interface Subscription<T> extends Receiver<T>, AutoCloseable {
    /**
     * Returns how many messages it could receive now. That leaves out any that an earlier stage has
     * not finished with.
     */
    int size();

    /**
     * Leaves the broadcast, and gives up the messages that it has not received. It no longer holds
     * up the senders or later stages. Its waiting and later receives throw {@link
     * ChannelClosedException}. Closing again does nothing.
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

  /** As {@link #create(int)}, with senders and subscriptions that wait in the given way. */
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

  /** As {@link #forOneSender(int)}, with a sender and subscriptions that wait in the given way. */
  public static <T> Broadcast<T> forOneSender(int capacity, WaitStrategy strategy) {
    int n = Capacity.positive(capacity);
    return new Broadcast<>(
        CHECKED ? new CheckedSender<>(n, strategy) : new BroadcastSender<>(n, strategy, true));
  }

  /**
   * Returns a new subscription, from any thread and at any time. It gets each message whose send
   * begins after this call returns, and none whose send had returned before this call began.
   *
   * <p>It gets a message only once each of {@code after} has finished with it. One has finished
   * when it asks for a later message, in any way, or is closed. What it did until then
   * happens-before the later stage's receive. If it is closed, its own earlier stages still hold
   * the later one back.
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
    return String.format(
        "a broadcast whose slowest subscription is %d of %d messages behind",
        sender.size(), sender.capacity());
  }
}
