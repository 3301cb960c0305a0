package io.bchan.buffer.internal.lockfree;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.Batch;
import io.bchan.channel.internal.StackProbe;
import java.util.Objects;

/** The batches of an {@link MpmcChannel}: single steps in a row, after a check of the messages. */
final class MpmcBatches {
  private MpmcBatches() {}

  static <T> int send(MpmcChannel<T> channel, T[] source, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, source.length);
    if (channel.isClosed()) {
      throw channel.refusal();
    }
    int count = channel.room(length);
    if (count == 0) {
      channel.receivers.signal(); // In case a wake-up is owed.
    }
    Batch.requireMessages(source, offset, count);
    if (count > 1) {
      StackProbe.checkDeeper();
    }
    int done = 0;
    try {
      while (done < count && channel.trySend(source[offset + done])) {
        done++;
      }
    } catch (ChannelClosedException | VirtualMachineError e) {
      if (done == 0) { // Otherwise the caller must learn what was sent.
        throw e;
      }
    }
    return done;
  }

  static <T> int receive(MpmcChannel<T> channel, T[] target, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, target.length);
    channel.checkNotCancelled();
    if (length == 0 && channel.isClosed() && channel.size() == 0) {
      throw channel.refusal();
    }
    Class<?> type = target.getClass().getComponentType();
    if (type != Object.class) {
      requireTypes(channel.list, type, length - channel.loans.requireTypes(type, length));
    }
    if (length > 1 && channel.holds(1)) {
      StackProbe.check(); // Else a short stack would cut the batch short.
    }
    int done = 0;
    try {
      for (T message; done < length && (message = channel.receiveSlow(type, 0)) != null; ) {
        target[offset + done++] = message;
      }
    } catch (ChannelClosedException | ArrayStoreException | VirtualMachineError e) {
      if (done == 0) { // Otherwise the caller must learn what was received.
        throw e;
      }
    }
    return done;
  }

  /** Looks at the next {@code count} messages, or until another receiver gets ahead. */
  private static void requireTypes(SegmentList list, Class<?> type, int count) {
    Segment segment;
    long at;
    do {
      segment = list.front;
      at = list.headIn(segment);
    } while (at == Segment.LEFT);
    for (long end = at + count; at < end && segment != null; ) {
      if (at == segment.end()) {
        segment = segment.next();
      } else {
        Object item = segment.item(at++);
        if (item == null || item instanceof Mark) {
          return;
        }
        requireType(item, type);
      }
    }
  }

  static Object requireType(Object message, Class<?> type) {
    if (type != Object.class && !type.isInstance(message)) {
      throw new ArrayStoreException(
          "the target cannot hold a message of " + message.getClass().getName());
    }
    return message;
  }
}
