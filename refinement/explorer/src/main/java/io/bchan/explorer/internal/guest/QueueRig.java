package io.bchan.explorer.internal.guest;

import io.bchan.channel.Channel;
import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.calls.Op;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Makes a survey's calls on a queue, and reports them. */
@SuppressWarnings("EnumOrdinal") // An event holds only numbers.
public final class QueueRig extends OpRig {
  public static final int MOST_CAPACITY = 100;

  /** More than any survey sends. */
  private static final int MOST_POLLS = 200;

  private final Queue<Object> queue;
  private final char type;

  /** Passes so many messages through, and then sends those numbered 1 to {@code held}. */
  @SuppressWarnings("unchecked") // The message type has been matched to the queue.
  public QueueRig(Object subject, char type, int passed, int held) {
    super(subject);
    this.type = type;
    queue =
        subject instanceof Queue ? (Queue<Object>) subject : ((Channel<Object>) subject).asQueue();
    for (int i = 1 - passed; i <= held; i++) {
      if (!queue.offer(QueueDriver.message(Math.max(i, 0), type))
          || (i <= 0 && queue.poll() == null)) {
        throw new IllegalStateException("the queue cannot be brought to that start");
      }
    }
  }

  @Override
  void make(Op call, int argument) {
    Vm.report(Event.CALL, call.ordinal(), argument);
    int result;
    try {
      result = result(call, QueueDriver.message(argument, type));
    } catch (InterruptedException e) {
      result = Op.INTERRUPTED;
    }
    Vm.report(Event.RETURN, call.ordinal(), result);
  }

  private int result(Op call, Object message) throws InterruptedException {
    return switch (call) {
      case OFFER -> queue.offer(message) ? 1 : 0;
      case PUT -> {
        blocking().put(message);
        yield 1;
      }
      case TIMED_OFFER -> blocking().offer(message, 1, TimeUnit.MICROSECONDS) ? 1 : 0;
      case POLL -> got(call, queue.poll());
      case PEEK -> got(call, queue.peek());
      case TAKE -> got(call, blocking().take());
      case TIMED_POLL -> got(call, blocking().poll(1, TimeUnit.MICROSECONDS));
      case SIZE -> queue.size();
      case IS_EMPTY -> queue.isEmpty() ? 1 : 0;
      case REMOVE -> queue.remove(message) ? 1 : 0;
      case DRAIN_TO -> drain();
      case CLEAR -> {
        queue.clear();
        yield 0;
      }
      case ITERATE -> iterate();
      case POLL_ALL -> pollAll();
      default -> 0;
    };
  }

  private BlockingQueue<Object> blocking() {
    if (queue instanceof BlockingQueue<Object> blocking) {
      return blocking;
    }
    throw new UnsupportedOperationException();
  }

  private int drain() {
    List<Object> sink = new ArrayList<>();
    int count = blocking().drainTo(sink);
    for (Object message : sink) {
      got(Op.DRAIN_TO, message);
    }
    return count;
  }

  private int iterate() {
    int count = 0;
    for (Iterator<Object> each = queue.iterator(); count < MOST_POLLS && each.hasNext(); count++) {
      Vm.report(Event.RECEIPT, Op.ITERATE.ordinal(), QueueDriver.numberOf(each.next()));
    }
    return count;
  }

  private int pollAll() {
    int count = 0;
    while (count < MOST_POLLS && got(Op.POLL_ALL, queue.poll()) > 0) {
      count++;
    }
    return count;
  }

  private static int got(Op call, @Nullable Object message) {
    if (message == null) {
      return 0;
    }
    Vm.report(Event.RECEIPT, call.ordinal(), QueueDriver.numberOf(message));
    return 1;
  }
}
