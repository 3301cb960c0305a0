package io.bchan.packaging;

import java.io.IOException;
import java.lang.module.ModuleDescriptor.Exports;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Lists all that a module lets users name, one fact to a line. */
final class Api {
  private Api() {}

  static SortedSet<String> of(Artifact artifact) throws IOException, ClassNotFoundException {
    Set<String> exported =
        artifact.descriptor().exports().stream()
            .filter(exports -> !exports.isQualified())
            .map(Exports::source)
            .collect(Collectors.toSet());
    SortedSet<String> lines = new TreeSet<>();
    try (var jar = new ZipFile(artifact.built(".jar").toFile())) {
      for (String entry : jar.stream().map(ZipEntry::getName).toList()) {
        String name = entry.replace('/', '.').replaceFirst("\\.class$", "");
        if (entry.endsWith(".class") && exported.contains(name.replaceFirst("\\.[^.]*$", ""))) {
          lines.addAll(of(Class.forName(name, false, Api.class.getClassLoader())));
        }
      }
    }
    return lines;
  }

  static List<String> of(Class<?> type) {
    if (!isVisible(type)) {
      return List.of();
    }
    return Stream.of(
            Stream.of(type.toGenericString().replaceFirst("(non-)?sealed ", "")),
            Stream.concat(
                    Stream.ofNullable(type.getGenericSuperclass()),
                    Arrays.stream(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .map(Type::getTypeName)
                .map("is a "::concat),
            Arrays.stream(type.getDeclaredConstructors())
                .filter(member -> isVisible(member.getModifiers()))
                .map(Constructor::toGenericString),
            Arrays.stream(type.getDeclaredFields())
                .filter(member -> isVisible(member.getModifiers()))
                .map(Field::toGenericString),
            Arrays.stream(type.getDeclaredMethods())
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .map(Method::toGenericString))
        .flatMap(facts -> facts)
        .map(fact -> type.getName() + ": " + fact.replace(type.getName() + ".", ""))
        .map(
            line ->
                line.replace(type.getPackageName() + ".", "")
                    .replaceAll("java\\.lang\\.(?=[A-Z])", ""))
        .toList();
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
