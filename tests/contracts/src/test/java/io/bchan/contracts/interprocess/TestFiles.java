package io.bchan.contracts.interprocess;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A test's files, and the handles on them, which are closed and deleted after it. */
final class TestFiles implements AfterEachCallback {
  private final Queue<Closeable> open = new ConcurrentLinkedQueue<>();
  private Path folder;
  private int files;

  /** Prefers a file system in memory, since making a file waits for the disk. */
  synchronized Path folder() throws IOException {
    if (folder == null) {
      Path memory = Path.of("/dev/shm");
      folder =
          Files.isWritable(memory)
              ? Files.createTempDirectory(memory, "bchan")
              : Files.createTempDirectory("bchan");
    }
    return folder;
  }

  synchronized Path newFile() throws IOException {
    return folder().resolve("file" + files++);
  }

  <C extends Closeable> C add(C handle) {
    open.add(handle);
    return handle;
  }

  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    for (Closeable handle; (handle = open.poll()) != null; ) {
      handle.close();
    }
    try (Stream<Path> all = Files.walk(folder())) {
      for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    }
    folder = null;
  }
}
