package io.bchan.interprocess.internal.file;

import io.bchan.channel.internal.SlowPath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Remembers which file a path led to, and finds out now and then whether it still does. */
public final class FileIdentity {
  /** Asking takes a system call, and allocates a few hundred bytes. */
  private static final long INTERVAL_NANOS = 100_000_000;

  private static final SlowPath<FileIdentity, Boolean, RuntimeException> ASK =
      (identity, none, now) -> identity.ask(now);

  /** Without symbolic links. */
  public final Path path;

  final Object key;
  public final long length;

  /** These two are volatile only because threads share them. A stale value delays a report. */
  private volatile long askedAt = System.nanoTime();

  private volatile @Nullable String change;

  /** Looks at the file without opening it. */
  public FileIdentity(Path file) throws IOException {
    try {
      path = file.toRealPath();
    } catch (NoSuchFileException e) {
      String cause =
          Files.isSymbolicLink(file)
              ? "it is a symbolic link that leads nowhere"
              : "there is no such file";
      throw (IOException) new NoSuchFileException(file.toString(), null, cause).initCause(e);
    }
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw FileHeader.refusal(file, "it is not a regular file");
    }
    key = keyOf(attributes);
    length = attributes.size();
  }

  private Object keyOf(BasicFileAttributes attributes) {
    return Objects.requireNonNullElse(attributes.fileKey(), path);
  }

  /** Returns what has happened to the file, or null if nothing had a moment ago. */
  public @Nullable String recentChange() {
    long now = System.nanoTime();
    if (now - askedAt >= INTERVAL_NANOS) {
      boolean unused = SlowPath.call(ASK, this, null, now);
    }
    return change;
  }

  private boolean ask(long now) {
    askedAt = now;
    change = change();
    return true;
  }

  private @Nullable String change() {
    try {
      BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
      if (!keyOf(now).equals(key)) {
        return "it was replaced while in use";
      }
      return now.size() == length ? null : FileHeader.wrongLength(now.size(), length);
    } catch (NoSuchFileException e) {
      return "it was deleted or moved while in use";
    } catch (IOException e) {
      return null; // A process that may no longer look at the folder can still use the file.
    }
  }

  /** Throws if the file has been deleted, replaced or truncated. */
  public void check() throws IOException {
    String found = change();
    if (found != null) {
      throw FileHeader.refusal(path, found);
    }
  }

  /** As {@link #check}, but cheap, and up to 100 ms late. */
  public void checkNowAndThen() {
    String found = recentChange();
    if (found != null) {
      throw failure(found);
    }
  }

  /** Returns an exception that names the file and the cause. */
  public UncheckedIOException failure(String cause) {
    return unchecked(FileHeader.refusal(path, cause));
  }

  /** Wraps an exception, and keeps its message. */
  public static UncheckedIOException unchecked(IOException e) {
    return new UncheckedIOException(e.getMessage(), e);
  }
}
