package io.bchan.explorer.internal.vm;

import static io.bchan.explorer.internal.vm.NativeCall.truth;

import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.memory.Obj;
import java.util.IllegalFormatException;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The JDK methods that need the real JVM: enough of them to make handles, arrays and exceptions.
 */
final class JdkNatives {
  private static final String LOOKUP = "java/lang/invoke/MethodHandles$Lookup";
  private static final int PROCESSORS = 4;

  private record Lookup(Klass caller) {}

  private JdkNatives() {}

  static @Nullable Native find(Method method) {
    String owner = method.owner.name;
    return switch (owner) {
      case "java/lang/Class" -> ofClass(method.name);
      case "java/lang/invoke/VarHandle" ->
          method.name.startsWith("withInvoke")
              ? call -> call.value(0)
              : UnsafeNatives.fence(method.name);
      case "java/lang/ref/Reference", "java/lang/ref/WeakReference" -> WeakReferences.find(method);
      case "java/io/PrintStream" -> call -> call.value(0);
      case "jdk/internal/misc/CDS" -> call -> 0;
      default -> named(owner.substring(owner.lastIndexOf('/') + 1) + "." + method.name, method);
    };
  }

  private static @Nullable Native named(String name, Method method) {
    return switch (name) {
      case "Object.hashCode", "System.identityHashCode" ->
          call -> call.value(0) == 0 ? 0 : call.obj(0).identityHash;
      case "Object.getClass" -> call -> call.objects.mirror(call.obj(0).type);
      case "Throwable.fillInStackTrace" ->
          call -> {
            call.objects.noteOrigin(call.obj(0), call.frames);
            return call.value(0);
          };
      case "Throwable.printStackTrace",
          "NullPointerException.getExtendedNPEMessage",
          "Field.setAccessible",
          "System.getSecurityManager" ->
          call -> 0;
      case "NullPointerException.fillInStackTrace" -> named("Throwable.fillInStackTrace", method);
      case "AtomicLong.VMSupportsCS8" -> call -> 1;
      case "System.nanoTime" -> VmNatives::now;
      case "System.currentTimeMillis" -> call -> VmNatives.now(call) / 1_000_000;
      case "Runtime.getRuntime" -> call -> call.machine.linker.singleton("Ljava/lang/Runtime;");
      case "ProcessHandle.current" ->
          call -> call.machine.linker.singleton("Ljava/lang/ProcessHandleImpl;");
      // An instance with no methods, so that any use of it is refused.
      case "SharedSecrets.getJavaLangAccess" ->
          call -> call.machine.linker.singleton("Ljdk/internal/access/JavaLangAccess;");
      case "ProcessHandleImpl.pid" -> call -> 1;
      case "Runtime.availableProcessors" -> call -> PROCESSORS;
      case "String.equals" -> call -> truth(call.value(0) == call.value(1));
      case "String.format", "String.formatted" -> call -> format(call, method.argumentSlots);
      case "Array.newInstance" ->
          method.descriptor.contains("[I") ? null : call -> newArray(call, call.klass(0));
      case "Array.getLength" -> call -> call.obj(0).length();
      case "EnumMap.getKeyUniverse", "EnumSet.getUniverse" ->
          call -> finalValue(call, field(call.klass(0), "$VALUES"));
      case "Field.get" -> call -> finalValue(call, call.host(0, Field.class));
      case "MethodHandles.lookup" ->
          call -> call.objects.intern(LOOKUP, new Lookup(call.frames.place().method.owner));
      case "MethodHandles.privateLookupIn", "MethodHandles$Lookup.ensureInitialized" ->
          call -> call.value(1);
      case "MethodHandles$Lookup.in" -> call -> call.value(0);
      case "MethodHandles$Lookup.lookupClass" ->
          call -> call.objects.mirror(call.host(0, Lookup.class).caller());
      case "MethodHandles$Lookup.findVarHandle", "MethodHandles$Lookup.findStaticVarHandle" ->
          call -> handle(call, field(call.klass(1), call.string(2)));
      case "MethodHandles$Lookup.unreflectVarHandle" ->
          call -> handle(call, call.host(1, Field.class));
      case "MethodHandles.arrayElementVarHandle" ->
          call -> new HandleCall.Handle(call.klass(0), null).intern(call.objects);
      case "MhUtil.findVarHandle" ->
          method.argumentSlots == 3
              ? call -> handle(call, field(call.host(0, Lookup.class).caller(), call.string(1)))
              : call -> handle(call, field(call.klass(1), call.string(2)));
      default -> null;
    };
  }

