package io.bchan.explorer.internal.guest;

import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.calls.Op;

/** A rig for a queue or a lock, whose calls are known in advance. */
@SuppressWarnings("EnumOrdinal") // An event holds only numbers.
public abstract class OpRig extends Rig {
  OpRig(Object subject) {
    super(subject);
  }

  /** Makes each call once. {@code arguments} has the message that it sends or removes, if any. */
  public final void run(Op[] calls, int[] arguments) throws InterruptedException {
    for (int i = 0; i < calls.length; i++) {
      Vm.turn(2 * i);
      if (calls[i] == Op.INTERRUPT) {
        Vm.thread(0).interrupt();
      }
      try {
        make(calls[i], arguments[i]);
      } catch (UnsupportedOperationException e) {
        Vm.report(Event.UNSUPPORTED, calls[i].ordinal(), 0);
        throw e;
      }
    }
  }

  abstract void make(Op call, int argument) throws InterruptedException;
}
