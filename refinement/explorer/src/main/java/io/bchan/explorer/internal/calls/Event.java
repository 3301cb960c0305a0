package io.bchan.explorer.internal.calls;

/** Something that a thread tells the judges. The int constants are the kinds, for guest code. */
public final class Event {
  /**
   * A call of form {@code a} begins; {@code b} is its first message << 16 | how many it would move.
   */
  public static final int CALL = 0;

  /** The call of form {@code a} has got message {@code b}. */
  public static final int RECEIPT = 1;

  /** The call of form {@code a} has moved {@code b} messages. */
  public static final int RETURN = 2;

  public static final int LOCK = 3;
  public static final int ENTER = 4;
  public static final int LEAVE = 5;

  /** The thread has stopped within a call, having had effects. */
  public static final int STOPPED = 6;

  /** A survey's call {@code a} is throwing UnsupportedOperationException. */
  public static final int UNSUPPORTED = 7;

  /** The number of a message that no thread sends. */
  public static final int FOREIGN = -1;

  public final int kind;
  public final int thread;
  public final int a;
  public final int b;

  /** The result of a call in an object's survey, and otherwise empty. */
  public final String text;

  public final int effects;
  private final int[] clock;

  public Event(int kind, int thread, int a, int b, String text, int[] clock, int effects) {
    this.kind = kind;
    this.thread = thread;
    this.a = a;
    this.b = b;
    this.text = text;
    this.clock = clock;
    this.effects = effects;
  }

  /** Returns whether this is the start of a call, rather than something that the call gave. */
  public boolean beginsCall() {
    return kind == CALL || kind == LOCK || kind == LEAVE;
  }

  /** Returns what the same call might have reported instead. */
  public Event with(int otherKind, int otherB) {
    return new Event(otherKind, thread, a, otherB, text, clock, effects);
  }

  /** A moment in one thread. */
  public record Stamp(int thread, int time) {}

  public Stamp stamp() {
    return new Stamp(thread, clock[thread]);
  }

  /** Returns whether that moment happens-before this event. */
  public boolean follows(Stamp stamp) {
    return stamp.time <= clock[stamp.thread];
  }
}
