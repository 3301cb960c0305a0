package io.bchan.buffer.internal.lockfree;

/**
 * What a slot of an {@link MpmcChannel} holds in place of a message. No user can get hold of one.
 */
class Mark {
  /** The slot's message has left, or has moved. */
  static final Mark TAKEN = new Mark();

  /** Nothing can be sent at this sequence, and so nothing after it. */
  static final Mark END = new Mark();
}
