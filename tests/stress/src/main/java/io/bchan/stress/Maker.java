package io.bchan.stress;

import io.bchan.channel.Channel;
import io.bchan.explorer.Recipe;
import java.io.FileInputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.Collections;
import java.util.Queue;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/**
 * Makes a user's queues or locks. That runs the user's code, which may hang or exit, so only the
 * probe and jcstress's forks do it, and never the command's own JVM.
 */
final class Maker {
  final Subject subject;
  private final Class<?> product;
  private final Executable factory;
  private final Object[] arguments;

  Maker(Subject subject) throws ReflectiveOperationException {
    this.subject = subject;
    Recipe recipe = subject.recipe();
    ClassLoader loader = loader(subject.classPath().toArray(URL[]::new));
    product = loader.loadClass(recipe.product());
    Class<?> owner = loader.loadClass(recipe.owner());
    Class<?>[] ints = Collections.nCopies(recipe.arity(), int.class).toArray(Class<?>[]::new);
    factory =
        recipe.method().equals("<init>")
            ? owner.getDeclaredConstructor(ints)
            : owner.getDeclaredMethod(recipe.method(), ints);
    factory.setAccessible(true);
    // As in verify, two numbers are a first size and the capacity.
    Object[] numbers = {Math.max(1, subject.capacity() / 2), subject.capacity()};
    arguments = Arrays.copyOfRange(numbers, 2 - recipe.arity(), 2);
  }

  /** Returns the maker of this fork of jcstress. The first call starts the {@link HangWatch}. */
  static Maker ofThisFork() {
    return Fork.MAKER;
  }

  private static final class Fork {
    static final Maker MAKER;

    static {
      HangWatch.start();
      try {
        MAKER = new Maker(Subject.readFrom(new FileInputStream(Subject.FILE)));
      } catch (IOException | ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  /** As in verify, the user's classes come before ours. They cannot hide any from the tests. */
  private static ClassLoader loader(URL[] classPath) {
    return new URLClassLoader(classPath, ClassLoader.getPlatformClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        try {
          return super.findClass(name);
        } catch (ClassNotFoundException e) {
          return Maker.class.getClassLoader().loadClass(name);
        }
      }
    };
  }

  Lock lock() {
    return (Lock) make();
  }

  @SuppressWarnings("unchecked") // The recipe gives the type of the messages.
  Queue<Object> queue() {
    return (Queue<Object>) make();
  }

  /**
   * Returns a new Lock or Queue. A Channel gives its queue view.
   *
   * @throws IllegalArgumentException with the cause and the remedy, if none can be made
   */
  Object make() {
    HangWatch.noteProgress();
    try {
      Object made =
          factory instanceof Constructor<?> constructor
              ? constructor.newInstance(arguments)
              : ((Method) factory).invoke(null, arguments);
      if (made instanceof Supplier<?> supplier && !product.isInstance(made)) {
        made = supplier.get();
      }
      if (made == null || !product.isInstance(made)) {
        throw new IllegalArgumentException(
            "the factory made "
                + (made == null ? "null" : "a " + made.getClass().getName())
                + ", not a "
                + product.getName()
                + "; name one that does");
      }
      // By reflection, since the user's class path may have its own copy of Channel.
      boolean isChannel = product.getName().equals(Channel.class.getName());
      return isChannel ? product.getMethod("asQueue").invoke(made) : made;
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new IllegalArgumentException(cannotMake(subject, e), e);
    }
  }

  static String cannotMake(Subject subject, Throwable thrown) {
    boolean wraps =
        thrown instanceof InvocationTargetException
            || thrown instanceof ExceptionInInitializerError;
    return "cannot make "
        + subject.name()
        + " ("
        + (wraps ? thrown.getCause() : thrown)
        + "); check --classpath, --capacity and --factory";
  }
}
