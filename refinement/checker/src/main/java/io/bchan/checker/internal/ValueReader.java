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
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes objects apart into {@link Value}s. */
public final class ValueReader {
  private static final int DEEPEST = 64;
  private static final Form OPTIONAL = new Form("Optional[", "]", false);
  private static final Form TUPLE = new Form("(", ")", false);
  private static final Form VARIABLES = new Form("{", "}", true);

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
    VavrType vavr = VavrType.of(object.getClass());
    if (object instanceof Set<?> set) {
      return new Value.Members(each(set));
    } else if (object instanceof Map<?, ?> map) {
      return entries(map);
    } else if (object instanceof Optional<?> optional && optional.isPresent()) {
      return new Fields(OPTIONAL, Map.of("", read(optional.get())), null);
    } else if (vavr != null) {
      return ofVavr(object, vavr);
    } else if (object.getClass().getName().startsWith("io.vavr.")
        && !(object instanceof Collection)) {
      return plain(object); // To iterate over a Lazy or an Iterator would change it.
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

  private Value ofVavr(Object object, VavrType type) throws ReflectiveOperationException {
    List<Value> parts = each(type.parts(object));
    return switch (type.kind()) {
      case SEQUENCE -> new Value.Sequence(parts);
      case SET -> new Value.Members(parts);
      case MAP, MULTIMAP -> parts.get(0);
      case TUPLE -> numbered(TUPLE, parts);
      case CASE -> {
        Form form = new Form(object.getClass().getSimpleName() + "(", ")", false);
        yield switch (parts.size()) {
          case 0 -> plain(object);
          case 1 -> new Fields(form, Map.of("", parts.get(0)), null);
          default -> numbered(form, parts);
        };
      }
    };
  }

  private static Value numbered(Form form, List<Value> parts) {
    Map<String, Value> fields = new LinkedHashMap<>();
    parts.forEach(part -> fields.put("_" + (fields.size() + 1), part));
    return new Fields(form, fields, null);
  }

  private Value entries(Map<?, ?> map) {
    List<Map.Entry<Value, Value>> entries = new ArrayList<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      entries.add(Map.entry(read(entry.getKey()), read(entry.getValue())));
    }
    return new Value.Entries(entries);
  }

  private List<Value> each(Iterable<?> elements) {
    List<Value> values = new ArrayList<>();
    for (Object element : elements) {
      values.add(read(element));
    }
    return values;
  }

  private static Value plain(@Nullable Object object) {
    return Value.word(String.valueOf(object == null ? null : object.toString()));
  }
}