  private static @Nullable Native ofClass(String name) {
    return switch (name) {
      case "desiredAssertionStatus" -> call -> truth(call.machine.assertsIn(call.klass(0)));
      case "getName", "toString" -> call -> call.objects.reference(call.klass(0).javaName());
      case "getSimpleName" -> call -> call.objects.reference(call.klass(0).simpleName());
      case "getComponentType", "componentType" ->
          call -> call.objects.mirror(call.klass(0).component);
      case "getSuperclass" -> call -> call.objects.mirror(call.klass(0).parent);
      case "isArray" -> call -> truth(call.klass(0).component != null);
      case "isPrimitive" -> call -> truth(call.klass(0).isPrimitive());
      case "isInstance" -> call -> truth(call.objects.isInstance(call.value(1), call.klass(0)));
      case "isAssignableFrom" -> call -> truth(call.klass(1).isSubtypeOf(call.klass(0)));
      case "cast" -> call -> call.objects.cast(call.value(1), call.klass(0));
      case "getDeclaredField", "getField" ->
          call ->
              call.objects.intern("java/lang/reflect/Field", field(call.klass(0), call.string(1)));
      case "getMethod", "getDeclaredMethod" -> JdkNatives::probeMethod;
      case "forName" -> JdkNatives::forName;
      default -> null;
    };
  }

  static Field field(Klass owner, String name) {
    Field field = owner.field(name);
    if (field == null) {
      throw new Thrown(NoSuchFieldException.class, name);
    }
    return field;
  }

  static long handle(NativeCall call, Field field) {
    if (field.isStatic()) {
      call.machine.linker.initialise(field.owner());
    }
    return new HandleCall.Handle(field.owner(), field).intern(call.objects);
  }

  private static long newArray(NativeCall call, Klass component) {
    Klass type = call.machine.classes.arrayOf(component);
    return call.objects.allocate(call.frames.place(), type, call.integer(1)).ref();
  }

  /** Reads a static final field, such as the one that holds Unsafe's instance. */
  private static long finalValue(NativeCall call, Field field) {
    if (!field.isStatic() || !field.isFinal() || field.sort() != 'L') {
      throw io.bchan.explorer.internal.code.Refusal.unsupported("reading a field by reflection");
    }
    call.machine.linker.field(field.owner(), field.name());
    return call.objects.get(field.owner().staticsRef).base[field.slot()];
  }

  /** Serves code that asks whether a method exists. Invoking it is refused. */
  private static long probeMethod(NativeCall call) {
    String name = call.string(1);
    for (Method method : call.klass(0).methods.values()) {
      if (method.name.equals(name)) {
        return call.objects.intern("java/lang/reflect/Method", method);
      }
    }
    throw new Thrown(NoSuchMethodException.class, name);
  }

  private static long forName(NativeCall call) {
    Klass type = call.machine.classes.find(call.string(0).replace('.', '/'));
    if (type == null) {
      throw new Thrown(ClassNotFoundException.class, call.string(0));
    }
    call.machine.linker.initialise(type);
    return call.objects.mirror(type);
  }

  private static long format(NativeCall call, int slots) {
    Obj array = call.obj(slots - 1);
    Object[] values = new Object[array.length()];
    for (int i = 0; i < values.length; i++) {
      Object value = call.objects.export('L', call.memory.store.latest(array, Klass.HEADER + i));
      values[i] = value instanceof Obj obj ? obj.type : Objects.requireNonNullElse(value, "null");
    }
    try {
      return call.objects.reference(String.format(Locale.ROOT, call.string(slots - 2), values));
    } catch (IllegalFormatException e) {
      throw new Thrown(IllegalArgumentException.class, e.getMessage());
    }
  }
}
