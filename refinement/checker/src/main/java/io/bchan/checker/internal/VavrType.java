package io.bchan.checker.internal;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One of Vavr's structural types. They are known only by name, so that the checker need not depend
 * on Vavr.
 *
 * @param name what tells it from the other types. As in Vavr's equals, a collection's class does
 *     not: a List is a Vector, and a HashSet a TreeSet
 * @param getters from Object to Object, one for each part; none if the parts come by iteration
 */
public record VavrType(Kind kind, String name, List<MethodHandle> getters) {
  /** How a value is made of its parts. */
  public enum Kind {
    SEQUENCE,
    SET,
    /** Iterates over pairs. Its one part is a copy as a Java map. */
    MAP,
    /** Its one part is a map of its containers. */
    MULTIMAP,
    TUPLE,
    /** One alternative of a type, such as Some or Left, or a tree's Node. */
    CASE
  }

  private static final String COLLECTION = "io.vavr.collection.";

  private static final ClassValue<Optional<VavrType>> TYPES =
      new ClassValue<>() {
        @Override
        protected Optional<VavrType> computeValue(Class<?> type) {
          try {
            return Optional.ofNullable(find(type));
          } catch (ReflectiveOperationException anotherVersion) {
            return Optional.empty(); // The value is then kept whole, which is right for any class.
          }
        }
      };

  /** Returns null for a class that is not one of them. */
  public static @Nullable VavrType of(Class<?> type) {
    return TYPES.get(type).orElse(null);
  }

  /** Returns a value's elements, or what its getters give. */
  Iterable<?> parts(Object value) throws ReflectiveOperationException {
    if (kind == Kind.SEQUENCE || kind == Kind.SET) {
      return (Iterable<?>) value;
    }
    List<@Nullable Object> parts = new ArrayList<>();
    for (MethodHandle getter : getters) {
      try {
        parts.add((Object) getter.invokeExact(value));
      } catch (Error e) {
        throw e;
      } catch (Throwable e) {
        throw new ReflectiveOperationException(e);
      }
    }
    return parts;
  }

  private static @Nullable VavrType find(Class<?> type) throws ReflectiveOperationException {
    String name = type.getName();
    if (is(type, "Seq")) {
      return new VavrType(Kind.SEQUENCE, COLLECTION + "Seq", List.of());
    } else if (is(type, "PriorityQueue")) {
      return new VavrType(Kind.SEQUENCE, COLLECTION + "PriorityQueue", List.of());
    } else if (is(type, "Set")) {
      return new VavrType(Kind.SET, COLLECTION + "Set", List.of());
    } else if (is(type, "Map")) {
      return new VavrType(Kind.MAP, COLLECTION + "Map", methods(type, List.of("toJavaMap")));
    } else if (is(type, "Multimap")) {
      return new VavrType(Kind.MULTIMAP, COLLECTION + "Multimap", methods(type, List.of("asMap")));
    } else if (name.matches("io\\.vavr\\.Tuple\\d")) {
      return new VavrType(Kind.TUPLE, name, fields(type, name.charAt(name.length() - 1) - '0'));
    }
    List<String> getters = gettersOfCase(name);
    return getters == null ? null : new VavrType(Kind.CASE, name, methods(type, getters));
  }

  private static @Nullable List<String> gettersOfCase(String name) {
    return switch (name) {
      case "io.vavr.collection.Tree$Node" -> List.of("getValue", "getChildren");
      case "io.vavr.control.Either$Left" -> List.of("getLeft");
      case "io.vavr.control.Validation$Invalid" -> List.of("getError");
      case "io.vavr.control.Option$Some",
          "io.vavr.control.Either$Right",
          "io.vavr.control.Validation$Valid",
          "io.vavr.control.Try$Success" ->
          List.of("get");
      case "io.vavr.control.Option$None", "io.vavr.collection.Tree$Empty" -> List.of();
      default -> null;
    };
  }

  private static List<MethodHandle> methods(Class<?> type, List<String> names)
      throws ReflectiveOperationException {
    List<MethodHandle> getters = new ArrayList<>();
    for (String name : names) {
      getters.add(erased(MethodHandles.publicLookup().unreflect(type.getMethod(name))));
    }
    return getters;
  }

  private static List<MethodHandle> fields(Class<?> tuple, int arity)
      throws ReflectiveOperationException {
    List<MethodHandle> getters = new ArrayList<>();
    for (int i = 1; i <= arity; i++) {
      getters.add(erased(MethodHandles.publicLookup().unreflectGetter(tuple.getField("_" + i))));
    }
    return getters;
  }

  private static MethodHandle erased(MethodHandle getter) {
    return getter.asType(methodType(Object.class, Object.class));
  }

  private static boolean is(Class<?> type, String collection) {
    return type.getName().equals(COLLECTION + collection)
        || Stream.concat(
                Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
            .anyMatch(parent -> is(parent, collection));
  }
}
