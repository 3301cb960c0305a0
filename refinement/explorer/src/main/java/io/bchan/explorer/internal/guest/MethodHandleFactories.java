package io.bchan.explorer.internal.guest;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What runs instead of the methods of the same names in MethodHandles and its Lookup. A receiver
 * becomes the first parameter.
 */
@SuppressWarnings("unused") // The parameters are those of the methods that these replace.
final class MethodHandleFactories {
  private MethodHandleFactories() {}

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

  static ModelMethodHandle findGetter(Object lookup, Class<?> owner, String name, Class<?> type)
      throws NoSuchFieldException {
    return unreflectGetter(lookup, owner.getDeclaredField(name));
  }

  static ModelMethodHandle findStaticGetter(
      Object lookup, Class<?> owner, String name, Class<?> type) throws NoSuchFieldException {
    return findGetter(lookup, owner, name, type);
  }

  static ModelMethodHandle findSetter(Object lookup, Class<?> owner, String name, Class<?> type)
      throws NoSuchFieldException {
    return unreflectSetter(lookup, owner.getDeclaredField(name));
  }

  static ModelMethodHandle unreflect(Object lookup, Object method) {
    return new ModelMethodHandle(Vm.invoker(method));
  }

  static ModelMethodHandle unreflectConstructor(Object lookup, Object constructor) {
    return unreflect(lookup, constructor);
  }

  static ModelMethodHandle unreflectGetter(Object lookup, Field field) {
    return new ModelMethodHandle(
        arguments -> field.get(arguments.length == 0 ? null : arguments[0]));
  }

  static ModelMethodHandle unreflectSetter(Object lookup, Field field) {
    return new ModelMethodHandle(
        arguments -> {
          field.set(arguments[0], arguments[arguments.length - 1]);
          return null;
        });
  }

  static ModelMethodHandle insertArguments(
      ModelMethodHandle target, int at, @Nullable Object... values) {
    return new ModelMethodHandle(
        arguments -> target.invoke(Reflective.inserted(arguments, at, values)));
  }

  static ModelMethodHandle dropArguments(ModelMethodHandle target, int at, Object types) {
    int count = types instanceof List<?> list ? list.size() : ((Object[]) types).length;
    return new ModelMethodHandle(
        arguments ->
            target.invoke(
                Reflective.inserted(
                    Arrays.copyOf(arguments, at),
                    at,
                    Arrays.copyOfRange(arguments, at + count, arguments.length))));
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

  static ModelMethodHandle identity(Class<?> type) {
    return new ModelMethodHandle(arguments -> arguments[0]);
  }
}
