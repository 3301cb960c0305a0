package io.bchan.explorer.internal.judge;

import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.calls.Op;
import io.bchan.explorer.internal.memory.Fingerprinter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds a lock to its two promises: one holder at a time, and each unlock happens-before the next
 * lock.
 *
 * @param holder the thread in its critical section, or -1
 * @param left the end of the last critical section, while nobody is in one
 */
public record LockJudge(List<String> names, int holder, Event.@Nullable Stamp left)
    implements Judge {
  public static LockJudge start(List<String> names) {
    return new LockJudge(names, -1, null);
  }

  @Override
  public Judge hear(Event event) {
    if (event.kind != Event.ENTER) {
      return event.kind == Event.LEAVE ? new LockJudge(names, -1, event.stamp()) : this;
    }
    String name = names.get(event.thread);
    if (holder >= 0) {
      throw new Violation(
          Fault.MUTUAL_EXCLUSION, names.get(holder) + " and " + name + " hold the lock at once");
    }
    if (left != null && !event.follows(left)) {
      throw new Violation(
          Fault.RACE,
          names.get(left.thread())
              + "'s critical section does not happen-before "
              + name
              + "'s, so the data that the lock guards is in a race; unlock must release, and lock"
              + " must acquire");
    }
    return new LockJudge(names, event.thread, null);
  }

  @Override
  public long hash(Fingerprinter fingerprinter) {
    if (left == null) {
      return holder;
    }
    fingerprinter.event(left.thread(), left.time());
    return -2;
  }

  @Override
  public String describe(Event event) {
    return switch (event.kind) {
      case Event.LOCK -> "lock()";
      case Event.ENTER -> "=> holds the lock";
      case Event.CALL -> HistoryJudge.opOf(event).word + "()";
      case Event.RETURN ->
          event.b == Op.INTERRUPTED
              ? "=> interrupted"
              : event.b == 0 && HistoryJudge.opOf(event) != Op.INTERRUPT ? "=> false" : "";
      case Event.LEAVE -> "unlock()";
      default -> "";
    };
  }
}
