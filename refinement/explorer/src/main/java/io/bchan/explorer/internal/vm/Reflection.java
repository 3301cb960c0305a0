package io.bchan.explorer.internal.vm;

import static io.bchan.explorer.internal.vm.NativeCall.truth;

import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Invokers;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.memory.Mode;
import io.bchan.explorer.internal.memory.Obj;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The methods of Class, ClassLoader and the reflected members. Nothing is denied access. */
final class Reflection {
  private static final int MODIFIERS = 0xFFF;

  private record InvokerOf(Method method) {}

  private Reflection() {}

  static @Nullable Native ofClass(Method method) {
    return switch (method.name) {
      case "desiredAssertionStatus" -> call -> truth(call.machine.cast.assertsIn(call.klass(0)));
      case "getName", "toString", "getTypeName" -> text(Klass::javaName);
      case "getCanonicalName" -> text(type -> type.javaName().replace('$', '.'));
      case "getSimpleName" -> text(Klass::simpleName);
      case "getPackageName" -> text(type -> type.javaName().replaceFirst("\\.?[^.]*$", ""));
      case "getComponentType", "componentType" ->
          call -> call.objects.mirror(call.klass(0).component);
      case "getSuperclass" -> call -> call.objects.mirror(call.klass(0).parent);
      case "isArray" -> call -> truth(call.klass(0).component != null);
      case "isPrimitive" -> call -> truth(call.klass(0).isPrimitive());
      case "isInterface" -> call -> truth(call.klass(0).is(Opcodes.ACC_INTERFACE));
      case "isEnum" -> call -> truth(call.klass(0).is(Opcodes.ACC_ENUM));
      case "isInstance" -> call -> truth(call.objects.isInstance(call.value(1), call.klass(0)));
      case "isAssignableFrom" -> call -> truth(call.klass(1).isSubtypeOf(call.klass(0)));
      case "cast" -> call -> call.objects.cast(call.value(1), call.klass(0));
      case "asSubclass" -> Reflection::asSubclass;
      case "getClassLoader" -> call -> call.klass(0).system ? 0 : loader(call);
      case "getEnumConstantsShared" -> Reflection::enumConstants;
      case "getField" -> call -> field(call, false);
      case "getDeclaredField" -> call -> field(call, true);
      case "getMethod" -> call -> method(call, call.string(1), 2, "", false);
      case "getDeclaredMethod" -> call -> method(call, call.string(1), 2, "", true);
      case "getConstructor", "getDeclaredConstructor" ->
          call -> method(call, "<init>", 1, "", true);
      case "forName" ->
          method.descriptor.startsWith("(Ljava/lang/String;")
              ? call -> forName(call, call.string(0), method.argumentSlots == 1 || call.flag(1))
              : null;
      default -> null;
    };
  }

  static @Nullable Native ofLoader(String name) {
    return switch (name) {
      case "getSystemClassLoader" -> Reflection::loader;
      case "loadClass" -> call -> forName(call, call.string(1), false);
      case "getParent" -> call -> 0;
      default -> null;
    };
  }

  static @Nullable Native ofMember(String name) {
    return switch (name) {
      case "setAccessible", "trySetAccessible" -> call -> 1;
      case "getName" ->
          call ->
              call.objects.reference(
                  call.obj(0).host instanceof Field field
                      ? field.name()
                      : call.host(0, Method.class).name);
      case "getModifiers" ->
          call ->
              MODIFIERS
                  & (call.obj(0).host instanceof Field field
                      ? field.access()
                      : call.host(0, Method.class).access);
      case "getType" -> call -> typeOf(call, call.host(0, Field.class).descriptor());
      case "getReturnType" ->
          call ->
              typeOf(
                  call, Type.getReturnType(call.host(0, Method.class).descriptor).getDescriptor());
      case "get" -> Reflection::read;
      default -> null;
    };
  }

  static long mirror(GuestObjects objects, Method method) {
    return objects.intern(
        "java/lang/reflect/" + (method.name.equals("<init>") ? "Constructor" : "Method"), method);
  }

  static long findMethod(NativeCall call) {
    return method(call, call.string(1), 2, descriptor(call.klass(3)), false);
  }

  static long invoker(NativeCall call) {
    InvokerOf key = new InvokerOf(call.host(0, Method.class));
    return call.objects.intern(() -> Invokers.calling(call.machine.classes, key.method), key);
  }

  static long enumConstants(NativeCall call) {
    Klass type = call.klass(0);
    return call.objects.latest(
        call.machine.statics(type), JdkNatives.field(type, "$VALUES").slot());
  }

  private static Native text(Function<Klass, String> of) {
    return call -> call.objects.reference(of.apply(call.klass(0)));
  }

  private static long typeOf(NativeCall call, String descriptor) {
    return call.objects.mirror(call.machine.classes.ofDescriptor(descriptor));
  }

  private static long loader(NativeCall call) {
    return call.machine.linker.singleton("Ljava/lang/ClassLoader;");
  }

  private static long asSubclass(NativeCall call) {
    if (!call.klass(0).isSubtypeOf(call.klass(1))) {
      throw new Thrown(ClassCastException.class, call.klass(0).javaName());
    }
    return call.value(0);
  }

  private static long forName(NativeCall call, String name, boolean initialise) {
    Klass type = call.machine.classes.find(name.replace('.', '/'));
    if (type == null) {
      throw new Thrown(ClassNotFoundException.class, name);
    }
    if (initialise) {
      call.machine.initialisers.require(type);
    }
    return call.objects.mirror(type);
  }

  private static long field(NativeCall call, boolean declared) {
    Field field = JdkNatives.field(call.klass(0), call.string(1));
    if (declared ? field.owner() != call.klass(0) : (field.access() & Opcodes.ACC_PUBLIC) == 0) {
      throw new Thrown(NoSuchFieldException.class, field.name());
    }
    return call.objects.intern("java/lang/reflect/Field", field);
  }

  private static long read(NativeCall call) {
    Field field = call.host(0, Field.class);
    call.machine.linker.field(field.owner(), field.name());
    call.machine.assumptions.reads(field);
    Obj holder = field.isStatic() ? call.machine.statics(field.owner()) : call.obj(1);
    long value =
        call.memory.read(holder, field.slot(), field.isVolatile() ? Mode.VOLATILE : Mode.PLAIN);
    return field.sort() == 'L' ? value : call.fresh(GuestObjects.box(field.sort(), value));
  }

  /** Finds a method by the classes in an array, and by its result's descriptor if that is given. */
  private static long method(
      NativeCall call, String name, int arraySlot, String result, boolean declared) {
    StringBuilder signature = new StringBuilder(name).append('(');
    for (int i = 0; call.value(arraySlot) != 0 && i < call.obj(arraySlot).length(); i++) {
      Obj parameter = call.objects.get(call.objects.latest(call.obj(arraySlot), Klass.HEADER + i));
      signature.append(descriptor((Klass) Objects.requireNonNull(parameter.host)));
    }
    String start = signature.append(')').append(result).toString();
    Method method =
        (declared ? Stream.of(call.klass(0)) : call.klass(0).supertypes())
            .flatMap(type -> type.methods.entrySet().stream())
            .filter(entry -> entry.getKey().startsWith(start))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElseThrow(() -> new Thrown(NoSuchMethodException.class, name));
    return mirror(call.objects, method);
  }

  private static String descriptor(Klass type) {
    return type.isPrimitive() || type.component != null ? type.name : "L" + type.name + ";";
  }
}
