package io.bchan.explorer.internal.vm;

import static io.bchan.explorer.internal.vm.NativeCall.truth;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.JdkModules;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Obj;
import java.net.URL;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Class loaders and modules. There is one name space: every class outside the JDK belongs to the
 * one ProgramLoader and its unnamed module.
 */
final class LoaderNatives {
  private static final String LOADER = Classes.GUEST + "ProgramLoader";

  private record PlatformLoader() {}

  private record ModuleOf(@Nullable String name) {}

  private record Resource(String name, int index) {}

  private LoaderNatives() {}

  static @Nullable Native find(Method method) {
    if (method.key().startsWith("Module.")) {
      if (method.name.matches("is(Exported|Open)")) {
        return call -> truth(isReachable(call, method));
      } else if (method.name.matches("can(Read|Use)|isNativeAccessEnabled")) {
        return call -> 1;
      } else if (method.name.matches("(implAdd|add|ensureNativeAccess).*")) {
        return call -> call.value(0);
      }
    }
    return switch (method.key()) {
      case "ClassLoader.getSystemClassLoader",
          "ClassLoader.getBuiltinAppClassLoader",
          "ClassLoaders.appClassLoader" ->
          call -> programLoader(call.machine);
      case "ClassLoader.getPlatformClassLoader", "ClassLoaders.platformClassLoader" ->
          call -> call.objects.intern(LOADER, new PlatformLoader());
      case "ClassLoader.getUnnamedModule", "BootLoader.getUnnamedModule" ->
          call -> module(call.machine, null);
      case "ClassLoader.findBootstrapClassOrNull" ->
          call -> {
            Klass type = call.machine.classes.find(call.string(0).replace('.', '/'));
            return call.objects.mirror(type != null && type.isTheJdks() ? type : null);
          };
      case "ClassLoader.defineClass" ->
          method.descriptor.startsWith("(Ljava/lang/String;[BII")
              ? call -> define(call, call.obj(2), call.integer(3), call.integer(4))
              : null;
      case "MethodHandles$Lookup.defineClass" ->
          call -> define(call, call.obj(1), 0, call.obj(1).length());
      case "MethodHandles$Lookup.findClass" ->
          call -> ClassNatives.forName(call, call.string(1), false);
      case "ClassLoader.findLoadedClass0",
          "Module.getLayer",
          "BootLoader.hasClassPath",
          "BootLoader.setBootLoaderUnnamedModule0",
          "BootLoader.loadLibrary" ->
          call -> 0;
      case "System.loadLibrary" -> LoaderNatives::loadLibrary;
      case "ServiceLoader.inExplicitModule" -> call -> truth(call.klass(1).isTheJdks());
      default -> null;
    };
  }

  /** The real JVM says what the JDK's modules export or open to the class path. */
  private static boolean isReachable(NativeCall call, Method method) {
    String name = call.host(0, ModuleOf.class).name();
    if (name == null
        || (method.argumentSlots == 3 && call.host(2, ModuleOf.class).name() != null)) {
      return true;
    }
    Module classPath = ClassLoader.getSystemClassLoader().getUnnamedModule();
    String inside = call.string(1);
    return ModuleLayer.boot()
        .findModule(name)
        .map(
            module ->
                method.name.equals("isOpen")
                    ? module.isOpen(inside, classPath)
                    : module.isExported(inside, classPath))
        .orElse(true);
  }

  /** The JDK's own libraries need no loading: each of their methods is modelled or refused. */
  private static long loadLibrary(NativeCall call) {
    if (!call.isFromTheJdk()) {
      throw Refusal.unsupported("java.lang.System.loadLibrary");
    }
    return 0;
  }

  static long programLoader(Machine machine) {
    return machine.objects.singleton(LOADER);
  }

  static long loaderOf(Machine machine, Klass type) {
    return type.element().isTheJdks() || type.element().isPrimitive() ? 0 : programLoader(machine);
  }

  static long moduleOf(Machine machine, Klass type) {
    Klass element = type.element();
    return module(machine, element.isPrimitive() ? "java.base" : JdkModules.of(element.name));
  }

  private static long module(Machine machine, @Nullable String name) {
    Obj module =
        machine.objects.get(machine.objects.intern("java/lang/Module", new ModuleOf(name)));
    module.base[GuestObjects.slotOf(module.type, "name")] = machine.objects.reference(name);
    module.base[GuestObjects.slotOf(module.type, "loader")] =
        name == null ? programLoader(machine) : 0;
    return module.ref();
  }

  private static long define(NativeCall call, Obj bytes, int offset, int length) {
    byte[] file = Arrays.copyOfRange(call.objects.bytesOf(bytes), offset, offset + length);
    return call.objects.mirror(call.machine.classes.define(file));
  }

  /** Is Vm.resources. */
  static long resources(NativeCall call) {
    String[] places =
        call.machine.classes.resources(call.string(0)).stream()
            .map(URL::toString)
            .toArray(String[]::new);
    return HostValues.in(call, places);
  }

  /** Is Vm.resource. */
  static long resource(NativeCall call) {
    Resource resource = new Resource(call.string(0), call.integer(1));
    byte[] bytes = call.machine.classes.read(resource.name, resource.index);
    return bytes == null ? 0 : call.objects.internBytes(resource, () -> bytes);
  }
}
