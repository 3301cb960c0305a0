package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Method;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Makes java.util.logging and SLF4J silent. A real logger's locks would hide races. */
final class Loggers {
  static final String LOGGER = "java/util/logging/Logger";
  static final String LEVEL = "java/util/logging/Level";

  private record Level(String name) {}

  private Loggers() {}

  static @Nullable Native find(Method method) {
    return switch (method.owner.name) {
      case LOGGER -> ofLogger(method);
      case "org/slf4j/LoggerFactory" -> ofSlf4j(method.name);
      default -> null;
    };
  }

  /** Returns a constant of Level. */
  static long level(GuestObjects objects, String name) {
    return objects.intern(LEVEL, new Level(name));
  }

  private static @Nullable Native ofLogger(Method method) {
    String result = Type.getReturnType(method.descriptor).getDescriptor();
    return switch (result) {
      case "V", "Z" -> call -> 0;
      case "L" + LOGGER + ";" -> call -> call.machine.linker.singleton(result);
      case "L" + LEVEL + ";" -> call -> level(call.objects, "OFF");
      case "Ljava/lang/String;" -> call -> call.objects.reference("");
      default -> null;
    };
  }

  private static @Nullable Native ofSlf4j(String name) {
    return switch (name) {
      case "getLogger" -> call -> call.machine.linker.singleton("Lorg/slf4j/helpers/NOPLogger;");
      case "getILoggerFactory" ->
          call -> call.machine.linker.singleton("Lorg/slf4j/helpers/NOPLoggerFactory;");
      default -> null;
    };
  }
}
