package io.bchan.buffer.internal.lockfree;

import org.jspecify.annotations.Nullable;

/**
 * What a slot of an {@link MpmcChannel} holds in place of a message. No user can get hold of one.
 */
enum Mark {
  /** The slot's message has been received. */
  TAKEN,

  /** A tombstone: the slot's message has been removed, perhaps ahead of its turn. */
  REMOVED,

  /** Nothing can be sent at this sequence, and so nothing after it. */
  END;

  /** It compares references, because a test of the type would fetch the message's cache line. */
  static boolean isMessage(@Nullable Object item) {
    return item != null && item != TAKEN && item != REMOVED && item != END;
  }
}
