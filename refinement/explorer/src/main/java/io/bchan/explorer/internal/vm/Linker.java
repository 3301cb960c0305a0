package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Obj;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Decides what each method runs. That is its own bytecode, unless it has a stand-in in the guest
 * package or is part of the native floor. A native method that has neither is refused.
 */
final class Linker {
  /** Their static initialisers would start the JVM's own threads, or undo what the JVM has set. */
  private static final Set<String> NEVER_INITIALISED =
      Set.of(
          "java/lang/ref/Reference",
          "java/lang/ref/Finalizer",
          "jdk/internal/misc/CDS",
          "jdk/internal/misc/UnsafeConstants",
          "java/lang/Boolean",
          "java/lang/System");

  private static final List<Function<Method, @Nullable Native>> FLOOR =
      List.of(
          JdkNatives::find,
          HandleNatives::find,
          ThreadNatives::find,
          ReflectionNatives::find,
          LoaderNatives::find,
          FileNatives::find,
          WeakReferences::find,
          CacheWarming::find,
          HostCall::find);

  private final Machine machine;

  Linker(Machine machine) {
    this.machine = machine;
  }

  /** Makes a class's static fields, and returns whether an initialiser may have to set them. */
  boolean prepare(Klass type) {
    Obj statics = machine.memory.store.heap.statics(type);
    type.staticsRef = statics.ref();
    for (Field field : type.statics) {
      statics.base[field.slot()] = preset(field);
    }
    return !isSealed(type) && !NEVER_INITIALISED.contains(type.name);
  }

  private long preset(Field field) {
    GuestObjects objects = machine.objects;
    if (field.constant() != null) {
      return objects.constant(field.constant());
    } else if (!NEVER_INITIALISED.contains(field.owner().name)) {
      return 0;
    }
    return switch (field.name()) {
      case "TYPE" -> objects.mirror(machine.classes.ofDescriptor("Z"));
      case "TRUE", "FALSE" -> objects.reference(field.name().equals("TRUE"));
      case "$assertionsDisabled" -> 1;
      default -> UnsafeNatives.constant(field.name());
    };
  }

  Field field(Klass owner, String name) {
    if (owner.name.equals("java/lang/System") && name.matches("in|out|err")) {
      return field(machine.classes.get(Classes.GUEST + "StandardStreams"), name);
    }
    Field field = owner.field(name);
    if (field == null
        || (field.isStatic() && isSealed(field.owner()) && field.constant() == null)) {
      throw Refusal.unsupported(owner.name + "." + name);
    }
    return field;
  }

  /** Returns the {@link Method} to interpret or the {@link Native} to call. */
  Object bind(Method method) {
    Object binding = StandIns.find(machine.classes, method);
    binding = binding != null ? binding : nativeFor(method);
    if (binding == null) {
      if (isSealed(method.owner) || method.is(Opcodes.ACC_NATIVE)) {
        throw Refusal.unsupported(method.owner.name + "." + method.name);
      } else if (method.is(Opcodes.ACC_ABSTRACT)) {
        throw new Thrown(AbstractMethodError.class, method.toString());
      }
      binding = method;
    }
    method.binding = binding;
    return binding;
  }

  private static @Nullable Native nativeFor(Method method) {
    String owner = method.owner.name;
    if (owner.equals(Classes.GUEST + "Vm")) {
      return VmNatives.named(method.name);
    } else if (!method.owner.isTheJdks()) {
      return null;
    }
    Native found =
        owner.equals("java/lang/Class")
            ? ClassNatives.find(method)
            : owner.endsWith("/Unsafe") ? UnsafeNatives.find(method) : null;
    for (int i = 0; found == null && i < FLOOR.size(); i++) {
      found = FLOOR.get(i).apply(method);
    }
    return found;
  }

  /** The bytecode of java.lang.invoke needs the JVM's linker at every turn, so it never runs. */
  private static boolean isSealed(Klass type) {
    return type.name.startsWith("java/lang/invoke/")
        && !Classes.isModelled(type)
        && !type.name.endsWith("Exception");
  }
}
