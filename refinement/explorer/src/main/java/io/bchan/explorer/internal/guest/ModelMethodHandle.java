package io.bchan.explorer.internal.guest;

import org.jspecify.annotations.Nullable;

/** Stands in for MethodHandle. It converts arguments as a call needs, and checks no types first. */
public final class ModelMethodHandle implements Invoker {
  private final Invoker target;

  ModelMethodHandle(Invoker target) {
    this.target = target;
  }

  @Override
  public @Nullable Object invoke(@Nullable Object[] arguments) throws Exception {
    return target.invoke(arguments);
  }

  public @Nullable Object invokeWithArguments(@Nullable Object... arguments) throws Exception {
    return target.invoke(arguments);
  }

  public ModelMethodHandle bindTo(Object first) {
    return MethodHandleFactories.insertArguments(this, 0, first);
  }

  @SuppressWarnings("unused") // Each call converts.
  public ModelMethodHandle asType(ModelMethodType type) {
    return this;
  }
}
