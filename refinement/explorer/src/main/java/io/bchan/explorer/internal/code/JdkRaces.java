package io.bchan.explorer.internal.code;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's synchronisers and its lazy caches read plain fields in races on purpose. Those are
 * accepted, so the stale values are still tried. In its other classes a race is the caller's fault.
 */
public final class JdkRaces {
  /** Classes that are safe for any number of threads, with their nested classes. */
  private static final Pattern RACY =
      Pattern.compile(
          "(java/util/concurrent/(locks/.*|CompletableFuture|ConcurrentLinked(Queue|Deque)"
              + "|ConcurrentSkipListMap|CountedCompleter|Exchanger|ForkJoin.*|FutureTask"
              + "|DelayScheduler|LinkedTransferQueue|Phaser|PriorityBlockingQueue|SynchronousQueue"
              + "|SubmissionPublisher|ScheduledThreadPoolExecutor)"
              + "|java/lang/(Class|ClassValue|Enum|Module|Package|StackTraceElement|Thread"
              + "|ThreadGroup|ref/.*|reflect/.*)"
              + "|java/util/(Currency|Locale|ResourceBundle|logging/(Level|LogManager|Logger)"
              + "|regex/Pattern)"
              + "|java/(io/File|math/Big(Decimal|Integer)|net/UR[IL]|nio/charset/Charset|time/(?!.*Builder$).*)"
              + "|sun/(nio/fs|reflect|util/(cldr|locale|resources))/.*|jdk/internal/.*)(\\$.*)?");

  private static final Pattern VIEW =
      Pattern.compile("(keySet|values|entrySet|navigableKeySet|descendingMap)(View)?");

  private static final Pattern RACY_ELEMENTS =
      Pattern.compile(
          "java/util/concurrent/(ForkJoin.*|atomic/Striped64.*|ConcurrentHashMap\\$CounterCell)");

  private static final String QUEUED = "java/util/concurrent/locks/AbstractQueued";

  private JdkRaces() {}

  /** The field is null for an element of an array. */
  public static boolean areMeant(Klass holder, @Nullable Field field) {
    if (field == null) {
      return holder.component != null && RACY_ELEMENTS.matcher(holder.component.name).matches();
    } else if (field.name().equals("exclusiveOwnerThread")) {
      return holder.supertypes().anyMatch(type -> type.name.startsWith(QUEUED));
    }
    return field.owner().isTheJdks()
        && (field.isStatic() || RACY.matcher(field.owner().name).matches());
  }

  /**
   * A map makes each view on first use, and some read the field twice, trusting it not to go back.
   */
  public static boolean holdsAView(@Nullable Field field) {
    return field != null
        && !field.isFinal()
        && field.owner().isTheJdks()
        && VIEW.matcher(field.name()).matches();
  }

  /**
   * A ForkJoinPool publishes a task by a plain store after a compare-and-set, which HotSpot orders.
   */
  public static boolean hasVolatileElements(Klass type) {
    return type.name.equals("[Ljava/util/concurrent/ForkJoinTask;");
  }

  /**
   * These plain links rely on what HotSpot orders and Java does not: a read after a
   * compare-and-set, and a read through a reference just read.
   */
  static boolean countsAsVolatile(String owner, String field) {
    if (owner.startsWith("java/util/concurrent/ConcurrentSkipListMap")) {
      return !owner.endsWith("Iter") && field.matches("head|adder|next|val|right");
    }
    return switch (owner) {
      case "java/util/concurrent/LinkedTransferQueue$DualNode" -> field.matches("next|waiter");
      case "java/util/Formatter" -> field.equals("DFS"); // A cached object with no final fields.
      default -> false;
    };
  }
}
