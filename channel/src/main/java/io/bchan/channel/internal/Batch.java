package io.bchan.channel.internal;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Receiver;
import io.bchan.channel.internal.waiting.Timeouts;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What the batches of all channels share: their check, and {@link Receiver#receiveBatch}. */
public final class Batch {
  /*
   * In receiveBatch the first messages come as for receiveSome, so the call keeps its turn among
   * other receivers. For the rest it sleeps until the channel holds enough to finish, or is half
   * full: waiting for a full one would hold up the senders while this thread wakes.
   */

  private Batch() {}

  /** Throws if one of these messages is null. */
  public static void requireMessages(@Nullable Object[] source, int offset, int count) {
    for (int i = offset; i < offset + count; i++) {
      if (source[i] == null) {
        throw new NullPointerException("the message at index " + i + " is null");
      }
    }
  }

  /** Returns whether an array of this type can hold the message. */
  public static boolean fits(Object message, Class<?> type) {
    // The first two spare the usual cases a call that is slow until it has been optimised.
    return type == Object.class || type == message.getClass() || type.isInstance(message);
  }

  /** Returns the message, or throws if an array of this type cannot hold it. */
  public static Object requireType(Object message, Class<?> type) {
    if (!fits(message, type)) {
      throw new ArrayStoreException(
          "the target cannot hold a message of " + message.getClass().getName());
    }
    return message;
  }

  /** Gathers a batch, with {@code nanos} as the linger. */
  public static <T> int receive(Receiver<T> from, T[] target, int offset, int length, long nanos)
      throws InterruptedException {
    long start = Timeouts.startOf(nanos);
    int done = receiveSome(from, target, offset, length, 1, nanos);
    if (done == 0) {
      return 0;
    }
    try {
      try {
        for (long left; done < length && (left = Timeouts.left(nanos, start)) > 0; ) {
          done += receiveSome(from, target, offset + done, length - done, length - done, left);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      if (done < length) { // Those that came during the last wait, and were too few to end it.
        done += from.tryReceiveSome(target, offset + done, length - done);
      }
    } catch (ChannelClosedException | ArrayStoreException | VirtualMachineError e) {
      // The caller must learn what was received. Its next call throws.
    }
    return done;
  }

  private static <T> int receiveSome(
      Receiver<T> from, T[] target, int offset, int length, int wanted, long nanos)
      throws InterruptedException {
    if (from instanceof AbstractChannel<T> channel) {
      int least = Math.min(wanted, (channel.capacity() - 1) / 2 + 1);
      return channel.receiveSomeWithin(target, offset, length, least, nanos);
    }
    return from.receiveSome(target, offset, length, Duration.ofNanos(nanos));
  }
}
