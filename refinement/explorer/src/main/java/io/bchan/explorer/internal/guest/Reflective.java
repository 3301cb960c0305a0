package io.bchan.explorer.internal.guest;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What runs instead of the JDK's methods of the same names, which call a method by reflection or
 * make a handle on one. A receiver becomes the first parameter.
 */
@SuppressWarnings("unused") // The parameters are those of the methods that these replace.
final class Reflective {
  private Reflective() {}

  static @Nullable Object invoke(
      java.lang.reflect.Method method,
      @Nullable Object receiver,
      @Nullable Object @Nullable [] arguments)
      throws InvocationTargetException {
    @Nullable Object[] given = arguments == null ? new Object[0] : arguments;
    boolean isStatic = Modifier.isStatic(method.getModifiers());
    return wrapping(Vm.invoker(method), isStatic ? given : inserted(given, 0, receiver));
  }

  static @Nullable Object newInstance(Object constructor, @Nullable Object @Nullable [] arguments)
      throws InvocationTargetException {
    return wrapping(Vm.invoker(constructor), arguments == null ? new Object[0] : arguments);
  }

  private static @Nullable Object wrapping(Invoker invoker, @Nullable Object[] arguments)
      throws InvocationTargetException {
    try {
      return invoker.invoke(arguments);
    } catch (Throwable thrown) {
      throw new InvocationTargetException(thrown);
    }
  }

  static ModelMethodHandle findVirtual(
      Object lookup, Class<?> owner, String name, ModelMethodType type) {
    return unreflect(lookup, Vm.method(owner, name, type.parameters, type.result));
  }

  static ModelMethodHandle findStatic(
      Object lookup, Class<?> owner, String name, ModelMethodType type) {
    return findVirtual(lookup, owner, name, type);
  }

  static ModelMethodHandle findConstructor(Object lookup, Class<?> owner, ModelMethodType type) {
    return findVirtual(lookup, owner, "<init>", type);
  }

  static ModelMethodHandle unreflect(Object lookup, Object method) {
    return new ModelMethodHandle(Vm.invoker(method));
  }

  static ModelMethodHandle insertArguments(
      ModelMethodHandle target, int at, @Nullable Object... values) {
    return new ModelMethodHandle(arguments -> target.invoke(inserted(arguments, at, values)));
  }

  static ModelMethodHandle explicitCastArguments(ModelMethodHandle target, ModelMethodType type) {
    return target;
  }

  static ModelMethodHandle filterReturnValue(ModelMethodHandle target, ModelMethodHandle filter) {
    return new ModelMethodHandle(arguments -> filter.invokeWithArguments(target.invoke(arguments)));
  }

  static ModelMethodHandle constant(Class<?> type, @Nullable Object value) {
    return new ModelMethodHandle(arguments -> value);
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

  private static @Nullable Object[] inserted(
      @Nullable Object[] array, int at, @Nullable Object... values) {
    @Nullable Object[] all = new Object[array.length + values.length];
    System.arraycopy(array, 0, all, 0, at);
    System.arraycopy(values, 0, all, at, values.length);
    System.arraycopy(array, at, all, at + values.length, array.length - at);
    return all;
  }
}
