package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.memory.Obj;
import java.util.regex.Pattern;

/**
 * The JDK's synchronisers read plain fields in races on purpose. Those are accepted, so the stale
 * values are still tried. In its other classes a race is the caller's fault.
 */
final class JdkRaces {
  private static final Pattern RACY =
      Pattern.compile(
          "java/util/concurrent/(locks/.*|(CompletableFuture|ConcurrentLinked(Queue|Deque)|ConcurrentSkipListMap|Exchanger|FutureTask"
              + "|LinkedTransferQueue|Phaser|PriorityBlockingQueue|SynchronousQueue)(\\$.*)?)");

  private static final String QUEUED = "java/util/concurrent/locks/AbstractQueued";

  private JdkRaces() {}

  static boolean areMeant(Obj obj, int slot) {
    Field field = obj.field(slot);
    if (field != null && field.name().equals("exclusiveOwnerThread")) {
      return obj.type.supertypes().anyMatch(type -> type.name.startsWith(QUEUED));
    }
    return field != null && field.owner().system && RACY.matcher(field.owner().name).matches();
  }
}
