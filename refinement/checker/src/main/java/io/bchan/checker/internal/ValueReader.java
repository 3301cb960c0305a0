package io.bchan.checker.internal;

import static java.util.stream.Collectors.joining;

import io.bchan.checker.internal.Value.Fields;
import io.bchan.checker.internal.Value.Fields.Form;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes objects apart into {@link Value}s. It knows Vavr by name, so as not to depend on it. */
public final class ValueReader {
  private static final int DEEPEST = 64;
  private static final Form TUPLE = new Form("(", ")", false);
  private static final Form VARIABLES = new Form("{", "}", true);

  /** The interfaces of Vavr that a class has, by their names after "io.vavr.". */
  private static final ClassValue<Map<String, Class<?>>> VAVR =
      new ClassValue<>() {
        @Override
        protected Map<String, Class<?>> computeValue(Class<?> type) {
          Map<String, Class<?>> found = new HashMap<>();
          if (type.getName().startsWith("io.vavr.")) {
            found.put(type.getName().substring("io.vavr.".length()), type);
          }
          if (type.getSuperclass() != null) {
            found.putAll(get(type.getSuperclass()));
          }
          for (Class<?> above : type.getInterfaces()) {
            found.putAll(get(above));
          }
          return found;
        }
      };

  private final Function<Object, @Nullable Map<String, ?>> variables;
  private final Set<Object> enclosing = Collections.newSetFromMap(new IdentityHashMap<>());

  /** {@code variables} opens the objects that only the caller can, and gives null for others. */
  public ValueReader(Function<Object, @Nullable Map<String, ?>> variables) {
    this.variables = variables;
  }

  /** Takes each of some named objects apart, and keeps their order. */
  public Map<String, Value> readAll(Map<String, ?> objects) {
    Map<String, Value> values = new LinkedHashMap<>();
    for (Map.Entry<String, ?> entry : objects.entrySet()) {
      values.put(entry.getKey(), read(entry.getValue()));
    }
    return values;
  }

  Value read(@Nullable Object object) {
    if (object instanceof Number number) {
      return new Value.Atom(number.toString(), number.doubleValue());
    } else if (object == null
        || object instanceof CharSequence
        || object instanceof Path
        || enclosing.size() == DEEPEST) {
      return plain(object);
    } else if (!enclosing.add(object)) {
      return Value.word("(itself)");
    }
    try {
      return open(object);
    } catch (ReflectiveOperationException e) {
      return plain(object);
    } finally {
      enclosing.remove(object);
    }
  }

  private Value open(Object object) throws ReflectiveOperationException {
    Map<String, Class<?>> vavr = VAVR.get(object.getClass());
    if (object instanceof Set<?> set) {
      return new Value.Members(each(set));
    } else if (object instanceof Map<?, ?> map) {
      return entries(map);
    } else if (object instanceof Optional<?> optional && optional.isPresent()) {
      return wrapper("Optional[", optional.get(), "]");
    } else if (!vavr.isEmpty() && !(object instanceof Collection)) {
      return ofVavr(object, vavr);
    } else if (object instanceof Iterable<?> elements) {
      return new Value.Sequence(each(elements));
    } else if (object.getClass().isArray()) {
      return new Value.Sequence(
          IntStream.range(0, Array.getLength(object))
              .mapToObj(i -> read(Array.get(object, i)))
              .toList());
    }
    Map<String, ?> named = variables.apply(object);
    return named == null ? record(object) : new Fields(VARIABLES, readAll(named), null);
  }

  private Value record(Object object) throws ReflectiveOperationException {
    Map<String, @Nullable Object> components = new LinkedHashMap<>();
    for (Method accessor : Records.accessors(object.getClass())) {
      components.put(accessor.getName(), accessor.invoke(object));
    }
    if (components.isEmpty()) {
      return plain(object);
    }
    Form form = new Form(object.getClass().getSimpleName() + "[", "]", true);
    String generated =
        components.entrySet().stream()
            .map(component -> component.getKey() + "=" + component.getValue())
            .collect(joining(", ", form.open(), form.close()));
    String text = String.valueOf(object.toString());
    return new Fields(form, readAll(components), text.equals(generated) ? null : text);
  }

  private Value ofVavr(Object object, Map<String, Class<?>> types)
      throws ReflectiveOperationException {
    if (types.containsKey("collection.Set")) {
      return new Value.Members(each((Iterable<?>) object));
    } else if (types.containsKey("collection.Map")) {
      return entries((Map<?, ?>) call(types, "collection.Map", "toJavaMap", object));
    } else if (types.containsKey("collection.Multimap")) {
      return read(call(types, "collection.Multimap", "asMap", object));
    } else if (types.containsKey("Tuple")) {
      Map<String, Value> fields = new LinkedHashMap<>();
      for (Value part : each((Iterable<?>) call(types, "Tuple", "toSeq", object))) {
        fields.put("_" + (fields.size() + 1), part);
      }
      return new Fields(TUPLE, fields, null);
    } else if (types.containsKey("control.Option$Some")) {
      return wrapper("Some(", ((Iterable<?>) object).iterator().next(), ")");
    } else if (types.containsKey("control.Either$Right")) {
      return wrapper("Right(", ((Iterable<?>) object).iterator().next(), ")");
    } else if (types.containsKey("control.Either$Left")) {
      return wrapper("Left(", call(types, "control.Either", "getLeft", object), ")");
    } else if (types.containsKey("collection.Seq")
        || types.containsKey("collection.PriorityQueue")) {
      return new Value.Sequence(each((Iterable<?>) object));
    }
    return plain(object);
  }

  private static @Nullable Object call(
      Map<String, Class<?>> types, String type, String method, Object object)
      throws ReflectiveOperationException {
    return Objects.requireNonNull(types.get(type)).getMethod(method).invoke(object);
  }

  private Value wrapper(String open, @Nullable Object content, String close) {
    return new Fields(new Form(open, close, false), Map.of("", read(content)), null);
  }

  private Value entries(@Nullable Map<?, ?> map) {
    List<Map.Entry<Value, Value>> entries = new ArrayList<>();
    for (Map.Entry<?, ?> entry : Objects.requireNonNull(map).entrySet()) {
      entries.add(Map.entry(read(entry.getKey()), read(entry.getValue())));
    }
    return new Value.Entries(entries);
  }

  private List<Value> each(@Nullable Iterable<?> elements) {
    List<Value> values = new ArrayList<>();
    for (Object element : Objects.requireNonNull(elements)) {
      values.add(read(element));
    }
    return values;
  }

  private static Value plain(@Nullable Object object) {
    return Value.word(String.valueOf(object == null ? null : object.toString()));
  }
}
