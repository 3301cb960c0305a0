package io.bchan.explorer.internal.guest;

import io.bchan.explorer.internal.calls.Op;

/** What a survey's threads share: the subject, and whatever its calls need. */
public abstract class Rig {
  /** The verdict names this. */
  final Object subject;

  Rig(Object subject) {
    this.subject = subject;
  }

  /** Makes each call once. {@code arguments} has the message that it sends or removes, if any. */
  public final void run(Op[] calls, int[] arguments) throws InterruptedException {
    for (int i = 0; i < calls.length; i++) {
      Vm.turn(2 * i);
      if (calls[i] == Op.INTERRUPT) {
        Vm.thread(0).interrupt();
      }
      make(calls[i], arguments[i]);
    }
  }

  abstract void make(Op call, int argument) throws InterruptedException;
}
