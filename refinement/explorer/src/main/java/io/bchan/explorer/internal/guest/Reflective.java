package io.bchan.explorer.internal.guest;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What runs instead of the JDK's ways to call by reflection. A receiver is the first parameter. */
@SuppressWarnings("unused") // The parameters are those of the methods that these replace.
final class Reflective {
  private Reflective() {}

  static @Nullable Object invoke(
      Method method, @Nullable Object receiver, @Nullable Object @Nullable [] arguments)
      throws InvocationTargetException {
    @Nullable Object[] given = counted(arguments, method.getParameterCount());
    if (Modifier.isStatic(method.getModifiers())) {
      return wrapping(Vm.invoker(method), given);
    } else if (!method.getDeclaringClass().isInstance(Objects.requireNonNull(receiver))) {
      throw new IllegalArgumentException("object is not an instance of declaring class");
    }
    return wrapping(Vm.invoker(method), inserted(given, 0, receiver));
  }

  static @Nullable Object newInstance(
      java.lang.reflect.Constructor<?> constructor,
      @Nullable Object @Nullable [] arguments,
      boolean checkAccess,
      Class<?> caller)
      throws InvocationTargetException, InstantiationException {
    if (Modifier.isAbstract(constructor.getDeclaringClass().getModifiers())) {
      throw new InstantiationException();
    }
    return wrapping(Vm.invoker(constructor), counted(arguments, constructor.getParameterCount()));
  }

  private static @Nullable Object[] counted(@Nullable Object @Nullable [] arguments, int wanted) {
    @Nullable Object[] given = arguments == null ? new Object[0] : arguments;
    if (given.length != wanted) {
      throw new IllegalArgumentException("wrong number of arguments");
    }
    return given;
  }

  private static @Nullable Object wrapping(Invoker invoker, @Nullable Object[] arguments)
      throws InvocationTargetException {
    try {
      return invoker.invoke(arguments);
    } catch (Throwable thrown) {
      throw new InvocationTargetException(thrown);
    }
  }

  static Object newProxy(ClassLoader loader, Class<?>[] interfaces, InvocationHandler handler) {
    return Vm.proxy(interfaces, Objects.requireNonNull(handler));
  }

  /** Every method of a proxy calls this. */
  static @Nullable Object callHandler(Object proxy, Method method, Object[] arguments)
      throws Throwable {
    InvocationHandler handler = (InvocationHandler) Vm.field(proxy, "h");
    try {
      return handler.invoke(proxy, method, arguments.length == 0 ? null : arguments);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      boolean declared =
          Arrays.stream(method.getExceptionTypes()).anyMatch(type -> type.isInstance(e));
      throw declared ? e : new UndeclaredThrowableException(e);
    }
  }

  static Object newArrays(Class<?> element, int[] lengths) {
    Class<?> component = element;
    for (int i = 1; i < lengths.length; i++) {
      component = component.arrayType();
    }
    Object array = Array.newInstance(component, lengths[0]);
    for (int i = 0; lengths.length > 1 && i < lengths[0]; i++) {
      Array.set(array, i, newArrays(element, Arrays.copyOfRange(lengths, 1, lengths.length)));
    }
    return array;
  }

  /** Runs a bootstrap method, and returns what its call site calls. */
  static Invoker bootstrap(
      Object method,
      Object lookup,
      String name,
      Class<?> result,
      Class<?>[] parameters,
      Object[] constants)
      throws Exception {
    @Nullable Object[] arguments =
        inserted(constants, 0, lookup, name, ModelMethodType.methodType(result, parameters));
    return ((ModelCallSite) Objects.requireNonNull(Vm.invoker(method).invoke(arguments)))
        .getTarget();
  }

  static @Nullable Object[] inserted(@Nullable Object[] array, int at, @Nullable Object... values) {
    @Nullable Object[] all = new Object[array.length + values.length];
    System.arraycopy(array, 0, all, 0, at);
    System.arraycopy(values, 0, all, at, values.length);
    System.arraycopy(array, at, all, at + values.length, array.length - at);
    return all;
  }
}
