package io.bchan.explorer.shipped;

import io.bchan.bakery.BakeryLock;
import io.bchan.buffer.FGBBuf;
import io.bchan.channel.Channel;
import io.bchan.explorer.CompiledClass;
import io.bchan.explorer.OrderedAccess;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds every ordered access and fence of the three shipped modules. */
final class Mutants {
  private Mutants() {}

  static Map<String, OrderedAccess> all() throws Exception {
    Map<String, OrderedAccess> all = new TreeMap<>();
    for (Class<?> member : List.of(Channel.class, FGBBuf.class, BakeryLock.class)) {
      Path home = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
      try (FileSystem jar = Files.isDirectory(home) ? null : FileSystems.newFileSystem(home)) {
        for (String name : classesIn(jar == null ? home : jar.getPath("/"))) {
          for (OrderedAccess access :
              CompiledClass.find(member.getClassLoader(), name).orderedAccesses()) {
            all.put(access.toString(), access);
          }
        }
      }
    }
    return all;
  }

  private static List<String> classesIn(Path root) throws Exception {
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString().replaceAll("[/\\\\]", "."))
          .filter(name -> name.endsWith(".class") && !name.endsWith("-info.class"))
          .map(name -> name.substring(0, name.length() - ".class".length()))
          .toList();
    }
  }
}
