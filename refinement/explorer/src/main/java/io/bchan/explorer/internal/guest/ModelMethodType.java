package io.bchan.explorer.internal.guest;

/** Stands in for MethodType. */
public final class ModelMethodType {
  final Class<?> result;
  final Class<?>[] parameters;

  private ModelMethodType(Class<?> result, Class<?>[] parameters) {
    this.result = result;
    this.parameters = parameters;
  }

  public static ModelMethodType methodType(Class<?> result, Class<?>[] parameters) {
    return new ModelMethodType(result, parameters.clone());
  }

  public static ModelMethodType methodType(Class<?> result) {
    return new ModelMethodType(result, new Class<?>[0]);
  }

  public static ModelMethodType methodType(Class<?> result, Class<?> parameter) {
    return new ModelMethodType(result, new Class<?>[] {parameter});
  }

  public static ModelMethodType methodType(Class<?> result, Class<?> first, Class<?>... rest) {
    Class<?>[] all = new Class<?>[rest.length + 1];
    all[0] = first;
    System.arraycopy(rest, 0, all, 1, rest.length);
    return new ModelMethodType(result, all);
  }

  public Class<?> returnType() {
    return result;
  }

  public Class<?> parameterType(int index) {
    return parameters[index];
  }

  public int parameterCount() {
    return parameters.length;
  }

  public ModelMethodType changeReturnType(Class<?> type) {
    return new ModelMethodType(type, parameters);
  }
}
