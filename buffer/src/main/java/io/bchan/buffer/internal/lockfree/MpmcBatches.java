package io.bchan.buffer.internal.lockfree;

import io.bchan.buffer.internal.Backoff;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.Batch;
import io.bchan.channel.internal.StackProbe;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The batches of an {@link MpmcChannel}. */
final class MpmcBatches {
  /*
   * A batch moves runs of messages, and stores a hint and signals once for each run.
   *
   * A sender that finds the tail at a link fills a new segment in private, and one compare-and-set
   * on the link sends the whole run. That segment is no longer than the run, so the next batch finds
   * the tail at a link too. Only free slots that are there already are filled one at a time.
   *
   * A sole receiver has no rival for the head, since removals are its own calls. So it takes a run
   * with ordinary stores. One of many receivers needs a compare-and-set for each message, as another
   * thread may remove any of them.
   */

  /** Copying these pays the collector's barrier once, where a loop pays it for each slot. */
  private static final Object[] ALL_TAKEN = new Object[Segment.LONGEST];

  static {
    Arrays.fill(ALL_TAKEN, Mark.TAKEN);
  }

  private MpmcBatches() {}

  static <T> int send(MpmcChannel<T> channel, T[] source, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, source.length);
    if (channel.isClosed()) {
      throw channel.refusal();
    }
    int count = channel.room(length);
    if (count == 0) {
      channel.receivers.signal(); // In case a wake-up is owed.
      return 0;
    }
    Batch.requireMessages(source, offset, count);
    if (count == 1) {
      return channel.trySend(source[offset]) ? 1 : 0;
    }
    StackProbe.check(); // Else a run could be cut short, and its length be lost.
    channel.receivers.prepareToSignal();
    SegmentList list = channel.list;
    int done = 0;
    try {
      for (int losses = 0; done < count; ) {
        Segment segment = list.back;
        long at = list.tailIn(segment); // p1
        Object item = segment.item(at);
        if (item == Mark.END) {
          throw channel.refusal();
        } else if (item != null) {
          continue;
        }
        int run = (int) Math.min(count - done, channel.limit(at + count - done) - at);
        if (run <= 0) {
          break;
        }
        int sent = // p2
            at == segment.end()
                ? append(segment, source, offset + done, Math.min(run, Segment.LONGEST))
                : fill(segment, at, source, offset + done, run);
        if (sent == 0) {
          Backoff.afterLoss(++losses);
        } else {
          done += sent;
          Hints.setP(list.hints, at + sent); // p3
          channel.receivers.signal();
        }
      }
    } catch (ChannelClosedException | VirtualMachineError e) {
      if (done == 0) { // Otherwise the caller must learn what was sent.
        throw e;
      }
    }
    return done;
  }

  private static int append(Segment last, Object[] source, int offset, int count) {
    int shortest = Math.min(last.slots.length, Segment.SHORTEST);
    @Nullable Object[] slots = new Object[Math.max(count, shortest)];
    System.arraycopy(source, offset, slots, 0, count);
    return last.replace(last.end(), null, new Segment(last.end(), slots)) ? count : 0;
  }

  private static int fill(Segment segment, long tail, Object[] source, int offset, int count) {
    int index = (int) (tail - segment.base);
    int most = Math.min(count, segment.slots.length - index);
    int done = 0;
    while (done < most && Segment.cas(segment.slots, index + done, null, source[offset + done])) {
      done++;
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
    SegmentList list = channel.list;
    if (length > 1 && channel.holds(1)) {
      StackProbe.check(); // As in send.
      channel.senders.prepareToSignal();
      channel.keepBehind(Hints.c(list.hints));
    }
    if (type != Object.class) {
      requireTypes(list, type, length - channel.refused().requireTypes(type, length));
    }
    int done = 0;
    try {
      while (done < length) {
        Segment segment = list.front;
        long at = list.headIn(segment); // c1
        if (at == Segment.LEFT) {
          continue;
        }
        int first = (int) (at - segment.base);
        int most = Math.min(length - done, segment.slots.length - first);
        if (most > 1 && !channel.refused().any()) {
          int taken = // c2
              channel.oneReceiver
                  ? takeAlone(segment.slots, first, target, offset + done, most)
                  : takeEach(channel, segment.slots, first, target, offset + done, most);
          if (taken > 0) {
            done += taken;
            Hints.setC(list.hints, at + taken); // c3
            channel.senders.signal();
            continue;
          }
        }
        T message = channel.receiveSlow(type, 0);
        if (message == null) {
          break;
        }
        target[offset + done++] = message;
      }
    } catch (ChannelClosedException | ArrayStoreException | VirtualMachineError e) {
      if (done == 0) { // Otherwise the caller must learn what was received.
        throw e;
      }
    }
    return done;
  }

  /** Takes the messages that follow one another from the head on, as the sole receiver. */
  private static int takeAlone(
      @Nullable Object[] slots, int head, Object[] target, int offset, int most) {
    int count = 0;
    while (count < most && Mark.isMessage(Segment.load(slots, head + count))) {
      count++;
    }
    if (count > 0) {
      System.arraycopy(slots, head, target, offset, count);
      // The fences order these stores as a compare-and-set is ordered. Whoever sees one must see
      // what this thread has seen, and the loads of a link and of a waiter must come after them.
      VarHandle.releaseFence();
      System.arraycopy(ALL_TAKEN, 0, slots, head, count);
      VarHandle.fullFence();
    }
    return count;
  }

  /**
   * The same for one of many receivers. It stops at a message that the target cannot hold, or that
   * may have followed a refusal.
   */
  private static int takeEach(
      MpmcChannel<?> channel,
      @Nullable Object[] slots,
      int head,
      Object[] target,
      int offset,
      int most) {
    Class<?> type = target.getClass().getComponentType();
    for (int count = 0; count < most; count++) {
      Object item = Segment.load(slots, head + count);
      if (item == null
          || !Mark.isMessage(item)
          || !Batch.fits(item, type)
          || channel.refused().any()
          || !Segment.cas(slots, head + count, item, Mark.TAKEN)) {
        return count;
      }
      target[offset + count] = item;
    }
    return most;
  }

  /** Checks the next {@code count} messages, or until other receivers get a segment ahead. */
  private static void requireTypes(SegmentList list, Class<?> type, int count) {
    Segment segment;
    long head;
    do {
      segment = list.front;
      head = list.headIn(segment);
    } while (head == Segment.LEFT);
    int index = (int) (head - segment.base);
    for (int left = count; left > 0 && segment != null; segment = segment.next(), index = 0) {
      @Nullable Object[] slots = segment.slots;
      for (; left > 0 && index < slots.length; index++) {
        Object item = Segment.load(slots, index);
        if (item == null) {
          return;
        } else if (Mark.isMessage(item)) {
          Batch.requireType(item, type);
          left--;
        }
      }
    }
  }
}
