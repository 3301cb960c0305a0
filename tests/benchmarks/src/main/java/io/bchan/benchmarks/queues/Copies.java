package io.bchan.benchmarks.queues;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Objects;

/**
 * Defines a class anew, as a hidden class. The compiler profiles and compiles each copy alone, so a
 * call site in it sees one kind of queue, as it would in most programs.
 *
 * <p>A copy cannot be named. So a class that is to be copied has no lambda and no inner class, and
 * does not mention itself in a signature.
 */
public final class Copies {
  private Copies() {}

  /** Makes an instance of a new copy of a class, whose initializer may read {@link #data}. */
  public static Object instantiate(Class<?> original, Object data, Object... arguments) {
    String file = "/" + original.getName().replace('.', '/') + ".class";
    try (InputStream code = Objects.requireNonNull(original.getResourceAsStream(file), file)) {
      var constructor =
          MethodHandles.privateLookupIn(original, MethodHandles.lookup())
              .defineHiddenClassWithClassData(code.readAllBytes(), data, true)
              .lookupClass()
              .getDeclaredConstructors()[0];
      constructor.setAccessible(true);
      return constructor.newInstance(arguments);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot copy " + original.getName(), e);
    }
  }

  /** Returns a port like this one, whose call sites nothing else uses. */
  public static Port of(Port port) {
    return (Port) instantiate(port.getClass(), port);
  }

  /** Returns what the calling copy was given. In a static final field it is a constant. */
  public static <T> T data(MethodHandles.Lookup copy, Class<T> type) {
    try {
      T data = MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, type);
      return Objects.requireNonNull(data, "only a copy of this class can be used");
    } catch (IllegalAccessException e) {
      throw new IllegalArgumentException("the lookup is not the copy's own", e);
    }
  }
}
