package io.bchan.explorer;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An object inside the explorer, as a mapping or an invariant sees it: its fields by name, private
 * and inherited ones too, each with its newest value. Looking has no effect on the execution. A
 * view is good only during the call that it was passed to.
 */
public interface Fields {
  /**
   * Returns a field's value: a primitive boxed; a box or string as it is; an array as a list; one
   * of the JDK's atomics or atomic arrays as its content; and any other object as {@code Fields}.
   */
  @Nullable Object get(String name);

  /** Returns a field that holds a number, as an int. */
  default int getInt(String name) {
    return ((Number) present(name)).intValue();
  }

  /** Returns a field that holds a number, as a long. */
  default long getLong(String name) {
    return ((Number) present(name)).longValue();
  }

  /** Returns a field that holds a boolean. */
  default boolean getBoolean(String name) {
    return (Boolean) present(name);
  }

  /** Returns a field that holds an array. Its elements are as {@link #get} describes. */
  default List<?> getArray(String name) {
    return (List<?>) present(name);
  }

  /** Returns a field that holds some other object. */
  default Fields getObject(String name) {
    return (Fields) present(name);
  }

  private Object present(String name) {
    return Objects.requireNonNull(get(name), () -> "the field '" + name + "' is null");
  }
}
