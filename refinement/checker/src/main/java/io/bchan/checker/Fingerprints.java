package io.bchan.checker;

import io.bchan.checker.internal.VavrType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Gives equal values one 64-bit fingerprint, and unequal values different ones but by chance.
 * hashCode cannot serve: it has 32 bits, and records collide in it far more often than by chance.
 *
 * <p>A value whose equals is known to be structural is hashed part by part. Any other is kept in a
 * map under its own equals and hashCode, and numbered. Safe for use by several threads.
 */
final class Fingerprints {
  /** How the values of one class are hashed. */
  interface Shape {
    long of(Object value, Fingerprints parts);
  }

  private static final long LIST = text("list");
  private static final long SET = text("set");
  private static final long MAP = text("map");
  private static final long OTHER = text("other");
  private static final long INT = text("int");

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return shape(type);
        }
      };

  private final Map<Object, Long> others = new ConcurrentHashMap<>();
  private final AtomicLong otherCount = new AtomicLong();

  /** Returns a state's fingerprint, which is never 0. */
  long of(Object state) {
    long print = state instanceof State cells ? cells.fingerprint() : part(state);
    return print == 0 ? 1 : print;
  }

  /** Frees the values that were kept. Fingerprints from before this mean nothing after it. */
  void forget() {
    others.clear();
  }

  /** Stirs a word into a hash, with the finalizer of SplitMix64. */
  static long mix(long hash, long word) {
    long z = (hash ^ word) + 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  private long part(@Nullable Object value) {
    if (value instanceof Integer number) {
      return mix(INT, number);
    }
    return value == null ? 0 : SHAPES.get(value.getClass()).of(value, this);
  }

  private static Shape shape(Class<?> type) {
    long seed = text(type.getName());
    if (type == State.class) {
      return (value, parts) -> ((State) value).fingerprint();
    } else if (type == String.class || type == Character.class) {
      return (value, parts) -> mix(seed, text(value.toString()));
    } else if (type == Boolean.class) {
      return (value, parts) -> mix(seed, (Boolean) value ? 1 : 0);
    } else if (type == Long.class || type == Short.class || type == Byte.class) {
      return (value, parts) -> mix(seed, ((Number) value).longValue());
    } else if (Enum.class.isAssignableFrom(type)) {
      return (value, parts) -> mix(seed, Values.ordinal((Enum<?>) value));
    } else if (type == Optional.class) {
      return (value, parts) -> mix(seed, parts.part(((Optional<?>) value).orElse(null)));
    } else if (List.class.isAssignableFrom(type)) {
      return (value, parts) -> parts.sequence(LIST, (Iterable<?>) value);
    } else if (Set.class.isAssignableFrom(type)) {
      return (value, parts) -> parts.unordered(SET, (Set<?>) value);
    } else if (Map.class.isAssignableFrom(type)) {
      return (value, parts) -> parts.map((Map<?, ?>) value);
    }
    VavrType vavr = VavrType.of(type);
    if (vavr != null) {
      return shape(vavr);
    }
    Method equals = overridden(type, "equals", Object.class);
    List<Values.Component> components = Values.components(type);
    // The equals that the compiler writes for a record is final; one written by hand seldom is.
    if (!components.isEmpty() && Modifier.isFinal(equals.getModifiers())) {
      return (value, parts) -> parts.record(seed, components, value);
    }
    overridden(type, "hashCode");
    return (value, parts) -> parts.other(value);
  }

  /**
   * A multimap is a map of its containers, as in Vavr's hashCode, since a spec can see the order of
   * a key's values although equals ignores it.
   */
  private static Shape shape(VavrType type) {
    long seed = text(type.name());
    List<Values.Component> components =
        type.getters().stream().map(getter -> new Values.Component(type.name(), getter)).toList();
    return switch (type.kind()) {
      case SEQUENCE -> (value, parts) -> parts.sequence(seed, (Iterable<?>) value);
      case SET, MAP -> (value, parts) -> parts.unordered(seed, (Iterable<?>) value);
      case MULTIMAP, TUPLE, CASE -> (value, parts) -> parts.record(seed, components, value);
    };
  }

  private long sequence(long seed, Iterable<?> elements) {
    long hash = seed;
    for (Object element : elements) {
      hash = mix(hash, part(element));
    }
    // Without this a list would hash as its running value does, and since mix is symmetric,
    // [a, [b]] as [b, [a]] does.
    return mix(~seed, hash);
  }

  private long unordered(long seed, Iterable<?> elements) {
    long sum = 0;
    for (Object element : elements) {
      sum += mix(seed, part(element));
    }
    return mix(~seed, sum);
  }

  private long map(Map<?, ?> entries) {
    long sum = 0;
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      sum += mix(mix(MAP, part(entry.getKey())), part(entry.getValue()));
    }
    return mix(~MAP, sum);
  }

  private long record(long seed, List<Values.Component> components, Object value) {
    long hash = seed;
    for (int i = 0; i < components.size(); i++) {
      hash = mix(hash, part(components.get(i).of(value)));
    }
    return hash;
  }

  private long other(Object value) {
    return mix(OTHER, others.computeIfAbsent(value, added -> otherCount.incrementAndGet()));
  }

  static long text(String text) {
    long hash = mix(0, text.length());
    for (int i = 0; i < text.length(); i++) {
      hash = mix(hash, text.charAt(i));
    }
    return hash;
  }

  private static Method overridden(Class<?> type, String name, Class<?>... parameters) {
    try {
      Method method = type.getMethod(name, parameters);
      if (method.getDeclaringClass() != Object.class) {
        return method;
      }
    } catch (NoSuchMethodException e) {
      throw new LinkageError("every class has " + name, e);
    }
    throw new SpecException(
        "A state is or holds a %s, which lacks %s, so equal states cannot be recognised; use %s"
            .formatted(
                type.getTypeName(),
                name,
                type.isArray() || Iterable.class.isAssignableFrom(type)
                    ? "an immutable List"
                    : "a record, or define equals and hashCode"));
  }
}
