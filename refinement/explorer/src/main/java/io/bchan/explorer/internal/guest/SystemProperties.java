package io.bchan.explorer.internal.guest;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * System's properties. They are the real JVM's, but a program that could change them gets a copy.
 */
final class SystemProperties {
  /** Made on first use, by the initialiser. */
  private static final class Copy {
    static final Properties ALL = new Properties();

    static {
      for (String name : Vm.propertyNames()) {
        ALL.setProperty(name, Vm.property(name));
      }
    }

    private Copy() {}
  }

  private SystemProperties() {}

  static Properties all() {
    Vm.copyProperties();
    return Copy.ALL;
  }

  static @Nullable String get(String name) {
    return Vm.hasCopiedProperties() ? all().getProperty(checked(name)) : Vm.property(checked(name));
  }

  static @Nullable String getOr(String name, @Nullable String otherwise) {
    String value = get(name);
    return value == null ? otherwise : value;
  }

  static @Nullable Object set(String name, String value) {
    return all().setProperty(checked(name), value);
  }

  static @Nullable Object clear(String name) {
    return all().remove(checked(name));
  }

  static Map<String, String> environment() {
    Map<String, String> all = new HashMap<>();
    for (String name : Vm.environmentNames()) {
      all.put(name, System.getenv(name));
    }
    return Collections.unmodifiableMap(all);
  }

  private static String checked(String name) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("key can't be empty");
    }
    return name;
  }
}
