package io.bchan.checker;

import static java.lang.invoke.MethodType.methodType;

import io.bchan.checker.internal.Records;
import io.bchan.checker.internal.Value;
import io.bchan.checker.internal.ValueReader;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes states apart. */
final class Values {
  /** A component of a record. */
  record Component(String name, MethodHandle accessor) {
    @Nullable Object of(Object record) {
      try {
        return (Object) accessor.invokeExact(record);
      } catch (RuntimeException | Error e) {
        throw e;
      } catch (Throwable e) {
        throw SpecException.blaming("The accessor " + name, e);
      }
    }
  }

  private Values() {}

  /** Returns a record's components: none for another class, or one that its module hides. */
  static List<Component> components(Class<?> type) {
    List<Component> components = new ArrayList<>();
    for (Method accessor : Records.accessors(type)) {
      try {
        MethodHandle handle = MethodHandles.lookup().unreflect(accessor);
        components.add(
            new Component(
                accessor.getName(), handle.asType(methodType(Object.class, Object.class))));
      } catch (IllegalAccessException e) {
        return List.of();
      }
    }
    return components;
  }

  /** Returns the variables of a state whose spec does not name them. */
  static Map<String, ?> variables(Object state) {
    if (state instanceof State cells) {
      return cells.variables();
    }
    Map<String, @Nullable Object> variables = new LinkedHashMap<>();
    components(state.getClass()).forEach(part -> variables.put(part.name(), part.of(state)));
    return variables.isEmpty() ? Map.of("state", state) : variables;
  }

  /** Takes variables apart for a trace. */
  static Map<String, Value> read(Map<String, ?> variables) {
    return new ValueReader(value -> value instanceof State cells ? cells.variables() : null)
        .readAll(variables);
  }

  @SuppressWarnings("EnumOrdinal") // Ordinals never outlive one run.
  static int ordinal(Enum<?> constant) {
    return constant.ordinal();
  }
}
