package io.bchan.explorer.internal.judge;

import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.memory.Fingerprinter;
import java.util.ArrayList;
import java.util.List;

/** Judges nothing, and notes what a lone thread's calls on a queue give. */
public final class Listener implements Judge {
  public final List<Integer> results = new ArrayList<>();
  public final List<Integer> received = new ArrayList<>();

  @Override
  public Judge hear(Event event) {
    if (event.kind == Event.RETURN || event.kind == Event.RECEIPT) {
      (event.kind == Event.RETURN ? results : received).add(event.b);
    }
    return this;
  }

  @Override
  public long hash(Fingerprinter fingerprinter) {
    return 0;
  }
}
