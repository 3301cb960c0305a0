package io.bchan.channel.internal;

/**
 * One side of a channel, for a thread that waits on several and so parks elsewhere: see {@link
 * Selection}. For one thread at a time.
 */
public interface Watch {
  /** Returns whether a try form would now move a message, or throw. It may be out of date. */
  boolean isReady();

  /** Called before each try, which is left out if this returns false. */
  default boolean mayTry() {
    return isReady();
  }

  /**
   * Names this thread as the one to unpark. From then on a close or a cancel does so.
   *
   * @return whether that changed anything, in which case the thread must look again before it parks
   */
  boolean enlist();

  /** After {@link #enlist}, asks to be woken when ready too. As {@link Waiter#patience}. */
  long patience();

  /** Undoes both, if they were done, and passes on a wake-up that another thread could use. */
  void withdraw();

  /** Returns how waiters on this side wait. */
  WaitPolicy policy();
}
