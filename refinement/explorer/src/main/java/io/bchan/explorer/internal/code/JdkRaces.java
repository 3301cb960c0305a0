package io.bchan.explorer.internal.code;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's synchronisers read plain fields in races on purpose. Those are accepted, so the stale
 * values are still tried. In its other classes a race is the caller's fault.
 */
public final class JdkRaces {
  private static final Pattern RACY =
      Pattern.compile(
          "java/util/concurrent/(locks/.*|(CompletableFuture|ConcurrentLinked(Queue|Deque)|ConcurrentSkipListMap|Exchanger|FutureTask"
              + "|LinkedTransferQueue|Phaser|PriorityBlockingQueue|SynchronousQueue)(\\$.*)?)");

  private static final String QUEUED = "java/util/concurrent/locks/AbstractQueued";

  private JdkRaces() {}

  public static boolean areMeant(Klass holder, @Nullable Field field) {
    if (field != null && field.name().equals("exclusiveOwnerThread")) {
      return holder.supertypes().anyMatch(type -> type.name.startsWith(QUEUED));
    }
    return field != null && field.owner().system && RACY.matcher(field.owner().name).matches();
  }

  /**
   * These plain links rely on what HotSpot orders and Java does not: a read after a
   * compare-and-set, and a read through a reference just read.
   */
  static boolean countsAsVolatile(String owner, String field) {
    if (owner.startsWith("java/util/concurrent/ConcurrentSkipListMap")) {
      return !owner.endsWith("Iter") && field.matches("head|adder|next|val|right");
    }
    return owner.equals("java/util/concurrent/LinkedTransferQueue$DualNode")
        && field.matches("next|waiter");
  }
}
