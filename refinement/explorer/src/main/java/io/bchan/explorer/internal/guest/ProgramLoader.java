package io.bchan.explorer.internal.guest;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The system class loader, and what runs instead of the JDK's ways to find classes and resources in
 * modules. The interpreter makes it without running a constructor.
 */
@SuppressWarnings("unused") // The parameters are those of the methods that these replace.
final class ProgramLoader extends ClassLoader {
  private ProgramLoader() {}

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return Class.forName(name, false, this);
  }

  @Override
  public @Nullable URL getResource(String name) {
    Enumeration<URL> all = getResources(name);
    return all.hasMoreElements() ? all.nextElement() : null;
  }

  @Override
  @SuppressWarnings("deprecation") // JDK 17 has no other way to give a URL its handler.
  public Enumeration<URL> getResources(String name) {
    List<URL> urls = new ArrayList<>();
    for (String place : Vm.resources(name)) {
      try {
        urls.add(new URL(null, place, new ResourceHandler(name, urls.size())));
      } catch (MalformedURLException e) {
        throw new UncheckedIOException(e);
      }
    }
    return Collections.enumeration(urls);
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    return streamIn(this, name);
  }

  static @Nullable InputStream streamIn(Object module, String name) {
    byte[] bytes = Vm.resource(name.startsWith("/") ? name.substring(1) : name, 0);
    return bytes == null ? null : new ByteArrayInputStream(bytes);
  }

  static @Nullable InputStream streamOf(Class<?> type, String name) {
    return streamIn(type, resolve(type, name));
  }

  static @Nullable URL resourceOf(Class<?> type, String name) {
    return getSystemClassLoader().getResource(resolve(type, name));
  }

  private static String resolve(Class<?> type, String name) {
    String folder = type.getPackageName().replace('.', '/');
    return name.startsWith("/") ? name.substring(1) : folder.isEmpty() ? name : folder + "/" + name;
  }

  static @Nullable URL noResource() {
    return null;
  }

  static Enumeration<URL> noResources(String name) {
    return Collections.emptyEnumeration();
  }

  static @Nullable Class<?> findIn(Module module, String name) {
    try {
      Class<?> type = Class.forName(name, false, null);
      return type.getModule().equals(module) ? type : null;
    } catch (ClassNotFoundException e) {
      return null;
    }
  }

  static @Nullable Package packageOf(Class<?> type) throws ReflectiveOperationException {
    return type.isArray() || type.isPrimitive()
        ? null
        : Package.class
            .getDeclaredConstructor(String.class, Module.class)
            .newInstance(type.getPackageName(), type.getModule());
  }

  /** Gives a ServiceLoader the JDK's own providers, when it comes to the boot loader. */
  static Iterator<?> providers(Object lookup, @Nullable ClassLoader loader)
      throws ReflectiveOperationException {
    Class<?> service = (Class<?>) Vm.field(Vm.field(lookup, "this$0"), "service");
    List<Object> providers = new ArrayList<>();
    for (String name : loader == null ? Vm.providersOf(service.getName()) : new String[0]) {
      providers.add(
          Class.forName("jdk.internal.module.ServicesCatalog$ServiceProvider")
              .getConstructor(Module.class, String.class)
              .newInstance(Class.forName(name, false, null).getModule(), name));
    }
    return providers.iterator();
  }

  private static final class ResourceHandler extends URLStreamHandler {
    private final String name;
    private final int index;

    ResourceHandler(String name, int index) {
      this.name = name;
      this.index = index;
    }

    @Override
    protected URLConnection openConnection(URL url) {
      return new URLConnection(url) {
        @Override
        public void connect() {}

        @Override
        public InputStream getInputStream() {
          return new ByteArrayInputStream(Objects.requireNonNull(Vm.resource(name, index)));
        }
      };
    }
  }
}
