package io.bchan.interprocess.internal.channel;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.SideCheck;
import io.bchan.channel.internal.select.Notices;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.select.Selectable;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.Waiter;
import io.bchan.interprocess.Codec;
import io.bchan.interprocess.internal.file.MappedFile;
import io.bchan.interprocess.internal.lane.Payload;
import io.bchan.interprocess.internal.wakeup.SocketFolder;
import io.bchan.interprocess.internal.wakeup.Waker;
import io.bchan.interprocess.internal.wakeup.WakeupListener;
import java.io.Closeable;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** What a mapped channel's sender and receiver share: a slot, and the ways to wait and to leave. */
public abstract class MappedSide<T> implements Selectable<T> {
  /*
   * Another process may take the slot as soon as this one gives it up, so no store to the file may
   * come later than that. A call therefore makes its stores between beginWriting and the clearing
   * of `writing`, and leave waits for that. Each stores its own flag and then loads the other's, so
   * either the call is refused or leave sees it. No code of the user's runs in between, and nothing
   * blocks, so the wait is short.
   */

  /** The slot whose lock and socket are the receiver's. */
  public static final int RECEIVER_SLOT = 0;

  private static final boolean CHECKED = MappedSide.class.desiredAssertionStatus();
  private static final long RECHECK_NANOS = 500_000_000;

  private static final VarHandle WRITING =
      Handles.field(MethodHandles.lookup(), "writing", boolean.class);

  final MappedFile file;
  final Codec<T> codec;
  final Payload payload = new Payload();
  final Waker waker;
  private final Closeable claim;
  private final WakeupListener listener;
  private final SideCheck check;
  private final WaitPolicy policy = new WaitPolicy(WaitStrategy.SPIN_THEN_PARK);
  private final Notices notices = new Notices();
  private final Runnable onWakeup = this::postIfClosed;

  /** Whether the codec is running. If it called this side, it would overwrite its own buffer. */
  boolean inCodec;

  /** A call that throws clears it by a store of its own, which cannot overflow the stack. */
  volatile boolean writing;

  private volatile boolean left;

  MappedSide(MappedFile file, int slot, Closeable claim, Codec<T> codec, SideCheck check) {
    this.file = file;
    this.claim = claim;
    this.codec = codec;
    this.check = check;
    SocketFolder sockets = new SocketFolder(file);
    waker = new Waker(sockets, 1 + file.header.count());
    listener = new WakeupListener(sockets, slot, RECHECK_NANOS);
  }

  /** Returns the slot whose lock and socket are that lane's sender's. */
  public static int slotOfLane(int lane) {
    return 1 + lane;
  }

  /** With assertions on, throws if another thread is in a call. Returns what to give to exit. */
  final @Nullable Object enter() {
    if (inCodec) {
      throw new IllegalStateException(
          "a sender or a receiver of a MappedChannel is for one thread at a time,"
              + " and its codec must not call it");
    }
    return CHECKED ? check.enter() : null;
  }

  final void exit(@Nullable Object outer) {
    if (CHECKED) {
      check.inside = outer;
    }
  }

  final Operation checked(Operation operation) {
    return CHECKED ? check.check(operation) : operation;
  }

  final boolean hasLeft() {
    return left;
  }

  /** Throws if this side has left. */
  final void checkOpen() {
    if (left) {
      throw refusal();
    }
  }

  /** Returns what a call throws after this side has left. */
  IllegalStateException refusal() {
    return new IllegalStateException("this MappedChannel has been closed: " + file.identity.path);
  }

  /** Throws if this side has left. Either way, the caller must see to {@link #writing}. */
  final void beginWriting() {
    writing = true;
    checkOpen();
  }

  final void endWriting() {
    WRITING.setRelease(this, false); // Release: the stores to the file come before it.
  }

  /** Gives up the slot. From any thread. */
  @SuppressWarnings("ThreadPriorityCheck") // The writer may need this very core.
  public final synchronized void leave() throws IOException {
    if (left) {
      return;
    }
    left = true;
    while (writing) {
      Thread.yield();
    }
    try (claim) {
      try {
        finishWriting();
      } finally {
        waker.close();
        listener.close();
        notices.postClose();
      }
    }
  }

  /** Is called as this side leaves, when no other call can write, and the slot is still held. */
  void finishWriting() {}

  @Override
  public final Notices notices() {
    listener.watch(onWakeup);
    return notices;
  }

  private void postIfClosed() {
    if (notices.close.size() > 0 && isClosed()) {
      notices.postClose();
    }
  }

  /** Returns whether a call would fail at once, whatever the other side does. From any thread. */
  final boolean isLost() {
    return left || !file.isWhole() || file.identity.recentChange() != null;
  }

  @Override
  public final @Nullable Throwable cancellation() {
    return null;
  }

  @Override
  public final int capacity() {
    return file.header.size();
  }

  /** The file does not count messages. A select asks only to see if one has come back. */
  @Override
  public final int size() {
    return 0;
  }

  /** Waits for the other side's pointer. */
  abstract class PeerWaiter extends Waiter {
    private final boolean inBlockingCall;

    PeerWaiter(boolean inBlockingCall) {
      this.inBlockingCall = inBlockingCall;
    }

    abstract boolean hasArrived();

    /** Stores in the file what it waits for. */
    abstract void announce();

    @Override
    public final boolean isReady() {
      try {
        boolean arrived = hasArrived();
        return !file.isWhole() || arrived || isLost();
      } catch (InternalError e) {
        return true; // The try that follows reports it.
      }
    }

    @Override
    public final long register(Runnable target) {
      if (!inBlockingCall) {
        listener.watch(onWakeup);
      }
      long nanos = listener.register(target); // First, so that the peer finds the socket.
      try {
        beginWriting();
        announce();
      } catch (IllegalStateException | InternalError e) {
        // The check that follows finds that the wait is over.
      } finally {
        writing = false;
      }
      return nanos;
    }

    @Override
    public final void unregister() {
      listener.unregister();
    }

    @Override
    protected final void sleep(long nanos) {
      listener.sleep(nanos);
    }

    @Override
    public final WaitPolicy policy() {
      return policy;
    }
  }
}
