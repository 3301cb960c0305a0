package io.bchan.cli;

import io.bchan.checker.TracePage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The file that {@code --html} names. Make it before a search, so that no search is wasted. */
record PageFile(Path path) {
  PageFile {
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(path)) {
      throw new UsageException(path + " is a folder; give --html the name of a file");
    }
    if (!Files.isDirectory(folder)) {
      throw new UsageException("there is no folder " + folder + "; create it, or change --html");
    }
    if (!Files.isWritable(Files.exists(path) ? path : folder)) {
      throw new UsageException(path + " cannot be written; give --html another file");
    }
  }

  void write(TracePage page) {
    try {
      Files.write(path, page.html().getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UsageException(
          path + " cannot be written (" + e.getMessage() + "); give --html another file");
    }
  }
}
