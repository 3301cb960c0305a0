package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.code.Synthetics;
import io.bchan.explorer.internal.memory.Obj;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Decides what each method runs, and refuses what the explorer cannot model. */
final class Linker {
  /** Classes that belong to the real JVM. Their bytecode and static initialisers never run. */
  private static final Set<String> SEALED =
      Set.of(
          "java/io/File",
          "java/io/PrintStream",
          "java/lang/Class",
          "java/lang/ClassLoader",
          "java/lang/Runtime",
          "java/lang/String",
          "java/lang/System",
          "java/nio/DirectByteBuffer",
          "java/util/Locale",
          Loggers.LEVEL,
          Loggers.LOGGER,
          "java/util/concurrent/ForkJoinPool",
          "jdk/internal/misc/CDS",
          "jdk/internal/misc/Unsafe",
          "sun/misc/Unsafe");

  private final Machine machine;

  Linker(Machine machine) {
    this.machine = machine;
  }

  /** Makes a class's static fields, and returns whether an initialiser may have to set them. */
  boolean prepare(Klass type) {
    Obj statics = machine.memory.store.heap.statics(type);
    type.staticsRef = statics.ref();
    for (Field field : type.statics) {
      Long value = preset(field);
      statics.base[field.slot()] = value == null ? 0 : value;
    }
    return !hasPresetStatics(type);
  }

  Field field(Klass owner, String name) {
    Field field = owner.field(name);
    if (field == null
        || (field.isStatic() && hasPresetStatics(field.owner()) && preset(field) == null)) {
      throw Refusal.unsupported(owner.name + "." + name);
    }
    return field;
  }

  /** Returns the {@link Method} to interpret or the {@link Native} to call. */
  Object bind(Method method) {
    Object binding = StandIns.find(machine.classes, method);
    binding = binding != null ? binding : nativeFor(method);
    if (binding == null) {
      if (isSealed(method.owner) || method.is(Opcodes.ACC_NATIVE | Opcodes.ACC_ABSTRACT)) {
        throw Refusal.unsupported(method.owner.name + "." + method.name);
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
    Native silent = Loggers.find(method);
    if (silent != null || !method.owner.system) {
      return silent;
    }
    if (owner.endsWith("/Unsafe")) {
      return UnsafeNatives.find(method);
    }
    Native found = JdkNatives.find(method);
    return found != null ? found : HostCall.find(method);
  }

  private static boolean isSealed(Klass type) {
    String name = type.name;
    return SEALED.contains(name)
        || (name.startsWith("java/lang/invoke/")
            && !Classes.isModelled(type)
            && !name.endsWith("Exception"))
        || name.startsWith("java/lang/ref/")
        || (name.startsWith("java/lang/reflect/") && !name.matches(".*(Exception|Modifier)"));
  }

  private static boolean hasPresetStatics(Klass type) {
    return isSealed(type)
        || Synthetics.sortInBox(type) != 0
        || type.name.equals("java/lang/Math")
        || type.name.equals("java/lang/Void");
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
    if (owner.name.equals(Loggers.LEVEL)) {
      return Loggers.level(objects, field.name());
    }
    return switch (field.name()) {
      case "TYPE" ->
          objects.mirror(
              machine.classes.ofDescriptor(
                  owner.name.equals("java/lang/Void")
                      ? "V"
                      : String.valueOf(Synthetics.sortInBox(owner))));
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
