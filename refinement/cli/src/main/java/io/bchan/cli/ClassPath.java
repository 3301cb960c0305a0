package io.bchan.cli;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads {@code --classpath} as {@code java} would, but says when an entry is missing. */
final class ClassPath {
  private ClassPath() {}

  /**
   * Returns a loader that does not see this program's own classes, so that the user's come first.
   */
  static URLClassLoader open(String classPath) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      boolean wildcard =
          entry.equals("*") || entry.endsWith("/*") || entry.endsWith(File.separator + "*");
      Path path = Path.of(wildcard ? entry.substring(0, entry.length() - 1) : entry);
      if (wildcard ? !Files.isDirectory(path) : !Files.exists(path)) {
        throw new UsageException("there is no folder or jar " + path + "; correct --classpath");
      }
      for (Path each : wildcard ? jarsIn(path) : List.of(path)) {
        urls.add(each.toUri().toURL());
      }
    }
    return new URLClassLoader(urls.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
  }

  private static List<Path> jarsIn(Path folder) throws IOException {
    List<Path> jars = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.{jar,JAR}")) {
      files.forEach(jars::add);
    }
    jars.sort(null);
    return jars;
  }
}
