package io.bchan.buffer.internal.broadcast;

import io.bchan.buffer.internal.Backoff;
import io.bchan.channel.internal.Batch;
import io.bchan.channel.internal.SlowPath;
import io.bchan.channel.internal.StackProbe;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How one subscription takes messages from the log. It is for one thread at a time. */
final class LogReader<T> {
  /*
   * It works in runs. Before each, it finds out how many messages it may take from its segment, and
   * whether it is the last to take them. Within the run it reads nothing that others keep writing.
   *
   * The last clears each slot as it goes, and its run ends where it catches up with another. One
   * that is not the last alerts one that is not ahead of it, which then begins a new run, and so
   * finds out. That alert may come just too late. So whoever finds no message also clears what all
   * have taken.
   */

  private enum Next {
    MESSAGE,
    NOTHING,
    END
  }

  private static final SlowPath<LogReader<?>, Boolean, RuntimeException> BEGIN_RUN =
      (reader, none, zero) -> reader.beginRun();

  final Progress progress = new Progress();

  /** The stages that must finish with a message first. */
  final Progress[] earlier;

  private final BroadcastSender<T> source;
  private final MessageLog log;

  /** While a batch is being gathered, the user has not seen its first messages. */
  boolean gathering;

  private LogSegment segment;
  private long runEnd;
  private boolean isLast;

  /** The run's length, if it ends close behind whoever is ahead: see Backoff. Otherwise 0. */
  private long chase;

  /** The position at which it last found no message, and cleared up. */
  private long idleAt = Progress.NOT_STARTED;

  /** The subscription that was last found not to be ahead, which as a rule it still is not. */
  private @Nullable Progress slower;

  LogReader(BroadcastSender<T> source, Progress[] earlier) {
    this.source = source;
    this.earlier = earlier;
    log = source.log;
    segment = log.last;
  }

  void start() {
    long start = source.subscriptions.add(progress);
    progress.finished.set(start);
    segment = log.find(start, null);
  }

  /** Takes the next message, or returns null if there is none. It throws at the end. */
  @SuppressWarnings("unchecked") // What is not a mark is a message.
  @Nullable T take() {
    long at = progress.taken.get();
    if (source.waitsFor(at)) {
      StackProbe.checkDeeper();
    }
    if (progress.followed) { // Otherwise the next run is soon enough.
      finishAt(at);
    }
    if ((at >= runEnd || progress.alerted || progress.closed || source.cause != null)
        && !SlowPath.call(BEGIN_RUN, this, null, 0)) {
      return null;
    }
    Object message = messageAt(at, segment);
    progress.taken.set(at + 1);
    try {
      source.room.afterChange(at);
      if (isLast) {
        segment.clear(at);
      }
    } catch (VirtualMachineError e) {
      // The caller must get its message. The next receive does what this one has not.
    }
    return (T) message;
  }

  private Object messageAt(long position, LogSegment found) {
    Object item = MessageLog.item(position, found);
    if (item == LogSegment.TAKEN) { // Another thread has just closed this subscription.
      throw source.closedException();
    }
    return Objects.requireNonNull(item);
  }

  private boolean beginRun() {
    long at = progress.taken.get();
    finishAt(at);
    Backoff.afterChase(at == runEnd ? chase : 0, source.n);
    chase = 0;
    runEnd = at;
    if (!checkNext(at)) {
      return false;
    }
    if (progress.alerted) {
      progress.alerted = false;
    }
    long available = available();
    long end = Math.min(available, segment.end);
    isLast = !alertOneBelow(at + 1);
    runEnd = end;
    if (isLast) {
      // Any newcomer starts beyond this message, so the run is not empty.
      runEnd = source.subscriptions.floor(end, progress);
      log.release(at);
    }
    chase = runEnd == available && available - at < source.n / 2 ? available - at : 0;
    return true;
  }

  /** Alerts another subscription that has yet to reach a position, or returns false if none has. */
  private boolean alertOneBelow(long position) {
    Progress found = source.subscriptions.oneBelow(position, progress, slower);
    if (found != null) {
      slower = found;
      found.alert();
    }
    return found != null;
  }

  /** Moves as many messages as there are, up to {@code length}, and returns how many. */
  @SuppressWarnings("unchecked") // Each is checked against the array's type.
  int takeSome(T[] target, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, target.length);
    StackProbe.checkDeeper();
    long at = progress.taken.get();
    finishAt(at);
    if (!checkNext(at)) {
      return 0;
    }
    Class<?> type = target.getClass().getComponentType();
    int count = (int) Math.min(available() - at, length);
    LogSegment found = segment;
    for (int i = 0; i < count; i++) {
      found = log.find(at + i, found);
      target[offset + i] = (T) Batch.requireType(messageAt(at + i, found), type);
    }
    progress.taken.set(at + count);
    runEnd = at;
    source.room.afterChange(at);
    if (count > 0 && !alertOneBelow(at + 1)) {
      source.subscriptions.release();
    }
    return count;
  }

  /** Returns whether the next message may be taken, or throws at the end. */
  private boolean checkNext(long at) {
    Next next = look(at);
    if (next == Next.END) {
      throw source.closedException();
    }
    return next == Next.MESSAGE;
  }

  /** Returns whether a receive would take a message or throw. Asking counts as a receive. */
  boolean isReady() {
    long at = progress.taken.get();
    finishAt(at);
    return at < runEnd || look(at) != Next.NOTHING;
  }

  private Next look(long at) {
    boolean ended = source.ended; // Before the slot, which a last send may fill until then.
    segment = log.find(at, segment);
    Object item = MessageLog.item(at, segment);
    if (progress.closed || source.cause != null) {
      return Next.END;
    } else if (item != null && item != LogSegment.CLOSED && stageInTheWay(at) == null) {
      return Next.MESSAGE;
    }
    if (idleAt != at) {
      idleAt = at;
      if (MessageLog.item(at - 1, log.find(at - 1, null)) != LogSegment.TAKEN
          && !alertOneBelow(at)) {
        source.subscriptions.release();
      }
    }
    // The flag matters only if a close has raced with a sender that was promised to be alone.
    return item == LogSegment.CLOSED || (item == null && ended) ? Next.END : Next.NOTHING;
  }

  private @Nullable Progress stageInTheWay(long at) {
    for (Progress stage : earlier) {
      if (stage.finished.get() <= at && !stage.closed) {
        return stage;
      }
    }
    return null;
  }

  /** Returns where to wait for the next message. */
  AdaptiveQueue queueToWaitAt() {
    Progress stage = stageInTheWay(progress.taken.get());
    return stage == null ? source.arrival : stage.laterStages;
  }

  /** Returns the position up to which it may take messages. From any thread. */
  private long available() {
    long available = Long.MAX_VALUE;
    for (Progress stage : earlier) {
      if (!stage.closed) {
        available = Math.min(available, stage.finished.get());
      }
    }
    return available == Long.MAX_VALUE ? log.tail() : available;
  }

  /** Returns how many messages it may take. From any thread. */
  int size() {
    long available = available(); // First, so that it is at most N beyond the position.
    return progress.closed ? 0 : (int) Math.max(available - progress.taken.get(), 0);
  }

  /** Lets later stages have every message that it has taken. */
  void finish() {
    finishAt(progress.taken.get());
  }

  private void finishAt(long at) {
    if (progress.finished.get() != at && !gathering) {
      progress.laterStages.prepareToSignal();
      progress.finished.set(at);
      progress.laterStages.afterChange(at);
    }
  }
}
