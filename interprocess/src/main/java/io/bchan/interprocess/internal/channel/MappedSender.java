package io.bchan.interprocess.internal.channel;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Sender;
import io.bchan.channel.internal.Batch;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.SideCheck;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.interprocess.Codec;
import io.bchan.interprocess.internal.file.FileHeader;
import io.bchan.interprocess.internal.file.FileIdentity;
import io.bchan.interprocess.internal.file.MappedFile;
import io.bchan.interprocess.internal.lane.Lane;
import io.bchan.interprocess.internal.lane.LaneWriter;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The holder of one lane. */
public final class MappedSender<T> extends MappedSide<T> implements Sender<T> {
  /** For so long a sender waits for ample room, so that it is not woken for each message. */
  private static final long AMPLE_ROOM_NANOS = 2_000_000;

  /** Sends that are closer than this share one reading of the clock among up to MOST_UNCHECKED. */
  private static final long STREAMING_NANOS = 1_000_000;

  private static final int MOST_UNCHECKED = 32;

  private final LaneWriter writer;
  private final int largest;
  private final RoomWaiter blocked = new RoomWaiter(true);

  /** Volatile: it is stored before this side leaves, and any thread may ask. */
  private volatile boolean ended;

  private long checkedAt;
  private int checkEvery = 1;
  private int untilCheck;

  private MappedSender(MappedFile file, Lane lane, int slot, Closeable claim, Codec<T> codec) {
    super(file, slot, claim, codec, new SideCheck("send on this lane", "a sender for each"));
    writer = new LaneWriter(lane);
    largest = lane.largestMessage();
  }

  /** Takes the first lane that has not ended, and that nobody holds. */
  public static <T> MappedSender<T> onFreeLane(MappedFile file, Codec<T> codec) throws IOException {
    int lanes = file.header.count();
    int held = 0;
    for (int number = 0; number < lanes; number++) {
      Lane lane = new Lane(file, file.header, number);
      Closeable claim = file.open.claim(slotOfLane(number));
      MappedSender<T> sender = null;
      try {
        int unused = lane.backlog(); // Checks the pointers.
        if (claim == null) {
          held++;
        } else if (!lane.hasEnded()) {
          sender = new MappedSender<>(file, lane, slotOfLane(number), claim, codec);
          return sender;
        }
      } finally {
        if (claim != null && sender == null) {
          claim.close();
        }
      }
    }
    throw FileHeader.refusal(
        file.identity.path,
        "it has no free lane: " + held + " in use by senders, " + (lanes - held) + " ended");
  }

  @Override
  public boolean trySend(T message) {
    Object outer = enter();
    try {
      return offer(message, sizeOf(message));
    } finally {
      exit(outer);
    }
  }

  @Override
  public void send(T message) throws InterruptedException {
    boolean unused = sendWithin(message, Timeouts.FOREVER);
  }

  @Override
  public boolean send(T message, Duration timeout) throws InterruptedException {
    return sendWithin(message, Timeouts.nanos(timeout));
  }

  private boolean sendWithin(T message, long nanos) throws InterruptedException {
    Object outer = enter();
    try {
      Objects.requireNonNull(message, "message");
      Timeouts.checkInterrupt();
      int length = sizeOf(message);
      if (offer(message, length)) {
        return true;
      }
      for (long start = Timeouts.startOf(nanos); awaitRoom(length, nanos, start); ) {
        if (offer(message, length)) {
          return true;
        }
      }
      return false;
    } finally {
      exit(outer);
    }
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    Object outer = enter();
    try {
      return offerSome(source, offset, length);
    } finally {
      exit(outer);
    }
  }

  @Override
  public int sendSome(T[] source, int offset, int length) throws InterruptedException {
    return sendSomeWithin(source, offset, length, Timeouts.FOREVER);
  }

  @Override
  public int sendSome(T[] source, int offset, int length, Duration timeout)
      throws InterruptedException {
    return sendSomeWithin(source, offset, length, Timeouts.nanos(timeout));
  }

  private int sendSomeWithin(T[] source, int offset, int length, long nanos)
      throws InterruptedException {
    Object outer = enter();
    try {
      Timeouts.checkInterrupt();
      int count = offerSome(source, offset, length);
      if (count == 0 && length > 0) {
        long start = Timeouts.startOf(nanos);
        while (count == 0 && awaitRoom(sizeIfAny(source[offset]), nanos, start)) {
          count = offerSome(source, offset, length);
        }
      }
      return count;
    } finally {
      exit(outer);
    }
  }

