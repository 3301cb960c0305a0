package io.bchan.explorer;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Fidelity;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.code.Sites;
import io.bchan.explorer.internal.survey.CollectionCalls;
import io.bchan.explorer.internal.survey.Repertoire;
import io.bchan.explorer.internal.survey.Script;
import io.bchan.explorer.internal.survey.TypeArguments;
import io.bchan.explorer.internal.vm.Constructor;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Makes scenarios and surveys for a class that you know by name, whether or not it is public. Only
 * its class file is read, and none of its code runs in the real JVM.
 *
 * <pre>{@code
 * ClassLoader loader = ClassLoader.getSystemClassLoader();
 * CompiledClass queue = CompiledClass.find(loader, "java.util.concurrent.ArrayBlockingQueue");
 * Explorer.create().explore(queue.asQueue(2).blocking()).assertHolds();
 * }</pre>
 *
 * <p>If the class does not suit a method, that method throws {@link IllegalArgumentException} with
 * the reason.
 */
public final class CompiledClass {
  private static final String LOCK = "java/util/concurrent/locks/Lock";
  private static final String QUEUE = "java/util/Queue";
  private static final String CHANNEL = "io/bchan/channel/Channel";
  private static final String MAP = "java/util/Map";
  private static final String SET = "java/util/Set";
  private static final String RUNNABLE = "java/lang/Runnable";

  private final ClassLoader loader;
  private final Classes classes;
  private final Klass klass;

  /** The static method that makes the subject, if its constructor does not. */
  private final @Nullable Method factory;

  private CompiledClass(
      ClassLoader loader, Classes classes, Klass klass, @Nullable Method factory) {
    this.factory = factory;
    this.loader = loader;
    this.classes = classes;
    this.klass = klass;
  }

