package io.bchan.buffer;

import io.bchan.channel.internal.Walk;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a live {@link Chain}, oldest first. It shows each message at most once, and every
 * one that stays. Where it finds a slot taken, it starts again from the head and skips what it has
 * shown.
 */
final class ChainWalk<T> implements Walk<T> {
  private final Chain<T> chain;

  /** Of the message last shown. */
  private long serial = -1;

  /** Where the walk goes on; null if from the head. */
  @Nullable ChainSegment segment;

  long place;

  /** How often it has had to start again. */
  int misses;

  ChainWalk(Chain<T> chain) {
    this.chain = chain;
  }

  @Override
  public long serial() {
    return serial;
  }

  @Override
  @SuppressWarnings("unchecked") // What is not a mark is a message.
  public @Nullable T next() {
    Loans.Returned returned = chain.loans.oldestAfter(serial);
    if (returned != null) {
      serial = returned.serial();
      return (T) returned.message();
    }
    return nextInSlots();
  }

  /** As next, but leaves out what sinks have returned. */
  @SuppressWarnings("unchecked") // As above.
  @Nullable T nextInSlots() {
    while (true) {
      ChainSegment in = segment;
      if (in == null) {
        in = chain.front;
        place = chain.headIn(in);
        segment = place == ChainSegment.LEFT ? null : in;
        continue;
      }
      Object item = in.item(place);
      if (item == null || item == Mark.END) {
        return null;
      }
      if (item instanceof Mark) {
        segment = place == in.end() ? in.next() : null;
        misses += segment == null ? 1 : 0;
      } else if (in.serialAt(place++) > serial) {
        serial = in.serialAt(place - 1);
        return (T) item;
      }
    }
  }
}
