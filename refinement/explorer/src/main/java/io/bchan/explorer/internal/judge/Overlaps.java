package io.bchan.explorer.internal.judge;

import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.calls.Event.Stamp;
import io.bchan.explorer.internal.memory.Fingerprinter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows which calls are in flight together: begun, and neither's return happens-before the other.
 *
 * @param calling the threads that are in a call
 * @param overlapped those of them whose call has had company
 * @param returns each thread's last return
 */
record Overlaps(int calling, int overlapped, List<@Nullable Stamp> returns) {
  static Overlaps none(int threads) {
    return new Overlaps(0, 0, Collections.nCopies(threads, null));
  }

  boolean excuse(int thread) {
    return (overlapped >> thread & 1) != 0;
  }

  Overlaps after(Event event) {
    int me = 1 << event.thread;
    if (event.thread == returns.size()) {
      return this;
    }
    if (event.kind == Event.CALL) {
      boolean alone = calling == 0 && returns.stream().allMatch(r -> r == null || event.follows(r));
      return new Overlaps(calling | me, alone ? 0 : calling | me, returns);
    }
    if (event.kind != Event.RETURN) {
      return this;
    }
    List<@Nullable Stamp> now = new ArrayList<>(returns);
    now.set(event.thread, event.stamp());
    return new Overlaps(calling & ~me, overlapped & ~me, now);
  }

  long hash(Fingerprinter fingerprinter) {
    long hash = overlapped;
    for (Stamp last : returns) {
      hash = 2 * hash + (last == null ? 0 : 1);
      if (last != null) {
        fingerprinter.event(last.thread(), last.time());
      }
    }
    return hash;
  }
}
