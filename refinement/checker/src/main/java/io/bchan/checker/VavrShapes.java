package io.bchan.checker;

import static java.lang.invoke.MethodType.methodType;

import io.bchan.checker.Fingerprints.Shape;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes Vavr's values apart for {@link Fingerprints}. It knows their types only by name, so that
 * the checker need not depend on Vavr.
 *
 * <p>As in Vavr's equals, the kind of a collection counts and its class does not: a List is a
 * Vector, and a HashSet a TreeSet. A multimap is a map of its containers, as in Vavr's hashCode,
 * since a spec can see the order of a key's values although equals ignores it.
 */
final class VavrShapes {
  private static final String COLLECTION = "io.vavr.collection.";

  private VavrShapes() {}

  /** Returns how to hash a type, or null if it is not one of Vavr's structural values. */
  static @Nullable Shape of(Class<?> type) {
    for (String kind : List.of("Seq", "PriorityQueue")) {
      if (is(type, COLLECTION + kind)) {
        long seed = Fingerprints.text(COLLECTION + kind);
        return (value, parts) -> parts.sequence(seed, (Iterable<?>) value);
      }
    }
    for (String kind : List.of("Set", "Map")) {
      if (is(type, COLLECTION + kind)) {
        long seed = Fingerprints.text(COLLECTION + kind);
        return (value, parts) -> parts.unordered(seed, (Iterable<?>) value);
      }
    }
    try {
      if (is(type, COLLECTION + "Multimap")) {
        return product(COLLECTION + "Multimap", getters(type, "asMap"));
      }
      List<MethodHandle> getters = is(type, "io.vavr.Tuple") ? fields(type) : contents(type);
      return getters == null ? null : product(type.getName(), getters);
    } catch (ReflectiveOperationException anotherVersion) {
      return null; // The value is then kept whole, which is right for any class.
    }
  }

  private static @Nullable List<MethodHandle> contents(Class<?> type)
      throws ReflectiveOperationException {
    return switch (type.getName()) {
      case "io.vavr.collection.Tree$Node" -> getters(type, "getValue", "getChildren");
      case "io.vavr.control.Either$Left" -> getters(type, "getLeft");
      case "io.vavr.control.Validation$Invalid" -> getters(type, "getError");
      case "io.vavr.control.Option$Some",
          "io.vavr.control.Either$Right",
          "io.vavr.control.Validation$Valid",
          "io.vavr.control.Try$Success" ->
          getters(type, "get");
      case "io.vavr.control.Option$None", "io.vavr.collection.Tree$Empty" -> List.of();
      default -> null;
    };
  }

  private static List<MethodHandle> getters(Class<?> type, String... names)
      throws ReflectiveOperationException {
    List<MethodHandle> getters = new ArrayList<>();
    for (String name : names) {
      getters.add(MethodHandles.publicLookup().unreflect(type.getMethod(name)));
    }
    return getters;
  }

  /** Returns getters of a tuple's fields, as many as the digit that ends the name of its class. */
  private static @Nullable List<MethodHandle> fields(Class<?> tuple)
      throws ReflectiveOperationException {
    String name = tuple.getName();
    if (!name.matches("io\\.vavr\\.Tuple\\d")) {
      return null;
    }
    List<MethodHandle> getters = new ArrayList<>();
    for (int i = 1; i <= name.charAt(name.length() - 1) - '0'; i++) {
      getters.add(MethodHandles.publicLookup().unreflectGetter(tuple.getField("_" + i)));
    }
    return getters;
  }

  private static Shape product(String kind, List<MethodHandle> getters) {
    long seed = Fingerprints.text(kind);
    List<Values.Component> components =
        getters.stream()
            .map(getter -> getter.asType(methodType(Object.class, Object.class)))
            .map(getter -> new Values.Component(kind, getter))
            .toList();
    return (value, parts) -> parts.record(seed, components, value);
  }

  private static boolean is(Class<?> type, String name) {
    return type.getName().equals(name)
        || Stream.concat(
                Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
            .anyMatch(parent -> is(parent, name));
  }
}
