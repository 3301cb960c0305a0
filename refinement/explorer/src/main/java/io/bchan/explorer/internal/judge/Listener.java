package io.bchan.explorer.internal.judge;

import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.memory.Fingerprinter;
import java.util.ArrayList;
import java.util.List;

/** Judges nothing, and notes what a lone thread's calls on a queue or a lock give. */
public final class Listener implements Judge {
  private final List<Integer> results = new ArrayList<>();
  private final List<Integer> received = new ArrayList<>();
  private boolean unsupported;

  public List<Integer> results() {
    return List.copyOf(results);
  }

  public List<Integer> received() {
    return List.copyOf(received);
  }

  /** Returns whether a call threw UnsupportedOperationException. */
  public boolean heardUnsupported() {
    return unsupported;
  }

  @Override
  public Judge hear(Event event) {
    if (event.kind == Event.RETURN || event.kind == Event.RECEIPT) {
      (event.kind == Event.RETURN ? results : received).add(event.b);
    }
    unsupported |= event.kind == Event.UNSUPPORTED;
    return this;
  }

  @Override
  public long hash(Fingerprinter fingerprinter) {
    return 0;
  }
}
