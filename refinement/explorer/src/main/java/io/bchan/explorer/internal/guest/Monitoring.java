package io.bchan.explorer.internal.guest;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashSet;
import org.jspecify.annotations.Nullable;

/** The platform's MBean server and SLF4J's loggers, which do nothing. The verdict says so. */
final class Monitoring {
  private static final class Server {
    static final Object INSTANCE = make();

    private Server() {}

    private static Object make() {
      try {
        Class<?>[] type = {Class.forName("javax.management.MBeanServer")};
        return Proxy.newProxyInstance(null, type, Monitoring::answer);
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
      default -> throw Vm.unsupported("javax.management.MBeanServer." + method.getName());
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
