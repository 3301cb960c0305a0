package io.bchan.explorer.internal.guest;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The platform's MBean server and SLF4J's loggers, which do nothing, and the beans, which answer
 * what start-up code often asks about its JVM. The verdict says so.
 */
final class Monitoring {
  private static final class Server {
    static final Object INSTANCE = make();

    private Server() {}

    private static Object make() {
      try {
        return proxy(Class.forName("javax.management.MBeanServer"), Monitoring::answer);
      } catch (ClassNotFoundException e) {
        throw new LinkageError("the JDK has no JMX", e);
      }
    }
  }

  private Monitoring() {}

  static Object server() {
    Vm.simplify("JMX");
    return Server.INSTANCE;
  }

  /** Answers as a JVM does that has only the standard beans. */
  static @Nullable Object bean(Class<?> type) {
    Vm.simplify("JMX");
    return type.getName().startsWith("java.lang.management.")
        ? proxy(type, (bean, method, arguments) -> fact(method))
        : null;
  }

  private static Object fact(Method method) {
    return switch (method.getDeclaringClass().getSimpleName() + "." + method.getName()) {
      case "RuntimeMXBean.getName" -> ProcessHandle.current().pid() + "@localhost";
      case "RuntimeMXBean.getPid" -> ProcessHandle.current().pid();
      case "RuntimeMXBean.getInputArguments" -> List.of();
      case "RuntimeMXBean.getStartTime" -> 0L;
      case "RuntimeMXBean.getUptime" -> System.currentTimeMillis();
      case "RuntimeMXBean.getVmName" -> System.getProperty("java.vm.name");
      case "RuntimeMXBean.getVmVendor" -> System.getProperty("java.vm.vendor");
      case "RuntimeMXBean.getVmVersion" -> System.getProperty("java.vm.version");
      case "OperatingSystemMXBean.getName" -> System.getProperty("os.name");
      case "OperatingSystemMXBean.getArch" -> System.getProperty("os.arch");
      case "OperatingSystemMXBean.getVersion" -> System.getProperty("os.version");
      case "OperatingSystemMXBean.getAvailableProcessors" ->
          Runtime.getRuntime().availableProcessors();
      default -> throw unsupported(method);
    };
  }

  private static Object proxy(Class<?> type, InvocationHandler handler) {
    return Proxy.newProxyInstance(null, new Class<?>[] {type}, handler);
  }

  private static Error unsupported(Method method) {
    return Vm.unsupported(method.getDeclaringClass().getName() + "." + method.getName());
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