  private int sizeOf(T message) {
    Objects.requireNonNull(message, "message");
    checkOpen();
    int length = codec.size(message);
    if (length < 0 || length > largest) {
      throw new IllegalArgumentException(
          "a message has " + length + " bytes, but this channel takes from 0 to " + largest);
    }
    return length;
  }

  /** A null in a batch is an error only if there is room for it. */
  private int sizeIfAny(@Nullable T message) {
    return message == null ? 0 : sizeOf(message);
  }

  private boolean offer(T message, int length) {
    try {
      if (!hasRoom(length)) {
        return false;
      }
      write(message, length, true);
      return true;
    } catch (Throwable e) {
      writing = false;
      undo(e);
      throw e;
    }
  }

  private int offerSome(T[] source, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, source.length);
    checkOpen();
    try {
      int count = 0;
      for (; count < length; count++) {
        int size = sizeIfAny(source[offset + count]);
        if (!hasRoom(size)) {
          break;
        }
        Batch.requireMessages(source, offset + count, 1);
        write(source[offset + count], size, false);
      }
      beginWriting();
      publish();
      endWriting();
      return count;
    } catch (Throwable e) {
      writing = false;
      undo(e);
      throw e;
    }
  }

  private void undo(Throwable failure) {
    writer.rewind();
    if (failure instanceof InternalError error) {
      throw file.explain(error);
    }
  }

  private boolean hasRoom(int length) {
    checkOpen();
    if (!writer.hasRoom(length)) {
      file.checkWhole();
      file.identity.checkNowAndThen();
      return false;
    } else if (--untilCheck < 0) {
      checkIdentity();
    }
    return true;
  }

  /** Without this, a sender would fill a deleted file before it found out. */
  private void checkIdentity() {
    file.identity.checkNowAndThen();
    long now = System.nanoTime();
    checkEvery = now - checkedAt < STREAMING_NANOS ? Math.min(2 * checkEvery, MOST_UNCHECKED) : 1;
    checkedAt = now;
    untilCheck = checkEvery - 1;
  }

  private void write(T message, int length, boolean publishes) {
    payload.resize(length);
    inCodec = true;
    try {
      codec.write(message, payload.buffer());
    } finally {
      inCodec = false;
    }
    beginWriting();
    writer.write(payload);
    if (publishes) {
      publish();
    }
    endWriting();
  }

  private void publish() {
    boolean wakes = writer.publish();
    file.checkWhole();
    if (wakes) {
      waker.wake(RECEIVER_SLOT);
    }
  }

  private boolean awaitRoom(int length, long nanos, long start) throws InterruptedException {
    blocked.c = writer.cForAmpleRoom(length);
    if (blocked.await(Math.min(Timeouts.left(nanos, start), AMPLE_ROOM_NANOS))) {
      return true;
    }
    blocked.c = writer.cForRoom(length);
    return blocked.await(Timeouts.left(nanos, start));
  }

  @Override
  public synchronized void close() {
    if (!ended) {
      checkOpen();
      ended = true;
      try {
        try {
          file.identity.check(); // First, since the receiver may delete a channel that has ended.
        } finally {
          leave();
        }
      } catch (IOException e) {
        throw FileIdentity.unchecked(e);
      } catch (InternalError e) {
        throw file.explain(e);
      }
    }
  }

  @Override
  void finishWriting() {
    if (ended) {
      writer.end();
      file.checkWhole();
      waker.wake(RECEIVER_SLOT);
    }
  }

  @Override
  IllegalStateException refusal() {
    return ended ? new ChannelClosedException() : super.refusal();
  }

  @Override
  public boolean isClosed() {
    return hasLeft();
  }

  @Override
  public ChannelClosedException closedException() {
    if (!ended) {
      throw refusal();
    }
    return new ChannelClosedException();
  }

  @Override
  public Operation operation(Direction direction, @Nullable T message) {
    T sent = Objects.requireNonNull(message);
    RoomWaiter waiter = new RoomWaiter(false);
    return checked(
        Operation.of(
            waiter,
            () -> {
              int length = sizeOf(sent);
              boolean moved = offer(sent, length);
              waiter.c = moved ? 0 : writer.cForRoom(length);
              return moved ? sent : null;
            }));
  }

  @Override
  public String toString() {
    return "a sender on " + file.identity.path;
  }

  private final class RoomWaiter extends PeerWaiter {
    /** The value of the receiver's pointer that it waits for. */
    long c;

    RoomWaiter(boolean inBlockingCall) {
      super(inBlockingCall);
    }

    @Override
    boolean hasArrived() {
      return writer.hasReached(c);
    }

    @Override
    void announce() {
      writer.announce(c);
    }
  }
}
