package io.bchan.explorer.internal.code;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the real JVM knows of the JDK's modules. */
public final class JdkModules {
  private static final Map<String, Module> BY_PACKAGE = new HashMap<>();

  static {
    for (Module module : ModuleLayer.boot().modules()) {
      if (module.getName().matches("(java|jdk)\\..*")) {
        module.getPackages().forEach(name -> BY_PACKAGE.put(name.replace('.', '/'), module));
      }
    }
  }

  private JdkModules() {}

  /** Returns the name of the module that has this class or resource, if it is the JDK's. */
  public static @Nullable String of(String name) {
    Module module = BY_PACKAGE.get(name.substring(0, Math.max(0, name.lastIndexOf('/'))));
    return module == null ? null : module.getName();
  }

  /** Returns the names of the JDK's providers of a service. */
  public static String[] providersOf(String service) {
    return BY_PACKAGE.values().stream()
        .distinct()
        .sorted(Comparator.comparing(Module::getName))
        .flatMap(module -> module.getDescriptor().provides().stream())
        .filter(provides -> provides.service().equals(service))
        .map(ModuleDescriptor.Provides::providers)
        .flatMap(List::stream)
        .toArray(String[]::new);
  }

  /** Returns a resource of the JDK's, which its module would hide from a class loader. */
  public static byte @Nullable [] read(String name) {
    try {
      Path modules = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules");
      String module = of(name);
      return module == null ? null : Files.readAllBytes(modules.resolve(module).resolve(name));
    } catch (IOException e) {
      return null;
    }
  }
}
