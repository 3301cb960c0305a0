package io.bchan.buffer.internal.broadcast;

import io.bchan.channel.internal.select.Notices;
import io.bchan.channel.internal.waiting.WaitPolicy;
import java.lang.invoke.VarHandle;

/** How far one subscription has got: the part of it that the senders and the others see. */
final class Progress {
  static final long NOT_STARTED = -1;

  /** The position of its next message. The senders have room up to N beyond it. */
  final Sequence taken = new Sequence();

  /** Later stages may have the messages below this. It catches up when it is asked for the next. */
  final Sequence finished = new Sequence();

  /** Where later stages wait for {@link #finished}. */
  final AdaptiveQueue laterStages = new AdaptiveQueue(WaitPolicy.NO_SPIN);

  final Notices notices = new Notices();

  /** Volatile: it publishes the subscriber's last work, and is one half of a wake-up. */
  volatile boolean closed;

  /**
   * Whether it must leave its fast path at the next receive: it has been closed, or should see
   * whether it is now the last. Volatile: any thread sets it.
   */
  volatile boolean alerted;

  /** Whether a later stage has ever followed it. Volatile: any thread sets it, and asks. */
  volatile boolean followed;

  Progress() {
    taken.set(NOT_STARTED);
  }

  /** Returns {@link #taken}. Whoever needs that first makes it the log's tail. */
  long position(MessageLog log) {
    if (taken.get() == NOT_STARTED) {
      VarHandle.fullFence(); // See Subscriptions. The loads of the tail are only acquires.
      taken.setIf(NOT_STARTED, log.tail());
    }
    return taken.get();
  }

  void alert() {
    if (!alerted) { // A store would take the cache line from its thread.
      alerted = true;
    }
  }
}
