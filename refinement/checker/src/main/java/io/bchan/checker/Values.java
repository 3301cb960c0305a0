package io.bchan.checker;

import static java.lang.invoke.MethodType.methodType;
import static java.util.stream.Collectors.joining;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Takes values apart, and shows them. */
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
    for (RecordComponent part :
        type.isRecord() ? type.getRecordComponents() : new RecordComponent[0]) {
      Method accessor = part.getAccessor();
      if (!accessor.trySetAccessible()) {
        return List.of();
      }
      try {
        MethodHandle handle = MethodHandles.lookup().unreflect(accessor);
        components.add(
            new Component(part.getName(), handle.asType(methodType(Object.class, Object.class))));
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

  /** Shows a value the same way in every run, whatever the order of its sets and maps. */
  static String show(@Nullable Object value) {
    if (value instanceof Set<?> set) {
      return set.stream().map(Values::show).sorted().collect(joining(", ", "{", "}"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> show(entry.getKey()) + ": " + show(entry.getValue()))
          .sorted()
          .collect(joining(", ", "{", "}"));
    } else if (value instanceof Iterable<?> elements && !(value instanceof Path)) {
      return StreamSupport.stream(elements.spliterator(), false)
          .map(Values::show)
          .collect(joining(", ", "[", "]"));
    }
    return String.valueOf(value);
  }

  @SuppressWarnings("EnumOrdinal") // Ordinals never outlive one run.
  static int ordinal(Enum<?> constant) {
    return constant.ordinal();
  }
}
