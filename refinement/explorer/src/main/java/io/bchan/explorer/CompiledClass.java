package io.bchan.explorer;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.code.Sites;
import io.bchan.explorer.internal.vm.Constructor;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A class known by name, of which only the class file is read: none of its code runs in the real
 * JVM. Every method throws {@link IllegalArgumentException}, with the reason, if the class does not
 * suit.
 */
public final class CompiledClass {
  private static final Set<String> INSERTIONS = Set.of("offer", "put", "trySend");

  private final ClassLoader loader;
  private final Classes classes;
  private final Klass klass;

  private CompiledClass(ClassLoader loader, Classes classes, Klass klass) {
    this.loader = loader;
    this.classes = classes;
    this.klass = klass;
  }

  /**
   * Finds a class among a loader's resources. A nested class may be named with a dot or a dollar.
   */
  public static CompiledClass find(ClassLoader loader, String name) {
    Classes classes = new Classes(List.of());
    classes.searchIn(loader);
    try {
      for (String path = name.replace('.', '/'); path.matches("[^\\[;]+"); ) {
        Klass klass = classes.find(path);
        if (klass != null) {
          return new CompiledClass(loader, classes, klass);
        }
        int slash = path.lastIndexOf('/');
        path = slash < 0 ? "" : path.substring(0, slash) + '$' + path.substring(slash + 1);
      }
    } catch (Refusal refusal) {
      throw new IllegalArgumentException(refusal.getMessage(), refusal);
    }
    throw new IllegalArgumentException(
        "class "
            + name
            + " is not on the class path; give its full name, and the folder or jar that holds it");
  }

  /** Returns whether the class implements Lock. */
  public boolean isLock() {
    return is("java/util/concurrent/locks/Lock");
  }

  /** Returns whether the class implements Queue or Channel. */
  public boolean isQueue() {
    return is("java/util/Queue") || isChannel();
  }

  /** Returns whether the class implements BlockingQueue or Channel. */
  public boolean isBlocking() {
    return is("java/util/concurrent/BlockingQueue") || isChannel();
  }

  /** Starts a scenario for a public Lock with a public constructor that takes nothing. */
  public LockScenario asLock() {
    require(isLock(), "is not a java.util.concurrent.locks.Lock; name a class that is");
    return new LockScenario(constructor(false), loader, 2, 0);
  }

  /**
   * Starts a scenario for a public Queue or Channel with a public constructor that takes the
   * capacity. Its messages may be of any type that admits Integer, Long or String.
   */
  public QueueScenario asQueue(int capacity) {
    require(isQueue(), "is not a java.util.Queue; name a class that is");
    boolean channel = !is("java/util/Queue");
    return new QueueScenario(
        new QueueScenario.Subject(capacity, constructor(true), channel, messageType(), loader));
  }

  /** Lists the volatile accesses, VarHandle accesses and fences in this class's own methods. */
  public List<OrderedAccess> orderedAccesses() {
    try {
      return Sites.of(classes, klass).stream().map(OrderedAccess::new).toList();
    } catch (Refusal refusal) {
      throw new IllegalArgumentException(refusal.getMessage(), refusal);
    }
  }

  private boolean isChannel() {
    return is("io/bchan/channel/Channel");
  }

  private boolean is(String type) {
    return klass.isSubtypeOf(classes.get(type));
  }

  private Constructor<Object> constructor(boolean sized) {
    require(klass.is(Opcodes.ACC_PUBLIC), "is not public; make it public");
    require(!klass.is(Opcodes.ACC_ABSTRACT), "is abstract; name a class that can be made");
    Method method = klass.methods.get(sized ? "<init>(I)V" : "<init>()V");
    require(
        method != null && method.is(Opcodes.ACC_PUBLIC),
        "has no public constructor that takes "
            + (sized ? "just an int, the capacity" : "no arguments")
            + "; add one, or wrap the class in one that has");
    return new Constructor<>(klass.name, sized);
  }

  /**
   * Finds the messages' type from the insertion method that a bridge method calls, if there is one.
   */
  private char messageType() {
    for (Klass type = klass; type != null; type = type.parent) {
      for (Method bridge : type.methods.values()) {
        if (INSERTIONS.contains(bridge.name) && bridge.is(Opcodes.ACC_BRIDGE)) {
          for (Method method : type.methods.values()) {
            Type[] parameters = Type.getArgumentTypes(method.descriptor);
            if (method.name.equals(bridge.name)
                && !method.is(Opcodes.ACC_BRIDGE)
                && parameters.length == 1
                && parameters[0].getSort() == Type.OBJECT) {
              return sortFor(classes.get(parameters[0].getInternalName()));
            }
          }
        }
      }
    }
    return 'I';
  }

  private char sortFor(Klass message) {
    if (classes.get("java/lang/Integer").isSubtypeOf(message)) {
      return 'I';
    }
    boolean isLong = message.name.equals("java/lang/Long");
    require(
        isLong || classes.get(Classes.STRING).isSubtypeOf(message),
        "holds only " + message + "; make it generic, or a queue of Integer, Long or String");
    return isLong ? 'J' : 'L';
  }

  private void require(boolean met, String otherwise) {
    if (!met) {
      throw new IllegalArgumentException(klass + " " + otherwise);
    }
  }
}
