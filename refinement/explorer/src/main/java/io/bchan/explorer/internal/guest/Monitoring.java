package io.bchan.explorer.internal.guest;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The platform's MBean server and SLF4J's loggers, which do nothing, and the two beans that
 * start-up code often asks about its JVM. The verdict says so.
 */
final class Monitoring {
  private static final class Server {
    static final Object INSTANCE = proxy("javax.management.MBeanServer", Monitoring::answer);

    private Server() {}
  }

  private Monitoring() {}

  static Object server() {
    Vm.simplify("JMX");
    return Server.INSTANCE;
  }

  static Object runtime() {
    Vm.simplify("JMX");
    return proxy(
        "java.lang.management.RuntimeMXBean",
        (bean, method, arguments) ->
            switch (method.getName()) {
              case "getName" -> ProcessHandle.current().pid() + "@localhost";
              case "getPid" -> ProcessHandle.current().pid();
              case "getInputArguments" -> List.of();
              case "getStartTime" -> 0L;
              case "getUptime" -> System.currentTimeMillis();
              case "getVmName" -> System.getProperty("java.vm.name");
              case "getVmVendor" -> System.getProperty("java.vm.vendor");
              case "getVmVersion" -> System.getProperty("java.vm.version");
              default -> throw unsupported(method);
            });
  }

  static Object operatingSystem() {
    Vm.simplify("JMX");
    return proxy(
        "java.lang.management.OperatingSystemMXBean",
        (bean, method, arguments) ->
            switch (method.getName()) {
              case "getName" -> System.getProperty("os.name");
              case "getArch" -> System.getProperty("os.arch");
              case "getVersion" -> System.getProperty("os.version");
              case "getAvailableProcessors" -> Runtime.getRuntime().availableProcessors();
              case "getSystemLoadAverage" -> -1.0; // Not available.
              default -> throw unsupported(method);
            });
  }

  /** By name, so that the explorer does not need the module java.management. */
  private static Object proxy(String type, InvocationHandler handler) {
    try {
      return Proxy.newProxyInstance(null, new Class<?>[] {Class.forName(type)}, handler);
    } catch (ClassNotFoundException e) {
      throw new LinkageError("the JDK has no JMX", e);
    }
  }

  private static Error unsupported(Method method) {
    return Vm.unsupported(method.getDeclaringClass().getName() + "." + method.getName());
  }

  /** Answers as a JVM does that lacks this bean. */
  @SuppressWarnings("unused") // The parameter is that of the method that this replaces.
  static @Nullable Object noBean(Class<?> type) {
    Vm.simplify("JMX");
    return null;
  }

  private static @Nullable Object answer(Object server, Method method, Object[] arguments)
      throws ReflectiveOperationException {
    return switch (method.getName()) {
      case "registerMBean" ->
          Class.forName("javax.management.ObjectInstance")
              .getConstructor(arguments[1].getClass(), String.class)
              .newInstance(arguments[1], arguments[0].getClass().getName());
      case "unregisterMBean" -> null;
      case "isRegistered" -> false;
      case "queryNames", "queryMBeans" -> new HashSet<>();
      default -> throw unsupported(method);
    };
  }

  /** With no provider on the class path, this is what SLF4J itself would choose. */
  static Object slf4j() throws ReflectiveOperationException {
    if (Vm.resources("META-INF/services/org.slf4j.spi.SLF4JServiceProvider").length > 0
        || Vm.resources("org/slf4j/impl/StaticLoggerBinder.class").length > 0) {
      Vm.simplify("SLF4J");
    }
    return Vm.blankOf(Class.forName("org.slf4j.helpers.NOPLoggerFactory"));
  }
}
