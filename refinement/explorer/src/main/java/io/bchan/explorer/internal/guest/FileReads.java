package io.bchan.explorer.internal.guest;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What runs instead of the methods of Files that only read. */
@SuppressWarnings("unused") // The parameters are those of the methods that these replace.
final class FileReads {
  private FileReads() {}

  static InputStream open(Path path, OpenOption... options) throws IOException {
    if (!exists(path)) {
      throw new NoSuchFileException(path.toString());
    }
    return new FileInputStream(path.toString());
  }

  static byte[] readAll(Path path) throws IOException {
    try (InputStream in = open(path)) {
      return in.readAllBytes();
    }
  }

  static Stream<String> lines(Path path, Charset charset) throws IOException {
    return new String(readAll(path), charset).lines();
  }

  static Path realPath(Path path, LinkOption... options) throws IOException {
    if (!exists(path)) {
      throw new NoSuchFileException(path.toString());
    }
    return options.length > 0
        ? path.toAbsolutePath().normalize()
        : Path.of(new File(path.toString()).getCanonicalPath());
  }

  static boolean exists(Path path, LinkOption... options) {
    return new File(path.toString()).exists();
  }

  static boolean isDirectory(Path path, LinkOption... options) {
    return new File(path.toString()).isDirectory();
  }

  static boolean isRegularFile(Path path, LinkOption... options) {
    return new File(path.toString()).isFile();
  }

  static boolean isReadable(Path path) {
    return new File(path.toString()).canRead();
  }
}
