package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.code.Synthetics;
import io.bchan.explorer.internal.memory.Obj;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Initialises classes, decides what each method runs, and refuses what the explorer cannot model.
 */
final class Linker {
  private static final String CONCURRENT = "java/util/concurrent/";

  /**
   * The classes of java.util.concurrent that are interpreted, or stood in for, beside the atomics.
   */
  private static final Set<String> UNDERSTOOD =
      Set.of(
          "ArrayBlockingQueue",
          "ConcurrentHashMap",
          "ConcurrentLinkedDeque",
          "ConcurrentLinkedQueue",
          "CopyOnWriteArrayList",
          "Helpers",
          "LinkedBlockingDeque",
          "LinkedBlockingQueue",
          "PriorityBlockingQueue",
          "Semaphore",
          "ThreadLocalRandom",
          "TimeUnit",
          "atomic/LongAdder",
          "locks/AbstractOwnableSynchronizer",
          "locks/LockSupport",
          "locks/ReentrantLock");

  /** Classes that belong to the real JVM. Their bytecode and static initialisers never run. */
  private static final Set<String> SEALED =
      Set.of(
          "java/io/PrintStream",
          "java/lang/Class",
          "java/lang/ClassLoader",
          "java/lang/Runtime",
          "java/lang/String",
          "java/lang/System",
          "java/util/Locale",
          "jdk/internal/misc/CDS",
          "jdk/internal/misc/Unsafe",
          "sun/misc/Unsafe");

  /** JDK methods, and the methods of the guest class Replacements that run instead. */
  private static final Map<String, String> REPLACED =
      Map.ofEntries(
          Map.entry("java/lang/Object.clone()Ljava/lang/Object;", "copy"),
          Map.entry("java/lang/Object.wait()V", "waitUntimed"),
          Map.entry("java/lang/Object.wait(J)V", "waitMillis"),
          Map.entry("java/lang/Object.wait(JI)V", "waitNanos"),
          Map.entry("java/lang/Object.notify()V", "notifyOne"),
          Map.entry("java/lang/Object.notifyAll()V", "notifyEvery"),
          Map.entry("java/lang/String.valueOf(Ljava/lang/Object;)Ljava/lang/String;", "stringOf"),
          Map.entry("java/lang/Math.random()D", "random"),
          Map.entry("java/lang/System.arraycopy", "arraycopy"),
          Map.entry("java/security/AccessController.doPrivileged", "privileged"),
          Map.entry("jdk/internal/util/ArraysSupport.vectorizedMismatch", "noVectors"),
          Map.entry(CONCURRENT + "atomic/AtomicIntegerFieldUpdater.newUpdater", "intUpdater"),
          Map.entry(CONCURRENT + "atomic/AtomicLongFieldUpdater.newUpdater", "longUpdater"),
          Map.entry(CONCURRENT + "atomic/AtomicReferenceFieldUpdater.newUpdater", "refUpdater"));

  private final Machine machine;

  Linker(Machine machine) {
    this.machine = machine;
  }

  /**
   * Runs a class's static initialiser, alone and once for all states. That is sound because
   * initialisation happens-before every use of the class.
   */
  void initialise(Klass type) {
    if (type.initialised) {
      return;
    }
    refuseUnknownSynchroniser(type);
    type.initialised = true;
    Obj statics = machine.memory.store.heap.statics(type);
    type.staticsRef = statics.ref();
    for (Field field : type.statics) {
      Long value = preset(field);
      statics.base[field.slot()] = value == null ? 0 : value;
    }
    if (hasPresetStatics(type)) {
      return;
    }
    if (type.parent != null) {
      initialise(type.parent);
    }
    Method initialiser = type.methods.get("<clinit>()V");
    if (initialiser != null) {
      machine.runAlone("the static initialiser of " + type, initialiser);
    }
  }

  Field field(Klass owner, String name) {
    Field field = owner.field(name);
    if (field == null
        || (field.isStatic() && hasPresetStatics(field.owner()) && preset(field) == null)) {
      throw Refusal.unsupported(owner.name + "." + name);
    }
    if (field.isStatic()) {
      initialise(field.owner());
    }
    return field;
  }

  /** Returns the {@link Method} to interpret or the {@link Native} to call. */
  Object bind(Method method) {
    String key = method.owner.name + "." + method.name;
    String replacement = REPLACED.getOrDefault(key + method.descriptor, REPLACED.get(key));
    Object binding =
        replacement != null
            ? machine.classes.guest("Replacements", replacement)
            : nativeFor(method);
    if (binding == null) {
      if (isSealed(method.owner) || method.is(Opcodes.ACC_NATIVE | Opcodes.ACC_ABSTRACT)) {
        throw Refusal.unsupported(key);
      }
      if (method.is(Opcodes.ACC_STATIC)) {
        initialise(method.owner);
      }
      binding = method;
    }
    method.binding = binding;
    return binding;
  }

  private static @Nullable Native nativeFor(Method method) {
    String owner = method.owner.name;
    if (owner.endsWith("/guest/Vm")) {
      return VmNatives.named(method.name);
    }
    if (!method.owner.system) {
      return null;
    }
    if (owner.endsWith("/Unsafe")) {
      return UnsafeNatives.find(method);
    }
    Native found = JdkNatives.find(method);
    return found != null ? found : HostCall.find(method);
  }

  private static void refuseUnknownSynchroniser(Klass type) {
    if (!type.name.startsWith(CONCURRENT) || type.is(Opcodes.ACC_INTERFACE)) {
      return;
    }
    String name = type.name.substring(CONCURRENT.length()).replaceFirst("\\$.*", "");
    if (!UNDERSTOOD.contains(name)
        && !name.startsWith("atomic/Atomic")
        && !name.endsWith("Exception")) {
      throw Refusal.unsupported(type.name);
    }
  }

  private static boolean isSealed(Klass type) {
    String name = type.name;
    return SEALED.contains(name)
        || name.startsWith("java/lang/invoke/")
        || name.startsWith("java/lang/ref/")
        || (name.startsWith("java/lang/reflect/") && !name.endsWith("Exception"));
  }

  private static boolean hasPresetStatics(Klass type) {
    return isSealed(type) || boxedSort(type) != 0 || type.name.equals("java/lang/Math");
  }

  private static char boxedSort(Klass type) {
    for (char sort : "ZBCSIJFD".toCharArray()) {
      if (type.name.equals(Synthetics.boxOf(sort))) {
        return sort;
      }
    }
    return 0;
  }

  private @Nullable Long preset(Field field) {
    GuestObjects objects = machine.objects;
    Klass owner = field.owner();
    if (field.constant() != null) {
      return objects.constant(field.constant());
    }
    if (!hasPresetStatics(owner)) {
      return null;
    }
    return switch (field.name()) {
      case "TYPE" -> objects.mirror(machine.classes.ofDescriptor(String.valueOf(boxedSort(owner))));
      case "TRUE", "FALSE" -> objects.reference(field.name().equals("TRUE"));
      case "out", "err", "theUnsafe" -> singleton(field.descriptor());
      case "ROOT", "ENGLISH", "US" -> objects.intern(owner.name, java.util.Locale.ROOT);
      case "$assertionsDisabled" -> Long.valueOf(1);
      default -> owner.name.endsWith("/Unsafe") ? UnsafeNatives.constant(field.name()) : null;
    };
  }

  /** Returns the one instance that the interpreter has of a sealed class. */
  long singleton(String descriptor) {
    record Singleton(String name) {}
    String name = machine.classes.ofDescriptor(descriptor).name;
    return machine.objects.intern(name, new Singleton(name));
  }
}
