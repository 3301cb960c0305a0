package io.bchan.explorer;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A read-only view of an object inside the explorer, for an invariant or a mapping to inspect. It
 * gives the newest value of each field by name, including private and inherited fields.
 *
 * <pre>{@code
 * Function<Fields, List<?>> contents = queue -> {
 *   List<Object> items = new ArrayList<>(queue.getArray("items"));
 *   Collections.rotate(items, -queue.getInt("takeIndex"));
 *   items.removeIf(item -> item == null);
 *   return items;
 * };
 * Scenario scenario = Scenario.queue(2, ArrayBlockingQueue::new).mapping(contents);
 * Explorer.create().explore(scenario).assertHolds();
 * }</pre>
 *
 * <p>Looking at a field has no effect on the execution. A view is valid only during the call that
 * it was passed to.
 */
public interface Fields {
  /**
   * Returns the value of a field. A primitive comes boxed, a boxed value or a string comes as it
   * is, and an array comes as a list. One of the JDK's atomic variables or atomic arrays comes as
   * its content. Any other object comes as another {@code Fields}.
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
