package io.bchan.benchmarks.race;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** This JVM's temporary folder, which is in memory if possible, and is deleted at exit. */
final class Scratch {
  /** What each contestant's file holds, in all its lanes together. */
  static final int RING_BYTES = 1 << 20;

  private static final Path MEMORY = Path.of("/dev/shm");
  private static final String PREFIX = "bchan-bench";

  private static @Nullable Path folder;
  private static int names;

  private Scratch() {}

  /** Returns a path at which there is no file yet. */
  static synchronized Path newPath() throws IOException {
    if (folder == null) {
      Path made =
          Files.isDirectory(MEMORY) && Files.isWritable(MEMORY)
              ? Files.createTempDirectory(MEMORY, PREFIX)
              : Files.createTempDirectory(PREFIX);
      Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(made.toFile())));
      folder = made;
    }
    return folder.resolve(Integer.toString(++names));
  }

  /** The children go first, since they may still be using the folder. */
  private static void delete(File made) {
    Lifetime.endChildren();
    for (File file : Objects.requireNonNullElse(made.listFiles(), new File[0])) {
      file.delete();
    }
    made.delete();
  }
}
