package io.bchan.explorer.internal.vm;

import static io.bchan.explorer.internal.vm.NativeCall.truth;

import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Invokers;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.memory.Mode;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Simplification;
import java.lang.reflect.Modifier;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The native floor of java.lang.reflect. */
final class ReflectionNatives {
  private record InvokerOf(Method method) {}

  private ReflectionNatives() {}

  static @Nullable Native find(Method method) {
    return switch (method.key()) {
      case "Reflection.areNestMates" ->
          call -> truth(nestOf(call.klass(0)).equals(nestOf(call.klass(1))));
      case "Reflection.registerFieldsToFilter", "Reflection.registerMethodsToFilter" -> call -> 1;
      case "Reflection.filterFields", "Reflection.filterMethods" -> call -> call.value(1);
      case "Reflection.getCallerClass" -> call -> call.objects.mirror(call.frames.callerOfCaller());
      case "Reflection.getClassAccessFlags" -> call -> call.klass(0).access & 0xFFFF;
      case "Executable.getParameters0", "Executable.getTypeAnnotationBytes0" ->
          ReflectionNatives::leftOut;
      case "ConstantPool.getUTF8At",
          "ConstantPool.getIntAt",
          "ConstantPool.getLongAt",
          "ConstantPool.getFloatAt",
          "ConstantPool.getDoubleAt" ->
          call -> call.machine.members.constant(call.integer(1));
      case "Proxy.isProxyClass" -> call -> truth(call.klass(0).name.startsWith("jdk/proxy/"));
      case "Array.newInstance" ->
          method.descriptor.contains("[I") ? null : ReflectionNatives::newArray;
      case "Array.getLength" -> call -> array(call).length();
      default -> accessor(method);
    };
  }

  /** Answers null for something that a class file has, and says so. */
  static long leftOut(NativeCall call) {
    call.memory.profile.simplify(Simplification.METADATA);
    return 0;
  }

  private static String nestOf(Klass type) {
    return Objects.requireNonNullElse(type.outline.nestHostClass, type.name);
  }

  /** Notes the use of a member that the JVM would refuse to that class. */
  static void noteAccess(NativeCall call, Klass user, Klass owner, int modifiers) {
    boolean samePackage = ClassNatives.packageName(user).equals(ClassNatives.packageName(owner));
    boolean allowed =
        Modifier.isPrivate(modifiers)
            ? nestOf(user).equals(nestOf(owner))
            : samePackage
                || (Modifier.isPublic(modifiers) && owner.is(Opcodes.ACC_PUBLIC))
                || (Modifier.isProtected(modifiers) && user.isSubtypeOf(owner));
    if (!allowed && !user.system) {
      call.memory.profile.simplify(Simplification.ACCESS);
    }
  }

  /** The same for the Field, Method or Constructor that is a call's first argument. */
  private static void noteAccess(NativeCall call, Klass owner, int modifiers) {
    if (call.objects.latest(call.obj(0), "override") == 0) {
      call.frames
          .visible()
          .map(place -> place.method.owner)
          .filter(type -> !type.name.matches("java/lang/(reflect/.*|Class)"))
          .findFirst()
          .ifPresent(user -> noteAccess(call, user, owner, modifiers));
    }
  }

  /** Finds get, setInt and so on, of Field or of Array. */
  private static @Nullable Native accessor(Method method) {
    if (!method
            .key()
            .matches("(Field|Array)\\.[gs]et(|Boolean|Byte|Char|Short|Int|Long|Float|Double)")
        || !method.owner.name.startsWith("java/lang/reflect/")) {
      return null;
    }
    boolean reads = method.name.startsWith("get");
    Type[] parameters = Type.getArgumentTypes(method.descriptor);
    Type type = reads ? Type.getReturnType(method.descriptor) : parameters[parameters.length - 1];
    char sort = Klass.sortOf(type.getDescriptor());
    if (method.is(Opcodes.ACC_STATIC)) {
      return call ->
          access(call, array(call), GuestObjects.element(array(call), call.value(1)), reads, sort);
    }
    return call -> {
      Field field = call.machine.members.field(call.obj(0));
      call.machine.assumptions.reads(field);
      noteAccess(call, field.owner(), field.access());
      if (!field.isStatic() && !call.obj(1).type.isSubtypeOf(field.owner())) {
        throw new Thrown(IllegalArgumentException.class, "not an instance of " + field.owner());
      } else if (!reads && field.isFinal() && field.isStatic()) {
        throw new Thrown(IllegalAccessException.class, field.name() + " is static and final");
      }
      Obj holder = field.isStatic() ? call.machine.statics(field.owner()) : call.obj(1);
      return access(call, holder, field.slot(), reads, sort);
    };
  }

  private static long access(NativeCall call, Obj obj, int slot, boolean reads, char sort) {
    Field field = obj.field(slot);
    Mode mode = field != null && field.isVolatile() ? Mode.VOLATILE : Mode.PLAIN;
    if (reads) {
      long value = Arithmetic.narrow(obj.sort(slot), call.memory.read(obj, slot, mode));
      return call.memory.isStopped() ? 0 : HandleCall.convert(call, obj.sort(slot), sort, value);
    }
    long value = HandleCall.convert(call, sort, obj.sort(slot), call.value(2));
    call.memory.write(obj, slot, mode, call.objects.storable(obj, slot, value));
    return 0;
  }

  private static Obj array(NativeCall call) {
    if (!call.obj(0).isArray()) {
      throw new Thrown(IllegalArgumentException.class, "Argument is not an array");
    }
    return call.obj(0);
  }

  private static long newArray(NativeCall call) {
    Klass type = call.machine.classes.arrayOf(call.klass(0));
    return call.objects.allocate(call.frames.place(), type, call.integer(1)).ref();
  }

  static long invoker(NativeCall call) {
    InvokerOf key = new InvokerOf(call.machine.members.method(call.obj(0)));
    noteAccess(call, key.method.owner, key.method.access);
    return call.objects.intern(() -> Invokers.calling(call.machine.classes, key.method), key);
  }

  /** Finds a method of any visibility, by its name, its parameters and its result. */
  static long findMethod(NativeCall call) {
    String descriptor =
        call.classes(2).stream().map(Klass::descriptor).collect(Collectors.joining("", "(", ")"));
    Method method = call.klass(0).method(call.string(1) + descriptor + call.klass(3).descriptor());
    if (method == null) {
      throw new Thrown(NoSuchMethodException.class, call.string(1));
    }
    return call.machine.members.mirror(method);
  }
}
