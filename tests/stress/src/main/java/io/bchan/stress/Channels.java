package io.bchan.stress;

import io.bchan.bakery.BakeryChannels;
import io.bchan.bakery.BakeryLock;
import io.bchan.buffer.Broadcast;
import io.bchan.buffer.ChannelBuilder;
import io.bchan.buffer.FGBBuf;
import io.bchan.buffer.LockFreeChannels;
import io.bchan.buffer.internal.lockfree.TinySegments;
import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Sender;
import io.bchan.channel.WaitStrategy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the channels and locks for the tests, and turns what a call did into an outcome. */
final class Channels {
  /** Set in a test's JVM, to the name of the family to test. */
  static final String FAMILY_PROPERTY = "bchan.stress.family";

  enum Family {
    RING,
    LOCK_FREE,
    GUARDED,
    /** The queue or lock that was given with {@code --class}. */
    USER
  }

  /** A ring or a broadcast gives up its fences after this many messages that woke nobody. */
  static final int LONG_RUN = 256;

  /** How many messages each array of a small broadcast holds. */
  private static final int BROADCAST_SEGMENT = 16;

  /** The cause that the tests give to closeExceptionally. */
  static final class Failure extends Exception {
    private static final long serialVersionUID = 1;
  }

  private static final Family FAMILY = Family.valueOf(System.getProperty(FAMILY_PROPERTY, "RING"));

  private Channels() {}

  static int pick(int choices) {
    return ThreadLocalRandom.current().nextInt(choices);
  }

  /** Half the channels park at once, as otherwise the other actor nearly always comes in time. */
  private static WaitStrategy strategy() {
    return pick(2) == 0 ? WaitStrategy.PARK : WaitStrategy.SPIN_THEN_PARK;
  }

  static Lock newLock() {
    return FAMILY == Family.USER ? Maker.ofThisFork().lock() : new BakeryLock();
  }

  /** Returns two threads' views of one lock, which may be its explicit participants. */
  static List<Lock> twoViewsOfALock() {
    return FAMILY != Family.USER && pick(2) == 0
        ? BakeryLock.participants(2)
        : Collections.nCopies(2, newLock());
  }

  /** Returns the user's queue: new, or after up to two laps of a small ring. */
  private static <T> Channel<T> usersQueue(int capacity) {
    Maker maker = Maker.ofThisFork();
    return new QueueChannel<>(
        maker, capacity, pick(2 * Math.min(maker.subject.capacity(), 16) + 1));
  }

  /** Returns any channel of the family. */
  static <T> Channel<T> oneToOne(int capacity) {
    if (FAMILY == Family.RING) {
      return ring(capacity);
    }
    return pick(2) == 0 ? manySenders(capacity) : manyReceivers(capacity);
  }

  /** Returns one that is new, or has streamed for whole laps. */
  private static <T> Channel<T> ring(int capacity) {
    int laps = pick(2) * (LONG_RUN / (2 * capacity) + 1);
    return advanced(FGBBuf.create(capacity, strategy()), laps * 2 * capacity);
  }

  /** Returns a channel of any family, for tests that mix them. */
  static <T> Channel<T> anyOneToOne(int capacity) {
    return switch (pick(5)) {
      case 0, 1 -> ring(capacity);
      case 2 -> BakeryChannels.mpsc(capacity, strategy());
      default -> anyManyReceivers(capacity);
    };
  }

  static <T> Channel<T> anyManyReceivers(int capacity) {
    return pick(2) == 0 ? lockFree(capacity) : manyToMany(capacity);
  }

  /** Returns a channel of any family, or one that drops or weighs, with many senders allowed. */
  static <T> Channel<T> anyManySenders(int capacity) {
    return switch (pick(7)) {
      case 0, 1 -> lockFree(capacity);
      case 2 -> BakeryChannels.mpsc(capacity, strategy());
      case 3 -> manyToMany(capacity);
      case 4 -> dropOldest(capacity, message -> {});
      case 5 -> Channels.<T>builder(capacity).dropNewest(message -> {}).build();
      default -> Channels.<T>builder(capacity).maxWeight(capacity, message -> 1).build();
    };
  }

  /** Returns one of those, or one whose sending side is for one thread. */
  static <T> Channel<T> anyKind(int capacity) {
    return switch (pick(6)) {
      case 0 -> FGBBuf.create(capacity, strategy());
      case 1 -> BakeryChannels.spmc(capacity, strategy());
      default -> anyManySenders(capacity);
    };
  }

  static <T> Channel<T> dropOldest(int capacity, Consumer<T> dropped) {
    return Channels.<T>builder(capacity).dropOldest(dropped).build();
  }

  private static <T> ChannelBuilder<T> builder(int capacity) {
    return ChannelBuilder.<T>withCapacity(capacity).waiting(strategy());
  }

