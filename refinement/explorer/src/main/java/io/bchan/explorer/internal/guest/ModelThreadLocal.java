package io.bchan.explorer.internal.guest;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stands in for ThreadLocal, with an element for each thread. */
public class ModelThreadLocal<T> {
  private final @Nullable Object[] values = new Object[Vm.threadCount()];
  private final boolean[] present = new boolean[Vm.threadCount()];

  public ModelThreadLocal() {}

  public static <S> ModelThreadLocal<S> withInitial(Supplier<? extends S> supplier) {
    return new ModelThreadLocal<>() {
      @Override
      protected S initialValue() {
        return supplier.get();
      }
    };
  }

  protected @Nullable T initialValue() {
    return null;
  }

  @SuppressWarnings("unchecked") // Only values of type T are stored.
  public @Nullable T get() {
    int thread = Vm.threadLocalIndex();
    if (!present[thread]) {
      values[thread] = initialValue();
      present[thread] = true;
    }
    return (T) values[thread];
  }

  public void set(@Nullable T value) {
    values[Vm.threadLocalIndex()] = value;
    present[Vm.threadLocalIndex()] = true;
  }

  public void remove() {
    values[Vm.threadLocalIndex()] = null;
    present[Vm.threadLocalIndex()] = false;
  }
}
