package io.bchan.interprocess.internal.channel;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Receiver;
import io.bchan.channel.internal.Batch;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.SideCheck;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.interprocess.Codec;
import io.bchan.interprocess.internal.file.FileHeader;
import io.bchan.interprocess.internal.file.MappedFile;
import io.bchan.interprocess.internal.lane.Lane;
import io.bchan.interprocess.internal.lane.LaneReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The receiver, which takes one message from each lane in turn. */
public final class MappedReceiver<T> extends MappedSide<T> implements Receiver<T> {
  /*
   * A call passes its messages with the lanes' private cursors, and frees them all at its end. If
   * anything throws in between, it rewinds the cursors, and so has moved nothing.
   */

  private final Lane[] lanes;
  private final LaneReader[] readers;
  private final RecordWaiter blocked = new RecordWaiter(true);
  private final RecordWaiter selected = new RecordWaiter(false);

  /** The lane that was looked at last. */
  private int turn;

  /** Whether an action of receiveEach is running, with a message that has not been freed. */
  private boolean inAction;

  private MappedReceiver(MappedFile file, Closeable claim, Codec<T> codec) {
    super(file, RECEIVER_SLOT, claim, codec, new SideCheck("receive here", "one at a time"));
    lanes = new Lane[file.header.count()];
    readers = new LaneReader[lanes.length];
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] = new Lane(file, file.header, i);
      readers[i] = new LaneReader(lanes[i]);
    }
    turn = lanes.length - 1;
  }

  /** Takes the receiver's slot. */
  public static <T> MappedReceiver<T> of(MappedFile file, Codec<T> codec) throws IOException {
    Closeable claim = file.open.claim(RECEIVER_SLOT);
    if (claim == null) {
      throw FileHeader.refusal(file.identity.path, "it has a receiver already");
    }
    try {
      return new MappedReceiver<>(file, claim, codec);
    } catch (Throwable e) {
      claim.close();
      throw e;
    }
  }

  @Override
  public @Nullable T tryReceive() {
    Object outer = enter();
    try {
      return poll(true);
    } finally {
      exit(outer);
    }
  }

  @Override
  public T receive() throws InterruptedException {
    return Objects.requireNonNull(receiveWithin(Timeouts.FOREVER, true));
  }

  @Override
  public @Nullable T receive(Duration timeout) throws InterruptedException {
    return receiveWithin(Timeouts.nanos(timeout), true);
  }

  private @Nullable T receiveWithin(long nanos, boolean frees) throws InterruptedException {
    Object outer = enter();
    try {
      Timeouts.checkInterrupt();
      T message = poll(frees);
      if (message == null) {
        long start = Timeouts.startOf(nanos);
        while (message == null && blocked.await(Timeouts.left(nanos, start))) {
          message = poll(frees);
        }
      }
      return message;
    } finally {
      exit(outer);
    }
  }

  /** Frees each message only after its action, so one that throws, or dies, has not taken it. */
  @Override
  public void receiveEach(Consumer<? super T> action) throws InterruptedException {
    Objects.requireNonNull(action, "action");
    while (true) {
      T message;
      try {
        message = Objects.requireNonNull(receiveWithin(Timeouts.FOREVER, false));
      } catch (ChannelClosedException e) {
        if (isSpent()) {
          return;
        }
        throw e; // From the codec.
      }
      inAction = true;
      try {
        action.accept(message);
        endAction();
      } catch (Throwable e) {
        writing = false;
        undo(e);
        throw e;
      }
    }
  }

  /** Frees the action's message. A receive within the action does that too, since it may rewind. */
  private void endAction() {
    if (inAction) {
      inAction = false;
      free(turn);
    }
  }

  private @Nullable T poll(boolean frees) {
    try {
      endAction();
      T message = next(false);
      if (message != null && frees) {
        free(turn);
      }
      return message;
    } catch (Throwable e) {
      writing = false;
      undo(e);
      throw e;
    }
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    Object outer = enter();
    try {
      return pollSome(target, offset, length, false);
    } finally {
      exit(outer);
    }
  }

  @Override
  public int receiveSome(T[] target, int offset, int length) throws InterruptedException {
    return gather(target, offset, length, 1, Timeouts.FOREVER);
  }

  @Override
  public int receiveSome(T[] target, int offset, int length, Duration timeout)
      throws InterruptedException {
    return gather(target, offset, length, 1, Timeouts.nanos(timeout));
  }

  @Override
  public int receiveBatch(T[] target, int offset, int length, Duration linger)
      throws InterruptedException {
    return gather(target, offset, length, length, Timeouts.nanos(linger));
  }

  /** Waits for {@code least} messages. Once it has one, it leaves any failure to the next call. */
  private int gather(T[] target, int offset, int length, int least, long nanos)
      throws InterruptedException {
    Object outer = enter();
    int done = 0;
    try {
      Timeouts.checkInterrupt();
      long start = Timeouts.startOf(nanos);
      done = pollSome(target, offset, length, false);
      for (int more = 1; done < Math.min(least, length) && (more > 0 || done == 0); done += more) {
        boolean ready = await(Timeouts.left(nanos, start), done > 0);
        more = pollSome(target, offset + done, length - done, done > 0);
        if (!ready) {
          return done + more;
        }
      }
      return done;
    } catch (RuntimeException | Error e) {
      if (done == 0) {
        throw e;
      }
      return done;
    } finally {
      exit(outer);
    }
  }

  /** Returns false if the time is up, or if a caller that has messages has been interrupted. */
  private boolean await(long nanos, boolean hasMessages) throws InterruptedException {
    try {
      Timeouts.checkInterrupt();
      return nanos > 0 && blocked.await(nanos);
    } catch (InterruptedException e) {
      if (!hasMessages) {
        throw e;
      }
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private int pollSome(T[] target, int offset, int length, boolean hasOthers) {
    Objects.checkFromIndexSize(offset, length, target.length);
    checkOpen();
    try {
      endAction();
      if (length == 0 && isSpent()) {
        throw closedException();
      }
      int count = 0;
      for (T message; count < length && (message = next(hasOthers || count > 0)) != null; ) {
        Batch.requireType(message, target.getClass().getComponentType());
        target[offset + count++] = message;
      }
      if (count > 0) {
        freeAll();
      }
      return count;
    } catch (Throwable e) {
      writing = false;
      undo(e);
      throw e;
    }
  }

  /**
   * Passes the next message, or returns null if there is none. If the caller has other messages to
   * return, it also returns null in place of reporting damage or the end.
   */
  private @Nullable T next(boolean hasOthers) {
    checkOpen();
    boolean spent = true;
    for (int step = 0; step < readers.length; step++) {
      turn = turn + 1 == readers.length ? 0 : turn + 1;
      LaneReader reader = readers[turn];
      if (reader.hasRecord()) {
        if (reader.read(payload)) {
          return decode();
        } else if (hasOthers) {
          return null;
        }
        throw skipDamage(reader);
      }
      spent &= reader.isSpent();
    }
    file.checkWhole();
    if (!hasOthers) {
      if (spent) {
        throw new ChannelClosedException();
      }
      file.identity.checkNowAndThen(); // Only now, so that what a deleted file holds is received.
    }
    return null;
  }

  private T decode() {
    inCodec = true;
    try {
      return Objects.requireNonNull(codec.read(payload.buffer()), "the codec returned null");
    } finally {
      inCodec = false;
    }
  }

  private UncheckedIOException skipDamage(LaneReader reader) {
    file.checkWhole();
    UncheckedIOException damage = file.damage(reader.skipDamage());
    free(turn);
    return damage;
  }

  private void free(int lane) {
    beginWriting();
    publish(lane);
    file.checkWhole();
    endWriting();
  }

  private void freeAll() {
    beginWriting();
    for (int lane = 0; lane < readers.length; lane++) {
      if (readers[lane].hasMoved()) {
        publish(lane);
      }
    }
    file.checkWhole();
    endWriting();
  }

  private void publish(int lane) {
    if (readers[lane].publish()) {
      waker.wake(slotOfLane(lane));
    }
  }

  private void undo(Throwable failure) {
    inAction = false;
    for (LaneReader reader : readers) {
      reader.rewind();
    }
    if (failure instanceof InternalError error) {
      throw file.explain(error);
    }
  }

  @Override
  public Operation operation(Direction direction, @Nullable T message) {
    return checked(Operation.of(selected, () -> poll(true)));
  }

  /** Also holds once the file is lost, so that a wait for the close ends, and is told why. */
  @Override
  public boolean isClosed() {
    return isLost() || Arrays.stream(lanes).allMatch(Lane::hasEnded);
  }

  @Override
  public boolean isSpent() {
    return hasLeft()
        || !file.isWhole()
        || (isClosed() && Arrays.stream(lanes).allMatch(lane -> lane.backlog() == 0));
  }

  @Override
  public ChannelClosedException closedException() {
    checkOpen();
    file.checkWhole();
    if (!Arrays.stream(lanes).allMatch(Lane::hasEnded)) {
      file.identity.checkNowAndThen();
    }
    return new ChannelClosedException();
  }

  @Override
  public String toString() {
    return "the receiver on " + file.identity.path;
  }

  private final class RecordWaiter extends PeerWaiter {
    RecordWaiter(boolean inBlockingCall) {
      super(inBlockingCall);
    }

    @Override
    boolean hasArrived() {
      boolean ended = true;
      for (int i = 0; i < readers.length; i++) {
        if (readers[i].isReady()) {
          return true;
        }
        ended &= lanes[i].hasEnded();
      }
      return ended;
    }

    @Override
    void announce() {
      for (LaneReader reader : readers) {
        reader.announce();
      }
    }
  }
}