  static <T> Channel<T> manySenders(int capacity) {
    return isGuarded() && pick(2) == 0
        ? BakeryChannels.mpsc(capacity, strategy())
        : manyOnBothSides(capacity);
  }

  static <T> Channel<T> manyReceivers(int capacity) {
    return isGuarded() && pick(2) == 0
        ? BakeryChannels.spmc(capacity, strategy())
        : manyOnBothSides(capacity);
  }

  static <T> Channel<T> manyOnBothSides(int capacity) {
    if (isGuarded()) {
      return manyToMany(capacity);
    }
    return FAMILY == Family.USER ? usersQueue(capacity) : lockFree(capacity);
  }

  /** A ring's sides are guarded when more than one thread uses them. */
  private static boolean isGuarded() {
    return FAMILY == Family.GUARDED || FAMILY == Family.RING;
  }

  /** Most have segments so short that the test crosses their ends. */
  static <T> Channel<T> lockFree(int capacity) {
    int length = pick(4);
    return length == 0
        ? LockFreeChannels.mpmc(capacity, strategy())
        : TinySegments.lockFree(capacity, length, strategy());
  }

  private static <T> Channel<T> manyToMany(int capacity) {
    return pick(2) == 0
        ? BakeryChannels.mpmc(capacity, strategy())
        : BakeryChannels.singleLock(capacity, strategy());
  }

  static Broadcast<Integer> anyBroadcast(int capacity) {
    return pick(2) == 0
        ? manySendersBroadcast(capacity)
        : used(Broadcast.forOneSender(capacity, strategy()));
  }

  static Broadcast<Integer> manySendersBroadcast(int capacity) {
    return used(Broadcast.create(capacity, strategy()));
  }

  /** Leaves it new, or brings it near the end of an array, or near to giving up its fences. */
  private static Broadcast<Integer> used(Broadcast<Integer> broadcast) {
    int discarded =
        switch (pick(8)) {
          case 0 -> LONG_RUN - pick(3);
          case 1, 2, 3 -> BROADCAST_SEGMENT - pick(3);
          default -> 0;
        };
    for (int i = 0; i < discarded; i++) {
      broadcast.trySend(0);
    }
    return broadcast;
  }

  /** Moves both pointers of an empty channel on by {@code steps}. */
  @SuppressWarnings("unchecked") // What is sent is received again here.
  static <T> Channel<T> advanced(Channel<T> channel, int steps) {
    for (int i = 0; i < steps; i++) {
      channel.trySend((T) Integer.valueOf(0));
      channel.tryReceive();
    }
    return channel;
  }

  static Channel<Integer> holding(Channel<Integer> channel, Integer... messages) {
    channel.trySendSome(messages, 0, messages.length);
    return channel;
  }

  /** As {@link #holding}, for a test that counts on how much room is left. */
  static Channel<Integer> filledWith(Channel<Integer> channel, Integer... messages) {
    if (holding(channel, messages) instanceof QueueChannel<Integer> usersQueue) {
      usersQueue.pad(messages.length);
    }
    return channel;
  }

  /** Tries once to send each message, and returns those that were accepted, as digits. */
  static String trySendEach(Channel<Integer> channel, int first, int last) {
    int accepted = 0;
    for (int message = first; message <= last; message++) {
      accepted = channel.trySend(message) ? 10 * accepted + message : accepted;
    }
    return accepted == 0 ? "" : Integer.toString(accepted);
  }

  /** Tries so many times to receive, and returns what came, as digits. */
  static String tryReceiveTimes(Channel<Integer> channel, int times) {
    Integer[] received = new Integer[times];
    for (int i = 0; i < times; i++) {
      received[i] = channel.tryReceive();
    }
    return Stream.of(received)
        .filter(Objects::nonNull)
        .map(String::valueOf)
        .collect(Collectors.joining());
  }

  /** Removes and returns what is left, as one digit for each message. */
  static String rest(Channel<Integer> channel) {
    List<Integer> rest = new ArrayList<>();
    channel.asQueue().drainTo(rest);
    return rest.isEmpty()
        ? "empty"
        : rest.stream().map(String::valueOf).collect(Collectors.joining());
  }

  /**
   * Returns the call's result, or "closed", "failed" or "cancelled". Any other exception fails the
   * test.
   */
  static String outcome(Callable<? extends @Nullable Object> call) {
    try {
      return String.valueOf(call.call());
    } catch (ChannelClosedException e) {
      Throwable cause = e.getCause();
      return cause == null ? "closed" : cause instanceof Failure ? "failed" : "cancelled";
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  /** Returns "sent", "closed" or "cancelled". */
  static String send(Sender<Integer> channel, int message) {
    return outcome(
        () -> {
          channel.send(message);
          return "sent";
        });
  }
}
