package io.bchan.explorer.internal.vm;

import static io.bchan.explorer.internal.vm.NativeCall.truth;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;

/** The native floor of Class. The JDK's own code does the rest of reflection. */
final class ClassNatives implements Opcodes {
  private static final int MODIFIERS = 0x7FFF & ~ACC_SUPER;

  private ClassNatives() {}

  /** Returns a field of a class's mirror that the JVM would have set. */
  static long field(Machine machine, Klass type, String name) {
    return switch (name) {
      case "componentType" -> machine.objects.mirror(type.component);
      case "classLoader" -> LoaderNatives.loaderOf(machine, type);
      case "module" -> LoaderNatives.moduleOf(machine, type);
      case "primitive" -> truth(type.isPrimitive());
      default -> modifiers(type);
    };
  }

  static @Nullable Native find(Method method) {
    return switch (method.name) {
      case "desiredAssertionStatus" -> call -> truth(call.machine.cast.assertsIn(call.klass(0)));
      case "getName" -> text(type -> type.isPrimitive() ? type.simpleName() : type.javaName());
      case "getPackageName" -> text(ClassNatives::packageName);
      case "getGenericSignature0" -> text(type -> type.outline.signature);
      case "getSimpleBinaryName0" -> text(type -> nesting(type).innerName);
      case "getSuperclass" ->
          call ->
              call.objects.mirror(call.klass(0).is(ACC_INTERFACE) ? null : call.klass(0).parent);
      case "getInterfaces0" -> call -> classes(call, call.klass(0).outline.interfaces);
      case "getDeclaringClass0" -> call -> named(call, nesting(call.klass(0)).outerName);
      case "getDeclaredClasses0" -> ClassNatives::declaredClasses;
      case "getEnclosingMethod0" -> ClassNatives::enclosingMethod;
      case "getNestHost0" ->
          call -> {
            String host = call.klass(0).outline.nestHostClass;
            return host == null ? call.value(0) : named(call, host);
          };
      case "getPermittedSubclasses0" ->
          call -> classes(call, call.klass(0).outline.permittedSubclasses);
      case "getModifiers", "getClassAccessFlagsRaw0" -> call -> modifiers(call.klass(0));
      case "isArray" -> call -> truth(call.klass(0).component != null);
      case "isPrimitive" -> call -> truth(call.klass(0).isPrimitive());
      case "isInterface" -> call -> truth(call.klass(0).is(ACC_INTERFACE));
      case "isRecord0" -> call -> truth(call.klass(0).is(ACC_RECORD));
      case "isHidden" -> call -> truth(call.klass(0).name.contains("$$Lambda"));
      case "isInstance" -> call -> truth(call.objects.isInstance(call.value(1), call.klass(0)));
      case "isAssignableFrom" -> call -> truth(call.klass(1).isSubtypeOf(call.klass(0)));
      case "getPrimitiveClass" -> ClassNatives::primitive;
      case "forName0" -> call -> forName(call, call.string(0), call.flag(1));
      case "getEnumConstantsShared" -> ClassNatives::enumConstants;
      case "getDeclaredFields0" -> call -> call.machine.members.fields(call.klass(0), call.flag(1));
      case "getDeclaredMethods0", "getDeclaredConstructors0" ->
          call ->
              call.machine.members.methods(
                  call.klass(0), call.flag(1), method.name.contains("Constructors"));
      case "getRecordComponents0" -> call -> call.machine.members.recordComponents(call.klass(0));
      case "getRawAnnotations" -> call -> call.machine.members.annotations(call.klass(0));
      case "getConstantPool" -> call -> call.objects.singleton("jdk/internal/reflect/ConstantPool");
      case "getRawTypeAnnotations", "getProtectionDomain0", "getSigners" ->
          ReflectionNatives::leftOut;
      // A new cache for each call, so that reflection shares nothing between threads.
      case "reflectionData" -> call -> call.blank("java/lang/Class$ReflectionData").ref();
      default -> null;
    };
  }

  private static Native text(Function<Klass, @Nullable String> of) {
    return call -> call.objects.reference(of.apply(call.klass(0)));
  }

  static String packageName(Klass type) {
    if (type.component != null) {
      return packageName(type.component);
    }
    return type.isPrimitive() ? "java.lang" : type.javaName().replaceFirst("\\.?[^.]*$", "");
  }

  private static int modifiers(Klass type) {
    if (type.component != null || type.isPrimitive()) {
      int visibility = type.component == null ? ACC_PUBLIC : modifiers(type.component) & 7;
      return visibility | ACC_ABSTRACT | ACC_FINAL;
    }
    return nesting(type).access & MODIFIERS;
  }

  /** A class that is not nested gets an entry with no outer class and no inner name. */
  private static InnerClassNode nesting(Klass type) {
    return type.outline.innerClasses.stream()
        .filter(entry -> entry.name.equals(type.name))
        .findFirst()
        .orElseGet(() -> new InnerClassNode(type.name, null, null, type.access));
  }

  private static long named(NativeCall call, @Nullable String name) {
    return name == null ? 0 : call.objects.mirror(call.machine.classes.get(name));
  }

  private static long classes(NativeCall call, @Nullable List<String> names) {
    return names == null
        ? 0
        : call.array("java/lang/Class", names.stream().mapToLong(name -> named(call, name)));
  }

  private static long declaredClasses(NativeCall call) {
    Klass type = call.klass(0);
    return classes(
        call,
        type.outline.innerClasses.stream()
            .filter(entry -> type.name.equals(entry.outerName))
            .map(entry -> entry.name)
            .toList());
  }

  private static long enclosingMethod(NativeCall call) {
    ClassNode outline = call.klass(0).outline;
    return outline.outerClass == null
        ? 0
        : call.array(
            Classes.OBJECT,
            LongStream.of(
                named(call, outline.outerClass),
                call.objects.reference(outline.outerMethod),
                call.objects.reference(outline.outerMethodDesc)));
  }

  private static long primitive(NativeCall call) {
    String descriptor =
        switch (call.string(0)) {
          case "boolean" -> "Z";
          case "long" -> "J";
          default -> call.string(0).substring(0, 1).toUpperCase(Locale.ROOT);
        };
    return call.objects.mirror(call.machine.classes.ofDescriptor(descriptor));
  }

  static long forName(NativeCall call, String name, boolean initialise) {
    boolean valid = name.matches("[^/;\\[]+|\\[+([ZBCSIJFD]|L[^/;\\[]+;)");
    Klass type = valid ? call.machine.classes.find(name.replace('.', '/')) : null;
    if (type == null) {
      throw new Thrown(ClassNotFoundException.class, name);
    }
    if (initialise) {
      call.machine.initialisers.require(type);
    }
    return call.objects.mirror(type);
  }

  private static long enumConstants(NativeCall call) {
    Klass type = call.klass(0);
    for (Field field : type.statics) { // Compilers name it $VALUES or ENUM$VALUES.
      if (type.is(ACC_ENUM) && field.name().endsWith("$VALUES")) {
        return call.objects.latest(call.machine.statics(type), field.slot());
      }
    }
    return 0;
  }
}