  /**
   * Finds a class among a loader's resources. A nested class may be named with a dot or a dollar.
   */
  public static CompiledClass find(ClassLoader loader, String name) {
    Classes classes = new Classes(List.of(), Fidelity.of(Fidelity.Need.REAL_LOCKS));
    classes.searchIn(loader);
    try {
      for (String path = name.replace('.', '/'); path.matches("[^\\[;]+"); ) {
        Klass klass = classes.find(path);
        if (klass != null) {
          return new CompiledClass(loader, classes, klass, null);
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

  /**
   * Makes the object under test with a static method, in place of a constructor. Name a method of
   * this class, or one of another class as {@code Class.method}. It may take the same arguments as
   * a constructor, and must return the object, or a {@code Supplier} of a queue.
   */
  public CompiledClass madeBy(String method) {
    int dot = Math.max(method.lastIndexOf('.'), method.lastIndexOf('#'));
    Klass owner = dot < 0 ? klass : find(loader, method.substring(0, dot)).klass;
    Method found = maker(owner, method.substring(dot + 1), 1, 0, 2);
    if (found == null || !found.is(Opcodes.ACC_STATIC) || !found.descriptor.endsWith(";")) {
      throw new IllegalArgumentException(
          owner
              + " has no static method '"
              + method.substring(dot + 1)
              + "' that takes nothing or the capacity, and returns an object; name one that does");
    }
    String result = Type.getReturnType(found.descriptor).getInternalName();
    try {
      Klass made = classes.get(result.equals("java/util/function/Supplier") ? QUEUE : result);
      return new CompiledClass(loader, classes, klass.isSubtypeOf(made) ? klass : made, found);
    } catch (Refusal refusal) {
      throw new IllegalArgumentException(refusal.getMessage(), refusal);
    }
  }

  /** Returns whether a queue of this class is told its capacity when it is made. */
  public boolean takesCapacity() {
    return constructor(true).arity() > 0;
  }

  /** Returns whether the class implements Lock. */
  public boolean isLock() {
    return is(LOCK);
  }

  /** Returns whether the class implements Queue or Channel. */
  public boolean isQueue() {
    return is(QUEUE) || isChannel();
  }

  /**
   * Returns whether the class implements Map or Set.
   *
   * @since 0.2.0
   */
  public boolean isMapOrSet() {
    return is(MAP) || is(SET);
  }

  /** Returns whether the class implements BlockingQueue or Channel. */
  public boolean isBlocking() {
    return is("java/util/concurrent/BlockingQueue") || isChannel();
  }

  /** Starts a scenario for a Lock with a constructor that takes nothing. */
  public LockScenario asLock() {
    require(isLock(), "is not a java.util.concurrent.locks.Lock; name a class that is");
    return new LockScenario(constructor(false), loader, 2, 0);
  }

  /**
   * Starts a scenario for a {@code Queue} or a {@code Channel}. Its constructor must take the
   * capacity, or nothing, or an initial size and then the capacity. Its element type must admit
   * {@code Integer}, {@code Long} or {@code String}, or be {@code Runnable}.
   */
  public QueueScenario asQueue(int capacity) {
    return new QueueScenario(subject(capacity));
  }

  private QueueScenario.Subject subject(int capacity) {
    require(isQueue(), "is not a java.util.Queue; name a class that is");
    return new QueueScenario.Subject(
        capacity, constructor(true), !is(QUEUE), messageType(), loader);
  }

  /** Starts a survey of a class that {@link #asQueue} would take. */
  public Survey surveyAsQueue(int capacity) {
    return Survey.of(subject(capacity), source() + ".surveyAsQueue(" + capacity + ")");
  }

  /** Starts a survey of a class that {@link #asLock} would take. */
  public Survey surveyAsLock() {
    asLock();
    return Survey.of(constructor(false), loader, source() + ".surveyAsLock()");
  }

  /**
   * Starts a survey of a {@code Map} or a {@code Set}. Its constructor must take nothing, or a
   * size. Its keys and values may be of any type that admits {@code Integer}, {@code Long} or
   * {@code String}.
   *
   * <p>The survey uses the keys 1 and 65, which as numbers share a bucket in a small hash table. On
   * a map it calls {@code get}, {@code containsKey}, {@code put}, {@code putIfAbsent}, {@code
   * computeIfAbsent}, {@code merge}, the three-argument {@code replace}, and both forms of {@code
   * remove}. On a set it calls {@code contains}, {@code add} and {@code remove}.
   *
   * <p>It calls {@code size} only when the threads have ended, because a concurrent collection may
   * give an estimate before then. Iteration and bulk calls are not atomic in such collections, and
   * are left out.
   *
   * @since 0.2.0
   */
  public ObjectSurvey<?> surveyAsMapOrSet() {
    require(isMapOrSet(), "is neither a java.util.Map nor a Set; name a class that is one");
    String product = is(MAP) ? MAP : SET;
    List<Character> types =
        argumentsTo(product).stream()
            .map(type -> sortFor(type, "Integer, Long or String"))
            .toList();
    Repertoire repertoire =
        new Repertoire(
            CollectionCalls.withRoom(constructor(product, "nothing, or just a size", 0, 1)),
            loader,
            is(MAP)
                ? CollectionCalls.ofMap(types.get(0), types.get(1))
                : CollectionCalls.ofSet(types.get(0)));
    return new ObjectSurvey<>(repertoire, source() + ".surveyAsMapOrSet()", Effort.USUAL);
  }

  private String source() {
    return "CompiledClass.find(getClass().getClassLoader(),\n    "
        + Script.literal(klass.javaName())
        + ")"
        + (factory == null ? "" : "\n.madeBy(" + Script.literal(factory.toString()) + ")")
        + "\n";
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
    return is(CHANNEL);
  }

  private boolean is(String type) {
    return klass.isSubtypeOf(classes.get(type));
  }

  private Constructor<Object> constructor(boolean sized) {
    if (sized) {
      return constructor(is(QUEUE) ? QUEUE : CHANNEL, "just the capacity, or nothing", 1, 2, 0);
    }
    require(
        factory == null || factory.descriptor.startsWith("()"),
        "is a lock, so its factory must take nothing");
    return constructor(LOCK, "no arguments", 0);
  }

  /** {@code takes} puts into words the {@code arities}, of which the first that fits is used. */
  private Constructor<Object> constructor(String product, String takes, int... arities) {
    if (factory != null) {
      return new Constructor<>(factory.owner.name, factory.name, factory.descriptor, product);
    }
    require(
        !klass.is(Opcodes.ACC_ABSTRACT),
        "is abstract; name a class that can be made, or a factory");
    Method method = maker(klass, "<init>", arities);
    if (method == null) {
      throw new IllegalArgumentException(
          klass
              + " has no constructor that takes "
              + takes
              + "; name a static method that makes one, as the factory");
    }
    return new Constructor<>(klass.name, method.name, method.descriptor, product);
  }

  /** Finds a method that takes only ints, as many as the first of {@code arities} that fits. */
  private static @Nullable Method maker(Klass owner, String name, int... arities) {
    for (int arity : arities) {
      for (Method method : owner.methods.values()) {
        if (method.name.equals(name)
            && method.descriptor.startsWith("(" + "I".repeat(arity) + ")")) {
          return method;
        }
      }
    }
    return null;
  }

  /** Returns the type of the messages, as the rigs name it. */
  private char messageType() {
    String type = argumentsTo(is(QUEUE) ? QUEUE : CHANNEL).get(0);
    return type.equals(RUNNABLE) ? 'R' : sortFor(type, "Integer, Long, String or Runnable");
  }

  /** Returns the type arguments that the class, or else its factory, gives to an interface. */
  private List<String> argumentsTo(String generic) {
    TypeArguments arguments = new TypeArguments(loader, generic);
    List<String> own = arguments.ofClass(klass.name);
    List<String> made =
        factory == null
            ? List.of()
            : arguments.ofResult(factory.owner.name, factory.name, factory.descriptor);
    return made.isEmpty() || !own.stream().allMatch(TypeArguments.OBJECT::equals) ? own : made;
  }

  private char sortFor(String name, String choices) {
    Klass type = classes.find(name);
    if (type != null && classes.get("java/lang/Integer").isSubtypeOf(type)) {
      return 'I';
    }
    boolean isLong = name.equals("java/lang/Long");
    require(
        isLong || (type != null && classes.get(Classes.STRING).isSubtypeOf(type)),
        "holds only " + name.replace('/', '.') + "; make it generic, or let it hold " + choices);
    return isLong ? 'J' : 'L';
  }

  private void require(boolean met, String otherwise) {
    if (!met) {
      throw new IllegalArgumentException(klass + " " + otherwise);
    }
  }
}
