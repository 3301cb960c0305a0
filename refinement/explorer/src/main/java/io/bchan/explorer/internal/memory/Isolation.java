package io.bchan.explorer.internal.memory;

import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Restart;
import java.util.List;
import java.util.stream.Stream;

/**
 * Checks that a static initialiser may run outside time, once for all states. It may if no thread
 * could tell when it ran: it writes and locks only what it made, and reads nothing else that a
 * thread ever writes. Any initialiser may also fill the JDK's caches, until a thread has.
 */
public final class Isolation {
  private final Heap heap;
  private final Profile profile;

  /** The initialisers that are running, the innermost first; none during the set-up. */
  private List<Klass> running = List.of();

  /** Those that depend on the answer. None do while one of the JDK's runs. */
  private List<Klass> suspects = List.of();

  Isolation(Heap heap, Profile profile) {
    this.heap = heap;
    this.profile = profile;
  }

  /** Says which initialisers are running outside time, the innermost first. */
  public void setRunning(List<Klass> initialisers) {
    running = initialisers;
    boolean trusted = initialisers.isEmpty() || initialisers.get(0).system;
    suspects = trusted ? List.of() : initialisers.stream().filter(type -> !type.system).toList();
  }

  /** Says that the running initialiser has done something that depends on the threads. */
  public void broken() {
    if (!suspects.isEmpty()) {
      throw Restart.timing(suspects);
    }
  }

  /** The same, for something that not even an initialiser of the JDK's can do outside time. */
  public void brokenForAll() {
    if (!running.isEmpty()) {
      throw Restart.timing(running);
    }
  }

  void initialiserReads(Obj obj, int slot) {
    if (!suspects.isEmpty() && isForeign(obj) && !obj.belongsToTheJdk()) {
      Usage usage = profile.learnt(obj, slot);
      if (usage.written) {
        broken();
      }
      usage.earlyReaders =
          Stream.concat(usage.earlyReaders.stream(), suspects.stream()).distinct().toList();
    }
  }

  void initialiserChanges(Obj obj, int slot) {
    if (running.isEmpty() || !isForeign(obj)) {
      return;
    } else if (obj.usage != null && obj.usage[slot] != null && obj.usage[slot].written) {
      brokenForAll();
    } else if (!obj.belongsToTheJdk()) {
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
