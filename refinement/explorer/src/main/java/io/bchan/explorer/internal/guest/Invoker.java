package io.bchan.explorer.internal.guest;

import org.jspecify.annotations.Nullable;

/** Calls a method, with the receiver first and primitives in boxes. */
public interface Invoker {
  @Nullable Object invoke(@Nullable Object[] arguments) throws Exception;
}
