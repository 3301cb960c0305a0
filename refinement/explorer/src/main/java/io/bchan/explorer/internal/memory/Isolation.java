package io.bchan.explorer.internal.memory;

import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Restart;
import java.util.List;
import java.util.stream.Stream;

/**
 * Checks that a static initialiser may run outside time, once for all states. It may if no thread
 * could tell when it ran: it writes and locks only what it made, and reads nothing else that a
 * thread ever writes.
 */
public final class Isolation {
  private final Heap heap;
  private final Profile profile;

  /** The classes that depend on the answer; none in the set-up, and in the JDK's initialisers. */
  public List<Klass> suspects = List.of();

  Isolation(Heap heap, Profile profile) {
    this.heap = heap;
    this.profile = profile;
  }

  /** Says that the running initialiser has done something that depends on the threads. */
  public void broken() {
    if (!suspects.isEmpty()) {
      throw Restart.timing(suspects);
    }
  }

  void initialiserReads(Obj obj, int slot) {
    if (!suspects.isEmpty() && isForeign(obj)) {
      Usage usage = profile.learnt(obj, slot);
      if (usage.written) {
        broken();
      }
      usage.earlyReaders =
          Stream.concat(usage.earlyReaders.stream(), suspects.stream()).distinct().toList();
    }
  }

  void initialiserChanges(Obj obj) {
    if (isForeign(obj)) {
      broken();
    }
  }

  void threadWrites(Obj obj, int slot) {
    if (!obj.dynamic) {
      Usage usage = profile.learnt(obj, slot);
      usage.written = true;
      if (!usage.earlyReaders.isEmpty()) {
        throw Restart.timing(usage.earlyReaders);
      }
    }
  }

  private boolean isForeign(Obj obj) {
    return obj.maker != heap.maker || obj.interned;
  }
}
