package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Simplification;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Start-up code often probes for what it can do without. So a missing class is thrown as the JVM
 * would throw it, and in a static initialiser an unsupported call is denied, as a security manager
 * might. If the code does not catch that, the program is refused after all.
 */
final class Excuses {
  private final Machine machine;
  private final Map<String, Refusal> byMessage = new HashMap<>();

  /** The features that were denied. */
  final Set<String> denied = new TreeSet<>();

  Excuses(Machine machine) {
    this.machine = machine;
  }

  /** Returns what to throw: an exception for the program, or the refusal itself. */
  RuntimeException offer(Refusal refusal, Frames frames) {
    String feature = refusal.feature;
    if (refusal.missing != null) {
      byMessage.put(refusal.missing, refusal);
      return new Thrown(NoClassDefFoundError.class, refusal.missing);
    }
    if (feature == null || !isInitialising(frames)) {
      return refusal;
    }
    denied.add(feature);
    machine.memory.profile.simplify(Simplification.DENIAL);
    byMessage.putIfAbsent(feature, refusal.at(frames.source()));
    return new Thrown(SecurityException.class, feature);
  }

  private boolean isInitialising(Frames frames) {
    return machine.initialisers.isRunning()
        || frames.visible().anyMatch(at -> at.method.name.equals("<clinit>"));
  }

  /** Throws the refusal that an uncaught exception, or one of its causes, stands for. */
  void withdraw(Thrown uncaught) {
    Refusal refusal = behind(uncaught);
    if (refusal != null) {
      throw refusal;
    }
  }

  @Nullable Refusal behind(Thrown uncaught) {
    GuestObjects objects = machine.objects;
    Set<Long> seen = new HashSet<>();
    for (long ref = uncaught.exception;
        ref != 0 && seen.add(ref);
        ref = machine.exceptions.causeOf(objects.get(ref))) {
      Refusal refusal = byMessage.get(machine.exceptions.messageOf(objects.get(ref)));
      if (refusal != null) {
        return refusal;
      }
    }
    return null;
  }
}
