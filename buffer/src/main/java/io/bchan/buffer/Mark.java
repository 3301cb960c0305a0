package io.bchan.buffer;

/** What a slot of a {@link Chain} holds in place of a message. No user can get hold of one. */
class Mark {
  /** The slot's message has left, or has moved. */
  static final Mark TAKEN = new Mark();

  /** Nothing can be sent at this place, and so nothing after it. */
  static final Mark END = new Mark();
}
